import type { OrderRow, ZoneRow } from "../../domain/rows.js";
import { Prisma } from "../../generated/client.js";
import type { Database } from "../../platform/database/client.js";
import { addMinutes } from "../../platform/time.js";
import { offsetsOf } from "../../platform/time-zones.js";
import { parseOrder } from "../parse-rows.js";

export const BOOKED = { releaseAt: { not: null } } satisfies Prisma.OrderWhereInput;

/** Booked orders by the start of their window. */
export async function findBooked(
  db: Database,
  where: Prisma.OrderWhereInput,
  take: number,
): Promise<OrderRow[]> {
  const orders = await db.order.findMany({
    where: { ...where, ...BOOKED },
    orderBy: [{ deliverFrom: "asc" }, { number: "asc" }],
    take,
  });
  return orders.map(parseOrder);
}

export function countBooked(db: Database, where: Prisma.OrderWhereInput): Promise<number> {
  return db.order.count({ where: { ...where, ...BOOKED } });
}

export interface BookedHour {
  startsAt: Date;
  orderCount: number;
  /** The deliveries that the riders expected in that hour can make. */
  capacity: number;
}

/**
 * The hours on the zone's clock in which booked orders' windows open, or just the hour that holds `at`. A zone that
 * has had no shift in the past week is taken to have all of its riders in every hour.
 */
export function bookedHours(db: Database, zone: ZoneRow, now: Date, at?: Date): Promise<BookedHour[]> {
  const offsets = offsetsOf(zone.timeZone, now);
  const [changes, minutes] = [
    offsets.slice(1).map(({ from }) => from.toISOString()),
    offsets.map((one) => one.minutes),
  ];
  const hourOf = (
    time: Prisma.Sql,
  ) => Prisma.sql`date_bin('1 hour', ${time}, timestamptz 'epoch' - interval '1 minute' *
    (${minutes}::int[])[1 + width_bucket(${time}, ${changes}::text[]::timestamptz[])])`;
  const booked = Prisma.sql`"Order" WHERE "zoneId" = ${zone.id} AND "releaseAt" IS NOT NULL`;
  const hours = at
    ? Prisma.sql`SELECT starts, (SELECT count(*)::int FROM ${booked} AND "deliverFrom" >= starts AND "deliverFrom" < starts + interval '1 hour') AS orders
        FROM (SELECT ${hourOf(Prisma.sql`${at}::timestamptz`)} AS starts) hour`
    : Prisma.sql`SELECT ${hourOf(Prisma.sql`"deliverFrom"`)} AS starts, count(*)::int AS orders FROM ${booked} GROUP BY 1`;
  return db.$queryRaw<BookedHour[]>`
    WITH hours AS (${hours}),
    shifts AS (
      SELECT s.* FROM "Shift" s JOIN "Rider" r ON r.id = s."riderId"
      WHERE s."zoneId" = ${zone.id} AND "endsAt" > ${addMinutes(now, -7 * 1440)} AND NOT archived)
    SELECT starts AS "startsAt", orders AS "orderCount", floor(${zone.settings.ordersPerRiderHour}::float8 * CASE
      WHEN EXISTS (SELECT FROM shifts) THEN (
        SELECT coalesce(sum(date_part('epoch', least("endsAt", starts + interval '1 hour') - greatest("startsAt", starts))), 0) / 3600
        FROM shifts WHERE "endsAt" > starts AND "startsAt" < starts + interval '1 hour')
      ELSE (SELECT count(*) FROM "Rider" WHERE "zoneId" = ${zone.id} AND NOT archived) END)::int AS capacity
    FROM hours ORDER BY starts`;
}
