import { DateTime } from "luxon";
import { z } from "zod";

export const MINUTE_MS = 60_000;

/** Dispatch counts time in minutes, which here are minutes since 1970. */
export function toMinutes(time: Date): number;
export function toMinutes(time: Date | null): number | undefined;
export function toMinutes(time: Date | null): number | undefined {
  return time ? time.getTime() / MINUTE_MS : undefined;
}

export function fromMinutes(minutes: number): Date {
  return new Date(Math.round(minutes * MINUTE_MS));
}

export function addMinutes(time: Date, minutes: number): Date {
  return new Date(time.getTime() + Math.round(minutes * MINUTE_MS));
}

export function latest(first: Date, ...others: (Date | null | undefined)[]): Date {
  return others.reduce<Date>((best, time) => (time && time > best ? time : best), first);
}

/** Minutes after midnight on the wall clock of a time zone. */
export function minuteOfDay(time: Date, timeZone: string): number {
  const { hour, minute, second, millisecond } = DateTime.fromJSDate(time, { zone: timeZone });
  return hour * 60 + minute + (second * 1000 + millisecond) / MINUTE_MS;
}

/** A time in minutes since 1970, with its hour and its weekday (1 for Monday) on a time zone's wall clock. */
export function localMoment(time: Date, timeZone: string): { minute: number; hour: number; weekday: number } {
  const { hour, weekday } = DateTime.fromJSDate(time, { zone: timeZone });
  return { minute: toMinutes(time), hour, weekday };
}

/** A device's time that is impossible by more than this comes from a wrong clock, not from drift. */
export const CLOCK_DRIFT_MINUTES = 5;
/** A smaller difference between a device's clock and ours may be only the time that the request took. */
const MIN_CLOCK_OFFSET_MS = 10_000;

/** Moves `at` from the clock of a device that read `sentAt` as it sent the request to the clock that reads `now`. */
export function correctDeviceTime(at: Date, sentAt: Date, now: Date): Date {
  const offsetMs = now.getTime() - sentAt.getTime();
  return Math.abs(offsetMs) < MIN_CLOCK_OFFSET_MS ? at : new Date(at.getTime() + offsetMs);
}

/**
 * When a report is taken to have happened. A time in the future, or a little before something that must have come
 * first, is moved into range. One that is long before it says nothing, so the report counts as made now.
 */
export function reportedTime(at: Date | null | undefined, now: Date, notBefore?: Date | null): Date {
  if (!at || (notBefore && at < addMinutes(notBefore, -CLOCK_DRIFT_MINUTES))) return now;
  const time = latest(at, notBefore);
  return time < now ? time : now;
}

/** The first time after `now` at which a time zone's wall clock reads this many minutes after midnight. */
export function nextTimeOfDay(now: Date, timeZone: string, minute: number): Date {
  const today = DateTime.fromJSDate(now, { zone: timeZone });
  const on = (day: DateTime) =>
    day
      .set({ hour: Math.floor(minute / 60), minute: minute % 60 })
      .startOf("minute")
      .toJSDate();
  return on(today) > now ? on(today) : on(today.plus({ days: 1 }));
}

const YEARS = "The time must be between the years 2000 and 2100.";

export const timeSchema = z.date().min(new Date("2000-01-01"), YEARS).max(new Date("2100-01-01"), YEARS);

export function earliest(times: (Date | null)[]): Date | undefined {
  return times.reduce<Date | undefined>(
    (first, time) => (time && (!first || time < first) ? time : first),
    undefined,
  );
}

/** In whole minutes. */
export function minutesSince(time: Date, now: Date): number {
  return Math.floor(toMinutes(now) - toMinutes(time));
}
