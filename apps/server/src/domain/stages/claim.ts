import type { StageTrigger } from "../../generated/client.js";
import { leaseEnd } from "../../platform/lease.js";
import { MINUTE_MS } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import type { ZoneRow } from "../rows.js";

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

/** With no factor in common with 60, so that sixty zones get sixty different seconds. */
const STAGGER_MS = 37_000;

/** The first end after `now` of periods of which one ends at `anchor`. So a stage that runs late does not shift the rest. */
export function endOfPeriod(now: Date, periodMinutes: number, anchor: Date): Date {
  const periodMs = Math.round(periodMinutes * MINUTE_MS);
  const periods = Math.floor((now.getTime() - anchor.getTime()) / periodMs) + 1;
  return new Date(anchor.getTime() + periods * periodMs);
}

/** Staggers the zones' periods by seconds, since stages that all ran at once would delay every request. */
export function firstAnchor(otherZones: number): Date {
  return new Date((otherZones * STAGGER_MS) % MINUTE_MS);
}

/** For a new length of period: its multiples, at the second that the zone already has. */
export function sameSecond(nextStageAt: Date): Date {
  return new Date(nextStageAt.getTime() % MINUTE_MS);
}
