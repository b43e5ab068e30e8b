import type { Services } from "../core/context.js";
import type { StageTrigger } from "../generated/client.js";
import type { Draft } from "../state/draft.js";
import { endOfPeriod } from "./periods.js";

/** A worker that dies in mid-stage holds its zone up for at most this long. */
const LEASE_MS = 4_000;

/** The right to run a zone's next stage. It only saves work: if two workers hold it, the first to commit wins. */
export interface Claim {
  zoneId: string;
  number: number;
  trigger: StageTrigger;
}

/** Uses up the zone's reasons for a stage, and leases the zone if one is to run. */
export function claimStage({ zone, now }: Draft, hasOpenOrders: boolean): Claim | undefined {
  if (zone.leaseExpiresAt && zone.leaseExpiresAt > new Date()) return undefined;
  const abandoned = zone.leaseExpiresAt !== null;
  const periodEnded = zone.nextStageAt <= now;
  if (!abandoned && !periodEnded && !(zone.stageRequestAt && zone.stageRequestAt <= now)) return undefined;

  const trigger = zone.stageRequest === "MANUAL" || !abandoned ? (zone.stageRequest ?? "PERIOD") : "RECOVERY";
  Object.assign(zone, { stageRequest: null, stageRequestAt: null, leaseExpiresAt: null });
  if (periodEnded) zone.nextStageAt = endOfPeriod(now, zone.settings.periodMinutes, zone.nextStageAt);
  if (trigger !== "MANUAL" && (zone.paused || !hasOpenOrders)) return undefined;
  zone.leaseExpiresAt = new Date(Date.now() + LEASE_MS);
  return { zoneId: zone.id, number: zone.stageCount + 1, trigger };
}

/** Renews the lease for as long as `work` runs. */
export async function withLease<Result>(
  { db, log }: Services,
  { zoneId, number }: Claim,
  work: () => Promise<Result>,
): Promise<Result> {
  const renew = () =>
    db.zone
      .updateMany({
        where: { id: zoneId, stageCount: number - 1, leaseExpiresAt: { not: null } },
        data: { leaseExpiresAt: new Date(Date.now() + LEASE_MS) },
      })
      .catch((error) => log.debug({ err: error, zoneId }, "could not renew a stage's lease"));
  const timer = setInterval(() => void renew(), LEASE_MS / 4);
  try {
    return await work();
  } finally {
    clearInterval(timer);
  }
}
