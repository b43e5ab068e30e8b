import type { ZoneCache } from "../../store/zones/zone-cache.js";

/** A small zone's cooldown is too short to notice. */
const MS_PER_ORDER = 2;
const LONGEST_MS = 2_000;

const ends = new WeakMap<ZoneCache, number>();

/**
 * Makes a zone wait after a stage, in real time. A large zone always has a reason for another, and stages that ran
 * back to back would take the processor and the zone's lock from riders' and kitchens' reports.
 */
export function startCooldown(cache: ZoneCache, orders: number, now = performance.now()): void {
  ends.set(cache, now + Math.min(LONGEST_MS, orders * MS_PER_ORDER));
}

export function cooldownLeftMs(cache: ZoneCache, now = performance.now()): number {
  return Math.max(0, (ends.get(cache) ?? 0) - now);
}
