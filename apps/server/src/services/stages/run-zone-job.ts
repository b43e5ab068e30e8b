import { claimStage, type Claim } from "../../domain/stages/claim.js";
import { leaseEnd, whileRenewing } from "../../platform/lease.js";
import { earliest } from "../../platform/time.js";
import { changeZone } from "../../store/zones/change-zone.js";
import { queueZoneJob, readWork } from "../../store/zones/zone-job.js";
import type { Services } from "../context.js";
import { releaseDueOrders } from "../orders/booked-orders.js";
import { runStage } from "./run-stage.js";

/** Releases booked orders, runs the zone's stage if one is due, tells held riders to go if it is time, and queues the zone's next job. */
export async function runZoneJob({ zoneId }: { zoneId: string }, services: Services): Promise<void> {
  const due = await readWork(services.db, zoneId, services.clock.now());
  if (!due) return;
  if (due.hasOrdersToRelease) await releaseDueOrders(services, zoneId);
  const claim = await takeTurn(services, zoneId, due.riders, true);
  if (!claim) return;
  await withLease(services, claim, () => runStage(services, claim));
  if (due.riders.length > 0) await takeTurn(services, zoneId, due.riders, false);
}

/** Claims a stage, which directs every rider itself, or else wakes these. Whatever falls due during a stage gets a job beside it. */
function takeTurn(
  services: Services,
  zoneId: string,
  riders: string[],
  mayClaim: boolean,
): Promise<Claim | undefined> {
  return changeZone(services, zoneId, { riders }, async (draft, tx) => {
    const { zone, now } = draft;
    const work = (await readWork(tx.db, zoneId, now))!;
    const claim = mayClaim ? claimStage(draft, work.hasOpenOrders) : undefined;
    for (const rider of draft.riders.values()) {
      if (claim || !work.riders.includes(rider.id)) continue;
      rider.wakeAt = null;
      draft.redirect(rider);
    }
    const next = earliest([
      work.nextAt,
      work.hasOrdersToRelease || work.riders.some((id) => !riders.includes(id)) ? now : null,
      ...(zone.leaseExpiresAt ? [] : [zone.nextStageAt, zone.stageRequestAt]),
    ]);
    if (next) queueZoneJob(tx, zoneId, next);
    return claim;
  });
}

/** Renews the lease for as long as `work` runs. */
function withLease<Result>(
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
