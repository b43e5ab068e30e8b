import type { StageTrigger } from "../../generated/client.js";
import { leaseEnd } from "../../platform/lease.js";
import type { Draft } from "../draft.js";
import type { ZoneRow } from "../rows.js";
import { endOfPeriod } from "./periods.js";

/** The right to run a zone's next stage. It only saves work: if two workers hold it, the first to commit wins. */
export interface Claim {
  zoneId: string;
  number: number;
  trigger: StageTrigger;
}

/** Clears the zone's request for a stage, and leases the zone if one is to run. */
export function claimStage({ zone, now }: Draft, hasOpenOrders: boolean): Claim | undefined {
  if (zone.leaseExpiresAt && zone.leaseExpiresAt > new Date()) return undefined;
  const abandoned = zone.leaseExpiresAt !== null;
  const periodEnded = zone.nextStageAt <= now;
  if (!abandoned && !periodEnded && !(zone.stageRequestAt && zone.stageRequestAt <= now)) return undefined;

  const trigger = zone.stageRequest === "MANUAL" || !abandoned ? (zone.stageRequest ?? "PERIOD") : "RECOVERY";
  Object.assign(zone, { stageRequest: null, stageRequestAt: null, leaseExpiresAt: null });
  if (periodEnded) zone.nextStageAt = endOfPeriod(now, zone.settings.periodMinutes, zone.nextStageAt);
  if (trigger !== "MANUAL" && (zone.paused || !hasOpenOrders)) return undefined;
  zone.leaseExpiresAt = leaseEnd();
  return { zoneId: zone.id, number: zone.stageCount + 1, trigger };
}

export function isSolving(zone: ZoneRow): boolean {
  return zone.leaseExpiresAt !== null || zone.stageRequest !== null;
}
