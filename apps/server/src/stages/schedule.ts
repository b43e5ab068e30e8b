import type { Services } from "../core/context.js";
import { transact, type Transaction } from "../database/transaction.js";
import { defineJob } from "../jobs/job.js";
import type { ZoneRow, ZoneRows } from "../state/rows.js";

/** Does whatever has fallen due in a zone. The zone's rows say what that is, so a spare turn does no harm. */
export const ZONE_TURN = defineJob<{ zoneId: string }>("zone-turn");

export function queueTurn(tx: Transaction, zoneId: string, at: Date): void {
  tx.enqueue(ZONE_TURN, { zoneId }, { key: `zone-turn:${zoneId}`, at, keepEarlier: true, maxAttempts: 3 });
}

export function isSolving(zone: ZoneRow): boolean {
  return zone.leaseExpiresAt !== null || zone.stageRequest !== null;
}

export function earliest(times: (Date | null)[]): Date | undefined {
  return times.reduce<Date | undefined>(
    (first, time) => (time && (!first || time < first) ? time : first),
    undefined,
  );
}

/** Queues a turn for the first of the times that a change has set. A stage under way queues the next one itself. */
export function queueFollowUps(tx: Transaction, before: ZoneRows, after: ZoneRows): void {
  const stageTimes = after.zone.leaseExpiresAt ? [] : (["nextStageAt", "stageRequestAt"] as const);
  const at = earliest([
    ...stageTimes.map((time) => (after.zone[time] === before.zone[time] ? null : after.zone[time])),
    ...[...after.riders.values()].map(({ id, wakeAt }) =>
      wakeAt === before.riders.get(id)?.wakeAt ? null : wakeAt,
    ),
  ]);
  if (at) queueTurn(tx, after.zone.id, at);
}

/** A turn is overdue, and taken to be lost, after this long on the zone's clock. */
const OVERDUE_MS = 3_000;

/** Queues a turn for each zone whose worker died in mid-stage, or whose job is gone, as after a restore. */
export async function recoverZones(services: Services): Promise<void> {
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
  await transact(services, (tx) => Promise.resolve(zones.forEach(({ id }) => queueTurn(tx, id, tx.now))));
}
