import { CLOCK, timeFormatter } from "@/lib/time";
import type { Interval } from "./chart-card";
import type { Report } from "./documents";

const DAY = { day: "numeric", month: "short" } as const;

/** A report's intervals, named in the zone's time. The hours before the first order and after the last are left out. */
export function labelledIntervals({ step, intervals }: Report, timeZone: string): Interval[] {
  const options: Record<Report["step"], Intl.DateTimeFormatOptions> = {
    HOUR: intervals.length > 25 ? { weekday: "short", ...CLOCK } : CLOCK,
    DAY,
    WEEK: { ...DAY, year: "2-digit" },
    MONTH: { month: "short", year: "numeric" },
  };
  const format = timeFormatter(timeZone, options[step]);
  const busy = intervals.map(({ figures }) => figures.placedCount > 0);
  const shown =
    step === "HOUR"
      ? intervals.slice(Math.max(0, busy.indexOf(true) - 1), busy.lastIndexOf(true) + 2)
      : intervals;
  return shown.map(({ startsAt, figures }) => ({ label: format(startsAt), figures }));
}
