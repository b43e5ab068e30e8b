import { DateTime } from "luxon";

/** A day of service begins at this minute after midnight, so that midnight does not split a shift. */
export const DAY_START_MINUTE = 4 * 60;

/** When the present day of service began. */
export function startOfDay(now: Date, timeZone: string): Date {
  const local = DateTime.fromJSDate(now, { zone: timeZone });
  const day = local.hour < DAY_START_MINUTE / 60 ? local.minus({ days: 1 }) : local;
  return day
    .set({ hour: DAY_START_MINUTE / 60 })
    .startOf("hour")
    .toJSDate();
}
