import type { ZoneRows } from "../../domain/rows.js";
import type { Prisma } from "../../generated/client.js";
import { PREPARED } from "../../platform/database/statements.js";
import { transact, type Transaction } from "../../platform/database/transaction.js";
import { defineJob } from "../../platform/jobs/job.js";
import { earliest } from "../../platform/time.js";
import type { Store } from "../store.js";

/** Does whatever has fallen due in a zone. The zone's rows say what that is, so the job is idempotent. */
export const ZONE_JOB = defineJob<{ zoneId: string }>("zone-turn");

export function queueZoneJob(tx: Transaction, zoneId: string, at: Date): void {
  tx.enqueue(ZONE_JOB, { zoneId }, { key: `zone-turn:${zoneId}`, at, keepEarlier: true, maxAttempts: 3 });
}

/** Queues the zone's job for the first of the times that a change has set. A stage under way queues the next one as it ends. */
export function queueNextZoneJob(tx: Transaction, before: ZoneRows, after: ZoneRows): void {
  const stageTimes = after.zone.leaseExpiresAt ? [] : (["nextStageAt", "stageRequestAt"] as const);
  const at = earliest([
    ...stageTimes.map((time) =>
      after.zone[time] === before.zone[time] && !before.zone.leaseExpiresAt ? null : after.zone[time],
    ),
    ...[...after.riders.values()].map(({ id, wakeAt }) =>
      wakeAt === before.riders.get(id)?.wakeAt ? null : wakeAt,
    ),
    ...[...after.orders.values()].map(({ id, releaseAt }) =>
      releaseAt === before.orders.get(id)?.releaseAt ? null : releaseAt,
    ),
  ]);
  if (at) queueZoneJob(tx, after.zone.id, at);
}

interface Work {
  /** The riders whose time to be woken has come. */
  riders: string[];
  hasOrdersToRelease: boolean;
  hasOpenOrders: boolean;
  /** When a rider or a booked order next falls due. */
  nextAt: Date | null;
}

/** What a zone's job has to do at this time. Undefined if there is no such zone. */
export async function readWork(
  db: Prisma.TransactionClient,
  zoneId: string,
  now: Date,
): Promise<Work | undefined> {
  const [work] = await db.$queryRaw<Work[]>`${PREPARED}
    SELECT
      ARRAY(SELECT id FROM "Rider" WHERE "zoneId" = z.id AND "wakeAt" <= ${now}) AS riders,
      EXISTS (SELECT FROM "Order" WHERE "zoneId" = z.id AND "releaseAt" <= ${now}) AS "hasOrdersToRelease",
      EXISTS (SELECT FROM "Order" WHERE "zoneId" = z.id AND live AND "closedAt" IS NULL) AS "hasOpenOrders",
      least(
        (SELECT min("wakeAt") FROM "Rider" WHERE "zoneId" = z.id AND "wakeAt" > ${now}),
        (SELECT min("releaseAt") FROM "Order" WHERE "zoneId" = z.id AND "releaseAt" > ${now})) AS "nextAt"
    FROM "Zone" z WHERE id = ${zoneId}`;
  return work;
}

/** A zone's job is overdue, and taken to be lost, after this long on the zone's clock. */
const OVERDUE_MS = 3_000;

/** Queues the job of each zone whose worker died in mid-stage, or whose job is gone, as after a restore. */
export async function recoverZones(services: Store): Promise<void> {
  const overdue = { lt: new Date(services.clock.now().getTime() - OVERDUE_MS) };
  const zones = await services.db.zone.findMany({
    select: { id: true },
    where: {
      OR: [
        { leaseExpiresAt: { lt: new Date() } },
        { leaseExpiresAt: null, OR: [{ nextStageAt: overdue }, { stageRequestAt: overdue }] },
        { riders: { some: { wakeAt: overdue } } },
      ],
    },
  });
  if (zones.length === 0) return;
  await transact(services, (tx) => Promise.resolve(zones.forEach(({ id }) => queueZoneJob(tx, id, tx.now))));
}
