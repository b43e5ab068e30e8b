import { DateTime } from "luxon";
import { addDays, plainDate } from "../../platform/calendar.js";
import { ApiError } from "../../platform/errors.js";
import { addMinutes, fromMinutes, toMinutes } from "../../platform/time.js";
import { DAY_START_MINUTE } from "../zones/day.js";

export const QUARTER_MINUTES = 15;
export const DAY_QUARTERS = 96;

/** It includes its start and not its end. */
export interface Period {
  startsAt: Date;
  endsAt: Date;
}

/** A place on a zone's wall clock: a day of service, and the quarter hour of it, from 0 to 95. */
export interface DayQuarter {
  date: string;
  quarter: number;
}

export const overlaps = (a: Period, b: Period) => a.startsAt < b.endsAt && b.startsAt < a.endsAt;

export const hasSameTimes = (a: Period, b: Period) => +a.startsAt === +b.startsAt && +a.endsAt === +b.endsAt;

/** The start of the first quarter hour that has not begun before `time`. */
export const nextQuarter = (time: Date) =>
  fromMinutes(Math.ceil(toMinutes(time) / QUARTER_MINUTES) * QUARTER_MINUTES);

export function startOfServiceDay(date: string, timeZone: string): Date {
  return DateTime.fromISO(date, { zone: timeZone })
    .set({ hour: DAY_START_MINUTE / 60 })
    .toJSDate();
}

/** The seven days of service from a Monday. A week in which the clocks change is an hour longer or shorter. */
export function weekOf(monday: string, timeZone: string): Period {
  if (!/^20\d\d-\d\d-\d\d$/.test(monday) || plainDate(monday).weekday !== 1)
    throw new ApiError("INVALID_INPUT", "Give a Monday between 2000 and 2099, as YYYY-MM-DD.", "week");
  return {
    startsAt: startOfServiceDay(monday, timeZone),
    endsAt: startOfServiceDay(addDays(monday, 7), timeZone),
  };
}

export function dayQuarterOf(time: Date, timeZone: string): DayQuarter {
  const { offset } = DateTime.fromJSDate(time, { zone: timeZone });
  const wall = addMinutes(time, offset - DAY_START_MINUTE);
  return {
    date: wall.toISOString().slice(0, 10),
    quarter: Math.floor(toMinutes(wall) / QUARTER_MINUTES) % DAY_QUARTERS,
  };
}

/** The start of each quarter hour in the period. */
export function quartersOf({ startsAt, endsAt }: Period): Date[] {
  const length = (toMinutes(endsAt) - toMinutes(startsAt)) / QUARTER_MINUTES;
  return Array.from({ length }, (_, index) => addMinutes(startsAt, index * QUARTER_MINUTES));
}

/** The same times on the wall clock, so many weeks later. */
export function weeksLater({ startsAt, endsAt }: Period, weeks: number, timeZone: string): Period {
  const move = (time: Date) => DateTime.fromJSDate(time, { zone: timeZone }).plus({ weeks }).toJSDate();
  const moved = { startsAt: move(startsAt), endsAt: move(endsAt) };
  // A start in the hour that the clocks skip moves on, and may pass the end.
  if (moved.endsAt <= moved.startsAt) moved.endsAt = new Date(+moved.startsAt + (+endsAt - +startsAt));
  return moved;
}
