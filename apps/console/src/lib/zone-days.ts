import { DateTime } from "luxon";
import { toMs, type Instant } from "./time";
import { zoneRules } from "./time-zones";

/** The date, as YYYY-MM-DD, on the calendar of a time zone. */
export const dateIn = (zone: string, instant: Instant) =>
  DateTime.fromMillis(toMs(instant), { zone: zoneRules(zone) }).toISODate()!;

export const addDays = (date: string, days: number) =>
  DateTime.fromISO(date, { zone: "utc" }).plus({ days }).toISODate()!;

/** The instant that a date, or a date and time, names on a zone's wall clock. Null if it names none. */
export const instantIn = (zone: string, local: string) =>
  DateTime.fromISO(local, { zone: zoneRules(zone) })
    .toUTC()
    .toISO();

/** An instant on a zone's wall clock, as the value of a `datetime-local` input. */
export const localTimeIn = (zone: string, instant: Instant) =>
  DateTime.fromMillis(toMs(instant), { zone: zoneRules(zone) }).toFormat("yyyy-MM-dd'T'HH:mm");
