// Hours are worked out in wall minutes: minutes since 1970 on the zone's own clock, in which every day is as long.
import { DateTime } from "luxon";
import { z } from "zod";
import { msg } from "#messages";
import type { Immutable } from "../platform/immutable.js";
import { fromMinutes, latest, toMinutes } from "../platform/time.js";

export const WEEKDAYS = [
  "MONDAY",
  "TUESDAY",
  "WEDNESDAY",
  "THURSDAY",
  "FRIDAY",
  "SATURDAY",
  "SUNDAY",
] as const;
const DAY_MINUTES = 1440;
/** How far ahead the next opening is looked for. */
const HORIZON_DAYS = 400;
/** Hours that run on for longer than this have no closing. */
const WEEK_DAYS = 7;

const clockSchema = (pattern: RegExp) =>
  z
    .string()
    .trim()
    .transform((text) => text.padStart(5, "0"))
    .pipe(z.string().regex(pattern, msg("Give a time of day, such as 09:30 or 22:00.")));

export const openingSpanSchema = z.object({
  day: z.enum(WEEKDAYS),
  from: clockSchema(/^([01]\d|2[0-3]):[0-5]\d$/),
  to: clockSchema(/^(([01]\d|2[0-3]):[0-5]\d|24:00)$/),
});
export type OpeningSpan = z.output<typeof openingSpanSchema>;

/** As they are given for a zone or a merchant. Null clears a list. */
export const hoursFields = {
  openingHours: z
    .array(openingSpanSchema)
    .max(70, msg("Give at most 70 spans."))
    .nullable()
    .transform((spans) => spans ?? [])
    .optional(),
  closedDates: z
    .array(z.iso.date(msg("Give a date, such as 2030-12-25.")))
    .max(HORIZON_DAYS, msg("Give at most 400 dates."))
    .nullable()
    .transform((dates) => [...new Set(dates)].sort())
    .optional(),
};

/** With no spans, it is open all day. A closed date removes the spans that begin on it. */
export type Hours = Immutable<{ openingHours: OpeningSpan[]; closedDates: string[] }>;

export const hasHours = ({ openingHours, closedDates }: Hours) =>
  openingHours.length + closedDates.length > 0;

/** The first moment from `time` at which all of these are open: `time` itself if they are now, and null if they never are. */
export function nextOpening(all: readonly Hours[], time: Date, timeZone: string): Date | null {
  if (!all.some(hasHours)) return time;
  const start = toWall(time, timeZone);
  const lastDay = Math.floor(start / DAY_MINUTES) + HORIZON_DAYS;
  for (let wall = start; wall < Infinity;) {
    const next = Math.max(...all.map((hours) => opensFrom(hours, wall, lastDay)));
    if (next === wall)
      return wall === start ? time : latest(fromWall(wall, timeZone), fromMinutes(toMinutes(time) + 1));
    wall = next;
  }
  return null;
}

/** Undefined while they are open, and null if they never will be. */
export function closedUntil(zone: Hours & { timeZone: string }, merchant: Hours | null, now: Date) {
  const opensAt = nextOpening(merchant ? [zone, merchant] : [zone], now, zone.timeZone);
  return opensAt === now ? undefined : opensAt;
}

export function isOpenAt(all: readonly Hours[], time: Date, timeZone: string): boolean {
  if (!all.some(hasHours)) return true;
  const wall = toWall(time, timeZone);
  return all.every((hours) => opensFrom(hours, wall, Math.floor(wall / DAY_MINUTES)) === wall);
}

/** The end of the present opening or, while closed, of the next. Null with no spans, or if they never end. */
export function nextClosingOf(hours: Hours, time: Date, timeZone: string): Date | null {
  if (hours.openingHours.length === 0) return null;
  const wall = toWall(time, timeZone);
  const opensAt = opensFrom(hours, wall, Math.floor(wall / DAY_MINUTES) + HORIZON_DAYS);
  if (opensAt === Infinity) return null;
  const firstDay = Math.floor(opensAt / DAY_MINUTES);
  let end = opensAt;
  for (const [from, to] of spansOf(hours, firstDay - 1, firstDay + WEEK_DAYS + 1))
    if (from <= end) end = Math.max(end, to);
  return end - opensAt > WEEK_DAYS * DAY_MINUTES ? null : fromWall(end, timeZone);
}

/** For a sentence: the time on the zone's clock, and how many dates after today that is. */
export function wallTimeOf(time: Date, now: Date, timeZone: string): { time: string; days: number } {
  const [wall, today] = [toWall(time, timeZone), toWall(now, timeZone)];
  return {
    time: fromMinutes(wall).toISOString().slice(11, 16),
    days: Math.floor(wall / DAY_MINUTES) - Math.floor(today / DAY_MINUTES),
  };
}

function opensFrom(hours: Hours, wall: number, lastDay: number): number {
  for (const [from, to] of spansOf(hours, Math.floor(wall / DAY_MINUTES) - 1, lastDay))
    if (to > wall) return Math.max(from, wall);
  return Infinity;
}

/** In order of their start. One whose end is not after its start ends on the next day. */
function* spansOf({ openingHours, closedDates }: Hours, firstDay: number, lastDay: number) {
  const spans = openingHours.toSorted((a, b) => minuteOf(a.from) - minuteOf(b.from));
  for (let day = firstDay; day <= lastDay; day++) {
    const midnight = day * DAY_MINUTES;
    const date = fromMinutes(midnight);
    if (closedDates.includes(date.toISOString().slice(0, 10))) continue;
    if (spans.length === 0) yield [midnight, midnight + DAY_MINUTES] as const;
    for (const span of spans) {
      if (span.day !== WEEKDAYS[(date.getUTCDay() + 6) % 7]) continue;
      const [from, to] = [minuteOf(span.from), minuteOf(span.to)];
      yield [midnight + from, midnight + to + (to > from ? 0 : DAY_MINUTES)] as const;
    }
  }
}

const minuteOf = (clock: string) => 60 * Number(clock.slice(0, 2)) + Number(clock.slice(3));

const toWall = (time: Date, zone: string) => toMinutes(time) + DateTime.fromJSDate(time, { zone }).offset;

const fromWall = (wall: number, zone: string) =>
  DateTime.fromJSDate(fromMinutes(wall), { zone: "utc" }).setZone(zone, { keepLocalTime: true }).toJSDate();
