import type { ZoneMirror } from "../state/mirror.js";

/** A small zone's rest is too short to notice. */
const MS_PER_ORDER = 0.75;
const LONGEST_MS = 750;

const ends = new WeakMap<ZoneMirror, number>();

/**
 * A large zone rests after a stage, in real time. It always has a reason for another, and stages that ran back to back
 * would take the processor and the zone's lock from the very reports that they are for.
 */
export function beginRest(mirror: ZoneMirror, orders: number, now = performance.now()): void {
  ends.set(mirror, now + Math.min(LONGEST_MS, orders * MS_PER_ORDER));
}

export function restLeftMs(mirror: ZoneMirror, now = performance.now()): number {
  return Math.max(0, (ends.get(mirror) ?? 0) - now);
}
