import type { FieldOf } from "../columns/fields.js";
import type { TableRow } from "../tables/table.js";
import { parseSpelledMinutes } from "../values/duration.js";
import { DAY_MS, HOUR_MS } from "../values/written-date.js";
import { RowError, type MatchedTable } from "./matched-table.js";
import { prepHoldsMoments, prepReader } from "./prep-times.js";
import { TimeReader } from "./times.js";
import type { OrderRecord } from "./types.js";
import { isAsap, promisedRange, SLACK_HOURS, windowReader } from "./windows.js";

type Field = FieldOf<"orders">;
type OrderTimes = Pick<
  OrderRecord,
  "placedAt" | "readyAt" | "quotedPrepMinutes" | "deliverFrom" | "dueAt" | "pickedUpAt" | "deliveredAt"
>;

const UNUSUAL_MS = 6 * HOUR_MS;
const FURTHEST_MS = 14 * DAY_MS;
const FURTHEST_BOOKING_MS = 30 * DAY_MS;
const BOOKED_FROM_MS = 2 * HOUR_MS;

export function orderTimesReader(table: MatchedTable<Field>): (row: TableRow) => OrderTimes {
  const placedField = table.has("placed_at") ? "placed_at" : "date";
  const times = new TimeReader(table, [
    placedField,
    "ready_at",
    "deliver_from",
    "delivery_window",
    "due_at",
    "picked_up_at",
    "delivered_at",
  ]);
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

  const readWindow = windowReader(table, times);

  /** A time after the order was placed. In a booked order, a bare time of day is taken to be near `deliverFrom`. */
  const later = (row: TableRow, field: Field, placedAt: number, deliverFrom?: number) => {
    const text = table.text(row, field);
    // A column of Unix times has 0 where there is none.
    if (text === "0" || (field === "due_at" && isAsap(text))) return undefined;
    const range = promisedRange(text);
    if (range && field !== "due_at")
      table.warn(`${table.heading(field)} has windows such as 13:30-14:00, of which the end was taken.`);
    const minutes = minutesAfterOrdering(text);
    if (minutes !== undefined)
      table.warn(`${table.heading(field)} has durations, which were counted from the time of ordering.`);
    const start = deliverFrom ?? placedAt;
    const dateField = field === "due_at" ? "due_date" : undefined;
    let moment: number | undefined;
    if (minutes !== undefined) {
      moment = placedAt + Math.round(minutes * 60_000);
    } else {
      moment = times.after(row, field, start, SLACK_HOURS, range && range.date + range.from, dateField);
      if (range) moment = times.after(row, field, moment!, 0, range.to);
    }
    if (moment === undefined) return undefined;
    if (moment < placedAt) throw table.fault(row, field, "is before the order was placed");
    if (moment > start + FURTHEST_MS)
      throw table.fault(row, field, "is over two weeks after the order was placed");
    // It may be a booked order, or a 12-hour clock with no AM or PM.
    if (moment > start + UNUSUAL_MS)
      table.warnRow(row, `${table.heading(field)} is over six hours after the order`);
    return moment;
  };

  const promise = (row: TableRow, placedAt: number) => {
    const window = readWindow(row, placedAt);
    if (!window) return { dueAt: later(row, "due_at", placedAt) };
    const { field, from, to } = window;
    if (from > placedAt + FURTHEST_BOOKING_MS)
      throw table.fault(row, field, "is over 30 days after the order was placed");
    if (to !== undefined && to < placedAt) throw table.fault(row, field, "is before the order was placed");
    const deliverFrom = from > placedAt ? from : undefined;
    const dueAt = field === "due_at" ? to : (later(row, "due_at", placedAt, deliverFrom) ?? to);
    if (dueAt !== undefined && dueAt < from) throw table.fault(row, field, "is after the promised time");
    return { deliverFrom, dueAt };
  };

  /** What happened in the end is not needed to plan the order, so a bad value does not reject the row. */
  const actual = (row: TableRow, field: Field, placedAt: number, deliverFrom?: number) => {
    try {
      return later(row, field, placedAt, deliverFrom);
    } catch (error) {
      if (!(error instanceof RowError)) throw error;
      table.warnRow(row, `${table.heading(field)} is not a time after the order, and was left out`);
      return undefined;
    }
  };

  return (row) => {
    const isNextDay = row.number >= nextDayFrom;
    if (isNextDay) table.warnRow(row, "after midnight, so taken to be on the next day");
    const placedAt = times.start(row, placedField, isNextDay ? 1 : 0);
    if (placedAt === undefined) throw table.fault(row, placedField, "is not a date and time");
    const prepMinutes = readPrep(row);
    const { deliverFrom, dueAt } = promise(row, placedAt);
    // A booked order is not cooked when it is placed, so its prep time gives no ready time.
    const hasPrepEnd = prepMinutes !== undefined && (deliverFrom ?? placedAt) < placedAt + BOOKED_FROM_MS;
    const prepEnd = hasPrepEnd ? placedAt + Math.round(prepMinutes * 60_000) : undefined;
    return {
      placedAt,
      readyAt: later(row, "ready_at", placedAt, deliverFrom) ?? prepEnd,
      quotedPrepMinutes: table.has("ready_at") || !hasPrepEnd ? prepMinutes : undefined,
      deliverFrom,
      dueAt,
      pickedUpAt: actual(row, "picked_up_at", placedAt, deliverFrom),
      deliveredAt: actual(row, "delivered_at", placedAt, deliverFrom),
    };
  };
}

/** "45" or "45 min" where a time was expected. "12h30" is a time of day. */
function minutesAfterOrdering(text: string | undefined): number | undefined {
  if (text === undefined || text.includes(":")) return undefined;
  const minutes = /^[1-9]\d{0,2}$/.test(text) ? Number(text) : parseSpelledMinutes(text);
  return minutes !== undefined && minutes <= 180 ? minutes : undefined;
}
