import { Random } from "#model";
import type { Services } from "#server";
import { refreshDaySums } from "../../apps/server/src/store/analytics/day-sums.js";
import type { Api } from "./api.js";
import { eventsOf, makeOrder, makeStage, ORDERS_A_DAY, STAGES_A_DAY } from "./day.js";
import { createZone, type BenchZone } from "./zone.js";

type Database = Services["db"];

const TABLES = ["Order", "Event", "Stage", "StageRecord", "DaySum"];
const STAGES_AT_ONCE = 25;

/** Stores the newest day in full and measures its size, then copies its orders and stages to each earlier day. */
export async function fill(services: Services, admin: Api, days: number) {
  const { db } = services;
  const random = new Random(1);
  const zone = await createZone(admin, random);
  const before = await tableBytes(db);
  console.error("Making one day…");
  await storeDay(db, zone, days - 1, random);
  await refreshDaySums(services);
  const after = await tableBytes(db);
  const dayBytes = new Map(TABLES.map((table) => [table, after.get(table)! - before.get(table)!]));

  console.error(`Copying it to ${days - 1} more…`);
  await Promise.all([
    copyDays(db, "Order", days, {
      number: `number - back * ${ORDERS_A_DAY}`,
      externalId: `"externalId" || '-' || back`,
      trackingToken: `substr(md5("trackingToken" || back), 1, 24)`,
      firstStage: `"firstStage" - back * ${STAGES_A_DAY}`,
      lastStage: `"lastStage" - back * ${STAGES_A_DAY}`,
    }),
    copyDays(db, "Stage", days, {
      number: `number - back * ${STAGES_A_DAY}`,
      riderIds: `CASE back WHEN ${days - 1} THEN "riderIds" || '${zone.formerRiderId}'::text ELSE "riderIds" END`,
    }),
  ]);
  await db.zone.update({
    where: { id: zone.id },
    data: { orderCount: days * ORDERS_A_DAY, stageCount: days * STAGES_A_DAY },
  });
  await db.$executeRaw`ANALYZE`;

  console.error("Summing the days…");
  await db.daySumMark.deleteMany();
  await refreshDaySums(services);
  // In a working zone, some order of today's has always changed since the sums were last stored.
  const { revision } = await db.zone.update({ where: { id: zone.id }, data: { revision: { increment: 1 } } });
  await db.order.updateMany({ where: { zoneId: zone.id, number: days * ORDERS_A_DAY }, data: { revision } });
  await db.$executeRaw`ANALYZE "DaySum"`;
  await db.$executeRaw`CHECKPOINT`;
  return { zone, dayBytes };
}

async function storeDay(db: Database, zone: BenchZone, day: number, random: Random): Promise<void> {
  const orders = Array.from({ length: ORDERS_A_DAY }, (_, place) => makeOrder(zone, day, place, random));
  await insert(db, "Order", orders);
  await insert(db, "Event", orders.flatMap(eventsOf));
  for (let minute = 0; minute < STAGES_A_DAY; minute += STAGES_AT_ONCE) {
    const made = await Promise.all(
      Array.from({ length: STAGES_AT_ONCE }, (_, next) =>
        makeStage(zone, orders, day, minute + next, random),
      ),
    );
    await insert(
      db,
      "Stage",
      made.map(({ stage }) => stage),
    );
    for (const { record } of made) await db.stageRecord.create({ data: record, select: { stageId: true } });
  }
}

/** For this many rows, Prisma's createMany takes over a minute. */
async function insert(db: Database, table: string, rows: object[]): Promise<void> {
  const columns = Object.keys(rows[0]!)
    .map((name) => `"${name}"`)
    .join(", ");
  await db.$executeRawUnsafe(
    `INSERT INTO "${table}" (${columns}) SELECT ${columns} FROM json_populate_recordset(null::"${table}", $1::json)`,
    JSON.stringify(rows),
  );
}

async function tableBytes(db: Database): Promise<Map<string, number>> {
  const rows = await db.$queryRaw<{ name: string; bytes: number }[]>`
    SELECT name, pg_total_relation_size(quote_ident(name))::float8 AS bytes FROM unnest(${TABLES}::text[]) name`;
  return new Map(rows.map(({ name, bytes }) => [name, bytes]));
}

/**
 * Copies every row to each day `back`, with its times moved and with `changed` as the SQL of some columns.
 * Building the indexes afterwards, and not checking references that are copies of checked ones, is much quicker.
 */
function copyDays(db: Database, table: string, days: number, changed: Record<string, string>): Promise<void> {
  return db.$transaction(
    async (tx) => {
      const columns = await tx.$queryRaw<{ name: string; isTime: boolean }[]>`
      SELECT column_name::text AS name, udt_name = 'timestamptz' AS "isTime" FROM information_schema.columns
      WHERE table_name = ${table} ORDER BY ordinal_position`;
      const indexes = await tx.$queryRaw<{ name: string; definition: string }[]>`
      SELECT indexname::text AS name, indexdef AS definition FROM pg_indexes
      WHERE tablename = ${table} AND indexname NOT LIKE '%_pkey'`;
      const given: Record<string, string> = { id: "substr(md5(id || back), 1, 16)", ...changed };
      const values = columns.map(
        ({ name, isTime }) => given[name] ?? `"${name}"${isTime ? " - back * interval '1 day'" : ""}`,
      );
      const statements = [
        "SET LOCAL session_replication_role = replica",
        "SET LOCAL maintenance_work_mem = '256MB'",
        `CREATE TEMPORARY TABLE newest ON COMMIT DROP AS TABLE "${table}"`,
        ...indexes.map(({ name }) => `DROP INDEX "${name}"`),
        // A day at a time, from the oldest, so that rows lie in the order in which they would have come.
        ...Array.from(
          { length: days - 1 },
          (_, day) =>
            `INSERT INTO "${table}" SELECT ${values.join(", ")} FROM newest, (SELECT ${days - 1 - day} AS back) day`,
        ),
        ...indexes.map(({ definition }) => definition),
      ];
      for (const statement of statements) await tx.$executeRawUnsafe(statement);
    },
    { timeout: 3_600_000 },
  );
}
