import { MINUTE_MS } from "../../platform/time.js";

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
