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

/**
 * When a report is taken to have happened. Phones' clocks drift, so a time in the future, or before something
 * that must have come first, is moved into range rather than refused.
 */
export function reportedTime(at: Date | null | undefined, now: Date, notBefore?: Date | null): Date {
  const time = latest(at ?? now, notBefore);
  return time < now ? time : now;
}

const YEARS = "The time must be between the years 2000 and 2100.";

export const timeSchema = z.date().min(new Date("2000-01-01"), YEARS).max(new Date("2100-01-01"), YEARS);

export function earliest(times: (Date | null)[]): Date | undefined {
  return times.reduce<Date | undefined>(
    (first, time) => (time && (!first || time < first) ? time : first),
    undefined,
  );
}
