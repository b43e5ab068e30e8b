import type { TableRow } from "../tables/table.js";
import { parseTimestamp } from "../values/timestamp.js";
import { splitRange } from "../values/time-range.js";
import { DAY_MS, HOUR_MS } from "../values/written-date.js";
import type { MatchedTable } from "./matched-table.js";
import type { TimeReader } from "./times.js";

/** A bare time up to this much before the order is on the same day. Any earlier, and it is taken to be past midnight. */
export const SLACK_HOURS = 6;
const ASAP = /^(?:asap|now|immediate(?:ly)?|sofort|立即送达|尽快(?:送达)?)$/i;

export const isAsap = (text = ""): boolean => ASAP.test(text);

export interface DeliveryWindow {
  /** The field that the start was read from. */
  field: "deliver_from" | "delivery_window" | "due_at";
  from: number;
  to?: number;
}

/** Reads a row's delivery window from `deliver_from`, or from a range in `delivery_window` or `due_at`. */
export function windowReader(table: MatchedTable, times: TimeReader) {
  const holds = (field: string, isValid: (text: string) => unknown) => {
    const values = table.values(field).filter((text) => !isAsap(text));
    if (values.length === 0 || values.some(isValid) || table.options.columns?.[field] != null) return true;
    table.warn(`${table.heading(field)} has no times, so it was not read as ${field}.`, "columns");
    return false;
  };
  const hasStarts = holds("deliver_from", (text) => parseTimestamp(text));
  const hasRanges = holds("delivery_window", splitRange);
  const valueOf = (row: TableRow, field: string) => {
    const text = table.value(row, field);
    return isAsap(text) ? undefined : text;
  };

  function readRange(row: TableRow, placedAt: number): DeliveryWindow | undefined {
    const own = hasRanges ? valueOf(row, "delivery_window") : undefined;
    const field = own === undefined ? "due_at" : "delivery_window";
    const range = own === undefined ? promisedRange(table.text(row, field)) : splitRange(own);
    if (!range && own !== undefined) throw table.fault(row, field, "is not a window such as 13:30-14:00");
    if (!range) return undefined;
    const from = times.after(row, field, placedAt, SLACK_HOURS, range.date + range.from, "due_date")!;
    return { field, from, to: times.after(row, field, from, 0, range.to) };
  }

  return (row: TableRow, placedAt: number): DeliveryWindow | undefined => {
    const range = readRange(row, placedAt);
    const text = hasStarts ? valueOf(row, "deliver_from") : undefined;
    if (text === undefined) return range;
    const from = times.after(row, "deliver_from", placedAt, SLACK_HOURS, text, "due_date")!;
    return { field: "deliver_from", from, to: range?.to };
  };
}

/** In a column of promised times, "11:00-12:00" is a window, and "11:00-05:00" a time with its offset from UTC. */
export function promisedRange(text = ""): ReturnType<typeof splitRange> {
  const range = text.includes(":") || /m$/i.test(text) ? splitRange(text) : undefined;
  if (!range) return undefined;
  const [from = NaN, to = NaN] = [range.from, range.to].map((clock) => parseTimestamp(clock)?.time);
  // Only a short one may pass midnight, since "23:30-03:00" is a time in Brazil.
  const [length, longest] = to > from ? [to - from, 4 * HOUR_MS] : [to + DAY_MS - from, 2 * HOUR_MS];
  return /m/i.test(range.to) || length <= longest ? range : undefined;
}
