import {
  studentDensity,
  binOf,
  BINS,
  drawFrom,
  momentsOf,
  normalized,
  ROOTS,
  type Bins,
} from "./distribution.js";
import type { PrepQuery } from "./evidence.js";
import { addTo, meanOf, emptyMean, type KitchenMemory, type ZoneMemory } from "./memory.js";
import { learnMeanShare, meanShiftOf, shiftedToMean, type MeanShift } from "./running-mean.js";

/** Variances are in the square root of minutes. A "strength" is how many orders a prior belief is worth. */
export const HISTORY = {
  priorMinutes: 15,
  priorVariance: 1.4,
  zoneStrength: 10,
  zoneMemory: 400,
  /** How much kitchens differ from each other, and how much one can change from order to order. */
  levelVariance: 0.42,
  levelProcessVariance: 0.002,
  /** The share of a residual that is expected again in the next order, and the minutes in which that fades. */
  driftGain: 0.18,
  driftMinutes: 90,
  spreadStrength: 20,
  spreadMemory: 60,
  loadStrength: 30,
  hourStrength: 50,
  shapeStrength: 4,
  /** A kitchen's own latest times get up to this share of the forecast, and half of it after `recentStrength` orders. */
  recentShare: 0.55,
  recentStrength: 5,
  recentKept: 48,
  /** They are moved for the hour only by this much or more. A smaller shift would just blur the kitchen's round numbers. */
  minShift: 0.3,
  /** Some kitchens always take the same time. These are the odds of that, which each repeat multiplies by `repeatOdds`. */
  constantPrepOdds: 0.4,
  repeatOdds: 8,
};

export function newZone(): ZoneMemory {
  const zeros = (length: number) => new Array<number>(length).fill(0);
  return {
    version: 1,
    count: 0,
    level: Math.sqrt(HISTORY.priorMinutes),
    variance: HISTORY.priorVariance,
    loadMean: 0,
    loadSquares: 0,
    loadProducts: 0,
    hourSums: zeros(24),
    hourCounts: zeros(24),
    seen: zeros(BINS),
    expected: zeros(BINS),
    reported: emptyMean(),
  };
}

export function newKitchen(at: number): KitchenMemory {
  return {
    version: 1,
    count: 0,
    level: 0,
    zoneShare: 1,
    levelVariance: HISTORY.levelVariance,
    drift: 0,
    at,
    spread: emptyMean(),
    recent: [],
    firstQuotes: { errors: emptyMean(), squares: emptyMean() },
    revisedQuotes: { errors: emptyMean(), squares: emptyMean() },
    reported: emptyMean(),
    tappedEarly: emptyMean(),
    peakLoad: 0,
    demand: 0,
  };
}

/** Counts only what stands out from chance. Within one day, an hour's residuals are mostly its kitchens' own. */
function hourEffect(zone: ZoneMemory, hour: number): number {
  const count = zone.hourCounts[hour]! + HISTORY.hourStrength;
  const mean = zone.hourSums[hour]! / count;
  return Math.sign(mean) * Math.max(0, Math.abs(mean) - Math.sqrt(zone.variance / count));
}

function levelOf(zone: ZoneMemory, kitchen: KitchenMemory): number {
  return kitchen.level + kitchen.zoneShare * zone.level;
}

/** The forecast of one order from history alone, with the parts that learning from it needs. */
export interface HistoryForecast {
  bins: Bins;
  smooth: Bins;
  mean: number;
  variance: number;
  drift: number;
  load: number;
  hour: number;
  shift: MeanShift | undefined;
}

/**
 * A t distribution around the kitchen's level, moved by its recent drift, its load and the hour.
 * It is then reweighted by the zone's own histogram (kitchens favour round numbers) and mixed with the kitchen's latest times.
 */
export function forecastFromHistory(
  zone: ZoneMemory,
  kitchen: KitchenMemory,
  order: PrepQuery,
): HistoryForecast {
  const load = order.kitchenLoad === undefined ? 0 : Math.log1p(order.kitchenLoad) - zone.loadMean;
  const hour = ((Math.floor(order.placedAt / 60) % 24) + 24) % 24;
  const drift = kitchen.drift * Math.exp(-Math.max(0, order.placedAt - kitchen.at) / HISTORY.driftMinutes);
  const mean =
    levelOf(zone, kitchen) +
    drift +
    (load * zone.loadProducts) / (zone.loadSquares + HISTORY.loadStrength) +
    hourEffect(zone, hour);
  const variance = meanOf(kitchen.spread, zone.variance, HISTORY.spreadStrength) + kitchen.levelVariance;

  const smooth = normalized(
    ROOTS.map((root, bin) => (bin === 0 ? 0 : studentDensity(root - mean, variance) / root)),
  );
  const { shapeStrength, recentShare, recentStrength } = HISTORY;
  const bins = normalized(
    smooth.map(
      (chance, bin) => (chance * (zone.seen[bin]! + shapeStrength)) / (zone.expected[bin]! + shapeStrength),
    ),
  );
  const each = recentShare / (kitchen.recent.length + recentStrength);
  for (const bin of recentAt(zone, kitchen, hour)) bins[bin]! += each / (1 - each * kitchen.recent.length);
  addConstantPrep(normalized(bins), kitchen.recent);
  const shift = meanShiftOf(zone, kitchen, bins);
  return { bins: shiftedToMean(zone, bins, shift), smooth, mean, variance, drift, load, hour, shift };
}

