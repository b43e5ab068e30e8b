// Where kitchens differ more than the model assumes, a plain mean of each one's own times forecasts better. So the
// forecast is moved toward that mean, by a share that the zone learns from which of the two has been nearer.
import { BINS, binOf, type Bins } from "./distribution.js";
import type { KitchenMemory, ZoneMemory } from "./memory.js";

/** Kitchens with up to this many known times have a share of their own, and so do all the rest. */
const GROUP_LIMITS = [0, 1, 3, 8];
/** The step of the first update, for each minute between the two forecasts. Later ones shrink, down to a floor. */
const STEP = { first: 0.03, halvedAfter: 100, least: 0.002 };

export interface MeanShift {
  group: number;
  /** The model's own median, and the minutes from it to the kitchen's mean, or the zone's for a new kitchen. */
  median: number;
  gap: number;
}

export function meanShiftOf(zone: ZoneMemory, { recent }: KitchenMemory, bins: Bins): MeanShift | undefined {
  if (zone.count === 0) return undefined;
  let [median, below] = [0, 0];
  while (below + bins[median]! < 0.5) below += bins[median++]!;
  median += (0.5 - below) / bins[median]! - 1;
  const mean = recent.length > 0 ? sumOf(recent) / recent.length : zoneMean(zone);
  return { group: GROUP_LIMITS.filter((limit) => limit < recent.length).length, median, gap: mean - median };
}

export function shiftedToMean(zone: ZoneMemory, bins: Bins, shift: MeanShift | undefined): Bins {
  const minutes = shift ? (zone.meanShares?.[shift.group] ?? 0) * shift.gap : 0;
  if (minutes === 0) return bins;
  const whole = Math.floor(minutes);
  const shifted = new Array<number>(BINS).fill(Number.EPSILON);
  for (let bin = 1; bin < BINS; bin++) {
    shifted[binOf(bin + whole)]! += bins[bin]! * (1 - minutes + whole);
    shifted[binOf(bin + whole + 1)]! += bins[bin]! * (minutes - whole);
  }
  shifted[0] = 0;
  return shifted;
}

/** One step of gradient descent on the absolute error. */
export function learnMeanShare(zone: ZoneMemory, { group, median, gap }: MeanShift, minutes: number): void {
  zone.meanShares ??= [0, ...GROUP_LIMITS.map(() => 0)];
  const share = zone.meanShares[group]!;
  const step = Math.max(STEP.least, STEP.first / (1 + zone.count / STEP.halvedAfter));
  const moved = share + step * Math.sign(minutes - median - share * gap) * Math.max(-10, Math.min(10, gap));
  zone.meanShares[group] = Math.max(0, Math.min(1, moved));
}

const sumOf = (values: number[]) => values.reduce((sum, value) => sum + value, 0);

function zoneMean({ seen }: ZoneMemory): number {
  return seen.reduce((sum, count, bin) => sum + count * bin, 0) / sumOf(seen);
}
