import { MAX_BOOKING_DAYS } from "../../domain/orders/order-input.js";
import type { OrderCount } from "../../domain/shifts/history.js";
import { DAY_QUARTERS, QUARTER_MINUTES, type Period } from "../../domain/shifts/week.js";
import { DAY_START_MINUTE } from "../../domain/zones/day.js";
import { Prisma } from "../../generated/client.js";
import type { ZoneCalendar } from "../../platform/calendar.js";
import type { Database } from "../../platform/database/client.js";
import { offsetsOf } from "../../platform/time-zones.js";

/** A booked order needs a rider when an order placed half an hour before its window would. */
const WANTED_AT = Prisma.sql`greatest("placedAt", "deliverFrom" - interval '30 minutes')`;

/** The orders that were not cancelled, by the quarter hour on the zone's clock in which they count. */
export function countOrders(
  db: Database,
  zone: ZoneCalendar,
  period: Period,
  now: Date,
): Promise<OrderCount[]> {
  const { startsAt, endsAt } = period;
  const offsets = offsetsOf(zone.timeZone, now);
  const changes = offsets.slice(1).map(({ from }) => from.toISOString());
  const minutes = offsets.map((offset) => offset.minutes - DAY_START_MINUTE);
  return db.$queryRaw<OrderCount[]>`
    WITH orders AS (
      SELECT ${WANTED_AT} AS at, "deliverFrom" IS NOT NULL AS booked FROM "Order"
      WHERE "zoneId" = ${zone.id} AND state <> 'CANCELLED' AND "placedAt" < ${endsAt}
        AND "placedAt" >= ${startsAt}::timestamptz - interval '1 day' * ${MAX_BOOKING_DAYS}::int),
    quarters AS (
      SELECT floor((date_part('epoch', at) / 60 + (${minutes}::int[])[1 + width_bucket(at, ${changes}::text[]::timestamptz[])])
          / ${QUARTER_MINUTES}::int)::int AS number,
        count(*) FILTER (WHERE NOT booked)::int AS "atOnce", count(*) FILTER (WHERE booked)::int AS booked
      FROM orders WHERE at >= ${startsAt} AND at < ${endsAt} GROUP BY 1)
    SELECT to_char(date '1970-01-01' + number / ${DAY_QUARTERS}::int, 'YYYY-MM-DD') AS date,
      number % ${DAY_QUARTERS}::int AS quarter, "atOnce", booked
    FROM quarters`;
}

/** How far back from `before` one must go to pass this many days with orders. Null if there was no order. */
export async function startOfLatestDays(db: Database, zoneId: string, days: number, before: Date) {
  const [row] = await db.$queryRaw<{ at: Date | null }[]>`
    WITH RECURSIVE steps (at, number) AS (
      SELECT max("placedAt"), 0 FROM "Order" WHERE "zoneId" = ${zoneId} AND "placedAt" < ${before}
      UNION ALL
      SELECT (SELECT max("placedAt") FROM "Order" WHERE "zoneId" = ${zoneId} AND "placedAt" < at - interval '23 hours'), number + 1
      FROM steps WHERE at IS NOT NULL AND number < ${days})
    SELECT min(at) AS at FROM steps`;
  return row?.at ?? null;
}