/** The kitchen's latest times, as they would have been at this hour. */
function recentAt(zone: ZoneMemory, { recent, recentHours = [] }: KitchenMemory, hour: number): number[] {
  const effect = hourEffect(zone, hour);
  return recent.map((bin, i) => {
    const shift = effect - hourEffect(zone, recentHours[i + recentHours.length - recent.length] ?? hour);
    return Math.abs(shift) < HISTORY.minShift ? bin : binOf(Math.max(0, ROOTS[bin]! + shift) ** 2);
  });
}

function addConstantPrep(bins: Bins, recent: number[]): void {
  const last = recent.at(-1);
  if (last === undefined) return;
  const repeats = recent.length - 2 - recent.findLastIndex((bin) => bin !== last);
  // A kitchen that has had other times is far less likely to have a constant one.
  const others = Math.min(3, recent.length - 1 - repeats);
  const odds = HISTORY.constantPrepOdds * HISTORY.repeatOdds ** (repeats - others);
  bins[last]! += Math.min(odds, 9);
  normalized(bins);
}

/**
 * Learns from an order whose prep time has the chances `outcome`: all in one bin if it is known, and otherwise
 * the forecast cut down to what the evidence allows. So vague evidence moves the forecast only as far as it should.
 */
export function learnFromOutcome(
  zone: ZoneMemory,
  kitchen: KitchenMemory,
  order: PrepQuery,
  forecast: HistoryForecast,
  outcome: Bins,
): void {
  const { mean, variance: outcomeVariance } = momentsOf(outcome, ROOTS);
  const offset = mean - forecast.mean;
  // The further out a time lies, the likelier it is a mistaken tap, and the less weight it gets.
  const outlierWeight = Math.min(1, 9 / (5 + (offset * offset) / forecast.variance));
  const residual = offset * outlierWeight;
  const information = outlierWeight * Math.max(0, 1 - outcomeVariance / forecast.variance);
  const noise = Math.max(
    0.02,
    (offset * residual + outcomeVariance) * (1 - kitchen.levelVariance / forecast.variance),
  );

  const gain = kitchen.levelVariance / forecast.variance;
  const zoneGain = 1 / (Math.min(zone.count, HISTORY.zoneMemory) + HISTORY.zoneStrength);
  const level = levelOf(zone, kitchen);
  kitchen.zoneShare *= 1 - gain * information;
  kitchen.level = level + gain * residual - kitchen.zoneShare * zone.level;
  kitchen.levelVariance += HISTORY.levelProcessVariance - gain * kitchen.levelVariance * information;
  kitchen.drift = forecast.drift + HISTORY.driftGain * (1 - gain) * residual;
  addTo(kitchen.spread, noise, HISTORY.spreadMemory);
  kitchen.count++;
  // Without a tap, only a time that kept a rider waiting is known exactly. Those alone would make the kitchen look slow.
  const minutes = drawFrom(outcome, zone.count);
  if (forecast.shift) learnMeanShare(zone, forecast.shift, minutes);
  if (outlierWeight > 0.2) {
    kitchen.recent = [...kitchen.recent, minutes].slice(-HISTORY.recentKept);
    kitchen.recentHours = [...(kitchen.recentHours ?? []), forecast.hour].slice(-HISTORY.recentKept);
  }

  const kept = 1 - 1 / HISTORY.zoneMemory;
  zone.count++;
  zone.level += zoneGain * (residual + information * (level - zone.level));
  zone.variance += zoneGain * (noise - zone.variance);
  if (order.kitchenLoad !== undefined) {
    const slope = zone.loadProducts / (zone.loadSquares + HISTORY.loadStrength);
    zone.loadProducts = zone.loadProducts * kept + forecast.load * (residual + slope * forecast.load);
    zone.loadSquares = zone.loadSquares * kept + forecast.load ** 2;
    zone.loadMean += zoneGain * forecast.load;
  }
  const { hour } = forecast;
  zone.hourSums[hour] = zone.hourSums[hour]! * kept + residual + hourEffect(zone, hour);
  zone.hourCounts[hour] = zone.hourCounts[hour]! * kept + 1;
  for (let bin = 1; bin < BINS; bin++) {
    zone.seen[bin] = zone.seen[bin]! * kept + outcome[bin]! * outlierWeight;
    zone.expected[bin] = zone.expected[bin]! * kept + forecast.smooth[bin]!;
  }
}
