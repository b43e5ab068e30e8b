import type { ReadyEstimate } from "./evidence.js";

/** Bin k holds the chance that the food takes more than k − 1 and at most k minutes. */
export const BINS = 121;
export type Bins = number[];

export const binOf = (minutes: number): number => Math.max(1, Math.min(BINS - 1, Math.ceil(minutes - 1e-4)));
export const MINUTES = Array.from({ length: BINS }, (_, bin) => Math.max(0, bin - 0.5));
export const ROOTS = MINUTES.map(Math.sqrt);

/** The density of Student's t with 7 degrees of freedom, up to a constant. Its tails are heavier than the normal's. */
export function studentDensity(offset: number, variance: number): number {
  const base = 1 + (offset * offset) / (5 * variance);
  return 1 / (base * base * base * base);
}

export function normalized(bins: Bins): Bins {
  let total = 0;
  for (let bin = 0; bin < BINS; bin++) total += bins[bin]!;
  for (let bin = 0; bin < BINS; bin++) bins[bin]! /= total;
  return bins;
}

export function momentsOf(bins: Bins, values: readonly number[]): { mean: number; variance: number } {
  let mean = 0;
  let square = 0;
  for (let bin = 1; bin < BINS; bin++) {
    mean += bins[bin]! * values[bin]!;
    square += bins[bin]! * values[bin]! ** 2;
  }
  return { mean, variance: Math.max(0, square - mean * mean) };
}

/** A bin by its chance. Successive `turn`s step by the golden ratio, and so cover the chances evenly with no seed. */
export function drawFrom(bins: Bins, turn: number): number {
  let left = (0.5 + 0.618034 * turn) % 1;
  return Math.max(
    1,
    bins.findIndex((chance) => (left -= chance) < 0),
  );
}

export interface ReadyDistribution {
  /** The time by which the food is ready with this chance. */
  quantile(chance: number): number;
}

export function fixedReadyTime(readyAt: number): ReadyDistribution {
  return { quantile: () => readyAt };
}

/**
 * The ready time, given that nobody has reported it by `now`. `reliability` is the chance that they would have.
 * Food that may be ready unreported counts as ready within the coming minute, so the forecast never lies in the past.
 */
export function remainingReadyTime(
  bins: Bins,
  origin: number,
  now: number,
  reliability: number,
): ReadyDistribution {
  const elapsed = Math.max(0, now - origin);
  const left = (bin: number) => bins[bin]! * Math.max(0, Math.min(1, bin - elapsed));
  let ahead = 0;
  for (let bin = Math.floor(elapsed) + 1; bin < BINS; bin++) ahead += left(bin);
  const unreported = Math.max(0, 1 - ahead) * (1 - reliability);

  return {
    quantile(chance) {
      let wanted = chance * (ahead + unreported);
      if (wanted < unreported) return origin + elapsed + wanted / unreported;
      wanted -= unreported;
      const soonest = elapsed + Math.min(1, unreported / (chance * (ahead + unreported)));
      for (let bin = Math.floor(elapsed) + 1; bin < BINS; bin++) {
        const mass = left(bin);
        const from = Math.max(elapsed, bin - 1);
        if (wanted < mass) return origin + Math.max(soonest, from + ((bin - from) * wanted) / mass);
        wanted -= mass;
      }
      return origin + Math.max(soonest, BINS - 1);
    },
  };
}

/** The interval ends on a whole minute of prep, since the forecast cannot tell apart the times within one. */
export function estimateOf(distribution: ReadyDistribution, placedAt: number): ReadyEstimate {
  const [low, high] = [distribution.quantile(0.1), distribution.quantile(0.9)];
  return {
    low,
    median: distribution.quantile(0.5),
    high: high > low ? placedAt + Math.ceil(high - placedAt) : high,
  };
}
