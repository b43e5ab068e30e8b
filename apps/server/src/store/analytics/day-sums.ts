import { Prisma } from "../../generated/client.js";
import { localDate, spanOf, spanOfDay, type DateRange, type ZoneCalendar } from "../../platform/calendar.js";
import type { Database } from "../../platform/database/client.js";
import { transact } from "../../platform/database/transaction.js";
import type { Platform } from "../../platform/platform.js";
import { TIME_ZONE_RULES } from "../../platform/time-zones.js";
import { GROUPINGS, SUM_COLUMNS, sumOrders, SUMS_OF_SUMS, type Grouping, type Sums } from "./sums.js";

/** Which of a range's days must be summed from their orders. The others can be read from DaySum. */
export interface Freshness {
  readonly staleDays: readonly string[];
  /** False until the zone has been summed in the time zone that it has now, by today's rules. */
  readonly stored: boolean;
}

/** What days were divided by. Newer rules can move the midnights of days that have been summed. */
const calendarOf = ({ timeZone }: ZoneCalendar) => `${timeZone} ${TIME_ZONE_RULES}`;

/** A day is stale if one of its orders was written after the revision that the sums were taken at. */
export async function freshnessOf(db: Database, zone: ZoneCalendar, range?: DateRange): Promise<Freshness> {
  const mark = await db.daySumMark.findFirst({ where: { zoneId: zone.id, timeZone: calendarOf(zone) } });
  const span = range && spanOf(range, zone.timeZone);
  // Every time zone's midnight falls on a quarter of an hour.
  const quarters = await db.$queryRaw<{ at: Date }[]>`
    SELECT DISTINCT date_bin('15 minutes', "placedAt", 'epoch') AS at FROM "Order"
    WHERE "zoneId" = ${zone.id} AND revision > ${mark?.revision ?? -1}
      ${span ? Prisma.sql`AND "placedAt" >= ${span.start} AND "placedAt" < ${span.end}` : Prisma.empty}
    ORDER BY 1`;
  const staleDays: string[] = [];
  let dayEnd: Date | undefined;
  for (const { at } of quarters) {
    if (dayEnd && at < dayEnd) continue;
    const day = localDate(at, zone.timeZone);
    staleDays.push(day);
    dayEnd = spanOfDay(day, zone.timeZone).end;
  }
  return { staleDays, stored: mark !== null };
}

/** Sums for each day, merchant or rider. They are exact, however long ago `refreshDaySums` ran. */
export function readSums(
  db: Database,
  zone: ZoneCalendar,
  range: DateRange,
  { staleDays, stored }: Freshness,
  grouping: Grouping,
): Promise<(Sums & { key: string })[]> {
  const spans = staleDays.map((day) => spanOfDay(day, zone.timeZone));
  return db.$queryRaw`
    SELECT key, ${SUMS_OF_SUMS} FROM (
      SELECT key, ${SUM_COLUMNS} FROM "DaySum"
      WHERE ${stored} AND "zoneId" = ${zone.id} AND "grouping" = ${grouping}
        AND day BETWEEN ${range.from}::text::date AND ${range.to}::text::date
        AND day <> ALL (${staleDays}::text[]::date[])
      UNION ALL ${sumOrders(zone.id, spans, grouping)}
    ) parts GROUP BY key`;
}

/** Stores the sums of every stale day, so that a long report reads a few rows a day and not every order. */
export async function refreshDaySums(services: Platform): Promise<void> {
  const { db } = services;
  // The revision is read before the orders, so whatever is written meanwhile stays stale.
  for (const zone of await db.zone.findMany({ select: { id: true, timeZone: true, revision: true } })) {
    const { id: zoneId, revision } = zone;
    const { staleDays, stored } = await freshnessOf(db, zone);
    if (!stored) {
      await db.daySumMark.deleteMany({ where: { zoneId } });
      await db.daySum.deleteMany({ where: { zoneId } });
    }
    for (const day of staleDays) await transact(services, (tx) => storeDay(tx.db, zone, day));
    const mark = { timeZone: calendarOf(zone), revision };
    await db.daySumMark.upsert({ where: { zoneId }, create: { zoneId, ...mark }, update: mark });
  }
}

async function storeDay(db: Prisma.TransactionClient, zone: ZoneCalendar, day: string): Promise<void> {
  // The lock serialises workers, so the latest sums of a day are the ones stored.
  await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${`day sums ${zone.id}`}, 0))`;
  await db.daySum.deleteMany({ where: { zoneId: zone.id, day: new Date(day) } });
  for (const grouping of Object.keys(GROUPINGS) as Grouping[]) {
    await db.$executeRaw`
      INSERT INTO "DaySum" ("zoneId", "grouping", day, key, ${SUM_COLUMNS})
      SELECT ${zone.id}, ${grouping}, ${day}::text::date, *
      FROM (${sumOrders(zone.id, [spanOfDay(day, zone.timeZone)], grouping)}) sums`;
  }
}
