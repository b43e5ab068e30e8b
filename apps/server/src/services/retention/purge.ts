import { Prisma } from "../../generated/client.js";
import { addDays, localDate, startOfDay } from "../../platform/calendar.js";
import { parseOrder } from "../../store/parse-rows.js";
import { coarsenStages } from "../../store/stages/coarsen-stages.js";
import type { Services } from "../context.js";

/** Small, so that no statement holds locks or a connection for long. */
const BATCH_ROWS = 500;

/**
 * Deletes what is older than the retention setting, by whole days of each zone's calendar. Orders take their
 * events, proofs, webhook deliveries and the notes on their entries with them, and stages their records. An order on the board is never deleted, and one with a window counts from its end.
 */
export async function purgeHistory(services: Services): Promise<void> {
  const { db, clock, config, log } = services;
  if (config.retentionDays === undefined) return;

  async function purge(table: string, condition: Prisma.Sql): Promise<number> {
    const target = Prisma.raw(`"${table}"`);
    for (let total = 0; ;) {
      const deleted = await db.$executeRaw`
        DELETE FROM ${target} WHERE id = ANY (ARRAY(
          SELECT id FROM ${target} WHERE ${condition} LIMIT ${BATCH_ROWS} FOR UPDATE SKIP LOCKED))`;
      total += deleted;
      if (deleted < BATCH_ROWS) return total;
    }
  }

  for (const { id, timeZone } of await db.zone.findMany({ select: { id: true, timeZone: true } })) {
    const firstDay = addDays(localDate(clock.now(), timeZone), -config.retentionDays);
    const before = (column: string) =>
      Prisma.sql`"zoneId" = ${id} AND ${Prisma.raw(`"${column}"`)} < ${startOfDay(firstDay, timeZone)}`;
    const stages = await purge("Stage", before("startedAt"));
    // An order that ran on past midnight is also in stages that are kept.
    const cutoff = startOfDay(firstDay, timeZone);
    const overnight = await db.order.findMany({
      where: {
        zoneId: id,
        live: false,
        deliverFrom: null,
        placedAt: { lt: cutoff },
        closedAt: { gte: cutoff },
      },
    });
    for (const order of overnight) await coarsenStages(services, parseOrder(order));
    const deleted = {
      stages,
      orders: await purge(
        "Order",
        Prisma.sql`${before("placedAt")} AND NOT live AND ("deliverFrom" IS NULL OR "closedAt" < ${cutoff})`,
      ),
      events: await purge("Event", Prisma.sql`${before("at")} AND "orderId" IS NULL`),
      shifts: await purge("Shift", before("endsAt")),
      openShifts: await purge("OpenShift", before("endsAt")),
      proposals: await purge("ShiftProposal", before("endsAt")),
    };
    if (deleted.orders > 0)
      await db.$executeRaw`
        UPDATE "MoneyEntry" e SET note = NULL
        WHERE "zoneId" = ${id} AND note IS NOT NULL AND "orderId" IS NOT NULL AND NOT EXISTS (SELECT FROM "Order" WHERE id = e."orderId")`;
    await db.shopMessage.deleteMany({
      where: { connection: { zoneId: id }, receivedAt: { lt: cutoff }, dueAt: null },
    });
    await db.daySum.deleteMany({ where: { zoneId: id, day: { lt: new Date(firstDay) } } });
    if (Object.values(deleted).some(Boolean))
      log.info({ zoneId: id, before: firstDay, ...deleted }, "old history deleted");
  }
}
