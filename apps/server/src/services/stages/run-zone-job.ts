import { claimStage, type Claim } from "../../domain/stages/claim.js";
import { leaseEnd, whileRenewing } from "../../platform/lease.js";
import { earliest } from "../../platform/time.js";
import { BOOKED } from "../../store/orders/booked.js";
import { changeZone } from "../../store/zones/change-zone.js";
import { queueZoneJob } from "../../store/zones/zone-job.js";
import type { Services } from "../context.js";
import { releaseDueOrders } from "../orders/booked-orders.js";
import { runStage } from "./run-stage.js";

/** Releases booked orders, runs the zone's stage if one is due, tells held riders to go if it is time, and queues the zone's next job. */
export async function runZoneJob({ zoneId }: { zoneId: string }, services: Services): Promise<void> {
  const { db, clock } = services;
  if ((await db.zone.count({ where: { id: zoneId } })) === 0) return;

  await releaseDueOrders(services, zoneId);
  const claim = await changeZone(services, zoneId, {}, async (draft, tx) => {
    const open = await tx.db.order.findFirst({
      where: { zoneId, live: true, closedAt: null },
      select: { id: true },
    });
    const claimed = claimStage(draft, open !== null);
    // Riders who fall due during a long solve are woken by a job that runs beside it.
    const held =
      claimed &&
      (await tx.db.rider.aggregate({ where: { zoneId, wakeAt: { gt: draft.now } }, _min: { wakeAt: true } }));
    if (held?._min.wakeAt) queueZoneJob(tx, zoneId, held._min.wakeAt);
    return claimed;
  });
  if (claim) await withLease(services, claim, () => runStage(services, claim));

  const due = await db.rider.findMany({
    where: { zoneId, wakeAt: { lte: clock.now() } },
    select: { id: true },
  });
  const riders = due.map(({ id }) => id);
  await changeZone(services, zoneId, { riders }, async (draft, tx) => {
    const { zone, now } = draft;
    const woken = [...draft.riders.values()].filter(({ wakeAt }) => wakeAt && wakeAt <= now);
    for (const rider of woken) {
      rider.wakeAt = null;
      draft.redirect(rider);
    }
    const others = await tx.db.rider.aggregate({
      where: { zoneId, id: { notIn: woken.map(({ id }) => id) } },
      _min: { wakeAt: true },
    });
    const booked = await tx.db.order.aggregate({ where: { zoneId, ...BOOKED }, _min: { releaseAt: true } });
    const next = earliest([
      booked._min.releaseAt,
      others._min.wakeAt,
      ...(zone.leaseExpiresAt ? [] : [zone.nextStageAt, zone.stageRequestAt]),
    ]);
    if (next) queueZoneJob(tx, zoneId, next);
  });
}

/** Renews the lease for as long as `work` runs. */
export function withLease<Result>(
  { db, log }: Services,
  { zoneId, number }: Claim,
  work: () => Promise<Result>,
): Promise<Result> {
  const renew = () =>
    db.zone
      .updateMany({
        where: { id: zoneId, stageCount: number - 1, leaseExpiresAt: { not: null } },
        data: { leaseExpiresAt: leaseEnd() },
      })
      .catch((error) => log.debug({ err: error, zoneId }, "could not renew a stage's lease"));
  return whileRenewing(renew, work);
}
