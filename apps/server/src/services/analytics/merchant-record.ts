import { Prisma } from "../../generated/client.js";
import { addDays, localDate, spanOfDay, type ZoneCalendar } from "../../platform/calendar.js";
import type { DataSource } from "../../platform/database/loader.js";
import { minutes, PREP_MINUTES } from "../../store/analytics/sums.js";
import { ZoneReport } from "./zone-report.js";

export const QUOTE_GRACE_MINUTES = 2;

/** How much nearer to the Ready report an Almost ready tap brought the time that the rider was sent for. */
const NEARER_MINUTES = `CASE WHEN "almostReadyAt" IS NOT NULL
  THEN abs(${minutes("untappedForecastAt", "readyAt")}) - abs(${minutes("tappedForecastAt", "readyAt")}) END`;

interface Row {
  /** Null for the row that covers all days. */
  day: number | null;
  orderCount: number;
  reportedCount: number;
  medianPrepMinutes: number | null;
  slowPrepMinutes: number | null;
  quotedCount: number;
  quoteErrorMinutes: number | null;
  quoteBiasMinutes: number | null;
  quotesKeptShare: number | null;
  almostReadyCount: number;
  almostReadySavedMinutes: number | null;
  riderWaitMinutes: number;
  meanRiderWaitMinutes: number | null;
}

/** Over the last `dayCount` days of the zone's calendar, today included. */
export async function merchantRecord(
  { db, clock }: DataSource,
  zone: ZoneCalendar,
  merchantId: string,
  dayCount: number,
) {
  const today = localDate(clock.now(), zone.timeZone);
  const days = Array.from({ length: dayCount }, (_, day) =>
    spanOfDay(addDays(today, day + 1 - dayCount), zone.timeZone),
  );
  const starts = days.map(({ start }) => start.toISOString());
  const [rows, inZone] = await Promise.all([
    db.$queryRaw<Row[]>`
      SELECT day, count(*)::int AS "orderCount", count(prep)::int AS "reportedCount",
        percentile_cont(0.5) WITHIN GROUP (ORDER BY prep) AS "medianPrepMinutes",
        percentile_cont(0.9) WITHIN GROUP (ORDER BY prep) AS "slowPrepMinutes",
        count(overrun)::int AS "quotedCount",
        avg(abs(overrun)) AS "quoteErrorMinutes", avg(overrun) AS "quoteBiasMinutes",
        avg((overrun <= ${QUOTE_GRACE_MINUTES})::int)::float8 AS "quotesKeptShare",
        count("almostReadyAt")::int AS "almostReadyCount", sum(nearer) AS "almostReadySavedMinutes",
        coalesce(sum(wait), 0) AS "riderWaitMinutes", avg(wait) AS "meanRiderWaitMinutes"
      FROM (
        SELECT width_bucket("placedAt", ${starts}::timestamptz[]) - 1 AS day,
          CASE WHEN NOT imported THEN "riderWaitMinutes" END AS wait,
          ${Prisma.raw(PREP_MINUTES)} AS prep,
          ${Prisma.raw(minutes("firstQuoteAt", "readyAt"))} AS overrun,
          "almostReadyAt", ${Prisma.raw(NEARER_MINUTES)} AS nearer
        FROM "Order"
        WHERE "merchantId" = ${merchantId} AND "placedAt" >= ${days[0]!.start} 
          AND ("pickedUpAt" IS NOT NULL OR (imported AND "readyAt" IS NOT NULL))
      ) collected
      GROUP BY ROLLUP (day)`,
    new ZoneReport(db, zone, { from: days[0]!.key, to: today }).total(),
  ]);
  const byDay = new Map(rows.map((row) => [row.day, row]));
  const quiet = { orderCount: 0, medianPrepMinutes: null, meanRiderWaitMinutes: null };
  return {
    ...byDay.get(null)!,
    zoneMeanRiderWaitMinutes: inZone.actual.waitMinutesPerOrder,
    days: days.map(({ key }, day) => ({ date: key, ...(byDay.get(day) ?? quiet) })),
  };
}
