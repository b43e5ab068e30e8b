import type { FieldOf } from "../columns/fields.js";
import type { TableRow } from "../tables/table.js";
import { parseSpelledMinutes } from "../values/duration.js";
import { parseStamp } from "../values/stamp.js";
import { splitRange } from "../values/time-range.js";
import { DAY_MS, HOUR_MS } from "../values/written-date.js";
import { RowFault, type MatchedTable } from "./matched-table.js";
import { prepHoldsMoments, prepReader } from "./prep-times.js";
import { TimeReader } from "./times.js";
import type { OrderRecord } from "./types.js";

type Field = FieldOf<"orders">;
type OrderTimes = Pick<
  OrderRecord,
  "placedAt" | "readyAt" | "quotedPrepMinutes" | "dueAt" | "pickedUpAt" | "deliveredAt"
>;

/** A bare time this much before the order is a mistake. Any earlier, and it is taken to be past midnight. */
const SLACK_HOURS = 6;
const UNUSUAL_MS = 6 * HOUR_MS;
const FURTHEST_MS = 14 * DAY_MS;

export function orderTimesReader(table: MatchedTable<Field>): (row: TableRow) => OrderTimes {
  const placedField = table.has("placed_at") ? "placed_at" : "date";
  const times = new TimeReader(table, [placedField, "ready_at", "due_at", "picked_up_at", "delivered_at"]);
  times.requireDates(placedField);
  const nextDayFrom = times.firstRowAfterMidnight(placedField);

  const isChosen = table.options.columns?.prep_minutes != null;
  const hasPrep = table.has("prep_minutes") && (isChosen || !prepHoldsMoments(table, placedField));
  if (table.has("prep_minutes") && !hasPrep) {
    table.warn(
      `${table.heading("prep_minutes")} holds times of day and not durations, so it was not read as the prep time.`,
      "columns",
    );
  }
  const readPrep = hasPrep ? prepReader(table) : () => undefined;

  const later = (row: TableRow, field: Field, placedAt: number) => {
    const text = table.text(row, field);
    if (
      field === "due_at" &&
      /^(?:asap|now|immediate(?:ly)?|sofort|立即送达|尽快(?:送达)?)$/i.test(text ?? "")
    )
      return undefined;
    const windowEnd = endOfWindow(text);
    if (windowEnd)
      table.warn(`${table.heading(field)} has windows such as 13:30-14:00, of which the end was taken.`);
    const minutes = minutesAfterOrdering(text);
    if (minutes !== undefined)
      table.warn(`${table.heading(field)} has durations, which were counted from the time of ordering.`);
    const moment =
      minutes === undefined
        ? times.after(row, field, placedAt, SLACK_HOURS, windowEnd)
        : placedAt + Math.round(minutes * 60_000);
    if (moment === undefined) return undefined;
    if (moment < placedAt) throw table.fault(row, field, "is before the order was placed");
    if (moment > placedAt + FURTHEST_MS)
      throw table.fault(row, field, "is over two weeks after the order was placed");
    // It may be a scheduled order, or a 12-hour clock with no AM or PM.
    if (moment > placedAt + UNUSUAL_MS)
      table.remark(row, `${table.heading(field)} is over six hours after the order`);
    return moment;
  };

  /** What happened in the end is not needed to plan the order, so a bad value does not cost the row. */
  const actual = (row: TableRow, field: Field, placedAt: number) => {
    try {
      return later(row, field, placedAt);
    } catch (error) {
      if (!(error instanceof RowFault)) throw error;
      table.remark(row, `${table.heading(field)} is not a time after the order, and was left out`);
      return undefined;
    }
  };

  return (row) => {
    const isNextDay = row.number >= nextDayFrom;
    if (isNextDay) table.remark(row, "after midnight, so taken to be on the next day");
    const placedAt = times.start(row, placedField, isNextDay ? 1 : 0);
    if (placedAt === undefined) throw table.fault(row, placedField, "is not a date and time");
    const prepMinutes = readPrep(row);
    const prepEnd = prepMinutes === undefined ? undefined : placedAt + Math.round(prepMinutes * 60_000);
    return {
      placedAt,
      readyAt: later(row, "ready_at", placedAt) ?? prepEnd,
      quotedPrepMinutes: table.has("ready_at") ? prepMinutes : undefined,
      dueAt: later(row, "due_at", placedAt),
      pickedUpAt: actual(row, "picked_up_at", placedAt),
      deliveredAt: actual(row, "delivered_at", placedAt),
    };
  };
}

/** "11:00-12:00" is a window, and "11:00-05:00" a time with its offset from UTC. */
function endOfWindow(text = ""): string | undefined {
  const range = text.includes(":") || /m$/i.test(text) ? splitRange(text) : undefined;
  if (!range) return undefined;
  const [from = NaN, to = NaN] = [range.from, range.to].map((clock) => parseStamp(clock)?.time);
  // Only a short one may pass midnight, since "23:30-03:00" is a time in Brazil.
  const [length, longest] = to > from ? [to - from, 4 * HOUR_MS] : [to + DAY_MS - from, 2 * HOUR_MS];
  const isWindow = /m/i.test(range.to) || length <= longest;
  if (!isWindow) return undefined;
  // Past midnight, the window's date is not that of its end, which is then found from the time of ordering.
  return (to > from ? range.date : "") + range.to;
}

/** "45" or "45 min" where a time was expected. "12h30" is a time of day. */
function minutesAfterOrdering(text: string | undefined): number | undefined {
  if (text === undefined || text.includes(":")) return undefined;
  const minutes = /^[1-9]\d{0,2}$/.test(text) ? Number(text) : parseSpelledMinutes(text);
  return minutes !== undefined && minutes <= 180 ? minutes : undefined;
}
