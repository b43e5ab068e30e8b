import { msg } from "#messages";
import { DateTime, FixedOffsetZone } from "luxon";
import { ApiError } from "./errors.js";

/** A stretch of time under a name. It includes its start and not its end. */
export interface Span {
  readonly key: string;
  readonly start: Date;
  readonly end: Date;
}

/** Days on a zone's calendar, as YYYY-MM-DD, both included. */
export interface DateRange {
  readonly from: string;
  readonly to: string;
}

const HOUR_MS = 3_600_000;

/** A date as such, free of any time zone. */
export const plainDate = (date: string) => DateTime.fromISO(date, { zone: "utc" });

export const addDays = (date: string, days: number) => plainDate(date).plus({ days }).toISODate()!;

export const localDate = (instant: Date, zone: string) => DateTime.fromJSDate(instant, { zone }).toISODate()!;

/** Writes times with the zone's offset, so that they read as the local time and are still exact. */
export function localTimeWriter(zone: string): (instant: Date | null) => string | null {
  // Looking an offset up is slow, and clocks change only on a quarter of an hour.
  const offsets = new Map<number, FixedOffsetZone>();
  return (instant) => {
    if (!instant) return null;
    const quarter = Math.floor(instant.getTime() / (HOUR_MS / 4));
    const offset =
      offsets.get(quarter) ?? FixedOffsetZone.instance(DateTime.fromJSDate(instant, { zone }).offset);
    offsets.set(quarter, offset);
    return DateTime.fromJSDate(instant, { zone: offset }).toISO({ suppressMilliseconds: true });
  };
}

export const startOfDay = (date: string, zone: string) => DateTime.fromISO(date, { zone }).toJSDate();

export function spanOf({ from, to }: DateRange, zone: string): Span {
  return { key: from, start: startOfDay(from, zone), end: startOfDay(addDays(to, 1), zone) };
}

export const spanOfDay = (date: string, zone: string) => spanOf({ from: date, to: date }, zone);

/** A day on which the clocks change has 23 or 25. */
export function hoursOf({ start, end }: Span): Span[] {
  const hours: Span[] = [];
  for (let ms = start.getTime(); ms < end.getTime(); ms += HOUR_MS) {
    hours.push({
      key: String(ms),
      start: new Date(ms),
      end: new Date(Math.min(ms + HOUR_MS, end.getTime())),
    });
  }
  return hours;
}

export function checkedRange({ from, to }: DateRange): DateRange {
  for (const [field, date] of Object.entries({ from, to })) {
    if (!/^(19|20)\d\d-\d\d-\d\d$/.test(date) || !plainDate(date).isValid) {
      throw new ApiError("INVALID_INPUT", "Give a date between 1900 and 2099, as YYYY-MM-DD.", field);
    }
  }
  if (to < from) throw new ApiError("INVALID_INPUT", msg("The last day comes before the first."), "to");
  return { from, to };
}

/** What it takes to divide a zone's history into days. */
export type ZoneCalendar = { id: string; timeZone: string };
