// How far a kitchen's Ready taps, and the lack of them, can be believed.
import { binOf, BINS, MINUTES, momentsOf, type Bins } from "./distribution.js";
import { addTo, emptyMean, meanOf, type KitchenMemory, type ZoneMemory } from "./memory.js";

export const TRUST = {
  /** A kitchen mostly keeps to one habit, so the zone's share counts as only this many of its orders. */
  zoneStrength: 0.8,
  tapsRemembered: 30,
  /** This share of early taps come on accepting the order, on average this many minutes after it. The rest come at any time. */
  onAcceptShare: 0.7,
  onAcceptMinutes: 2.5,
};

/** The chance that the merchant marks an order ready. */
export function tapChance(zone: ZoneMemory, kitchen: KitchenMemory): number {
  return Math.min(0.995, meanOf(kitchen.reported, meanOf(zone.reported, 0.9, 3), TRUST.zoneStrength));
}

/** The share of the merchant's taps that come before the food. It is 0 until some kitchen in the zone has kept a rider waiting after one. */
export function earlyTapShare(zone: ZoneMemory, kitchen: KitchenMemory): number {
  return meanOf(kitchen.tappedEarly, meanOf(zone.tappedEarly ?? emptyMean(), 0, 5), TRUST.zoneStrength);
}

/** The chance that one tap, made `minutes` into a prep time with the chances `bins`, came before the food. */
export function earlyTapChance(share: number, bins: Bins, minutes: number): number {
  if (share === 0) return 0;
  const bin = binOf(minutes);
  const { onAcceptShare, onAcceptMinutes } = TRUST;
  const ifEarly =
    (onAcceptShare * Math.exp(-Math.max(0, minutes) / onAcceptMinutes)) / onAcceptMinutes +
    ((1 - onAcceptShare) * chanceBetween(bins, bin + 1, BINS - 1)) / momentsOf(bins, MINUTES).mean;
  const ifTrue = chanceBetween(bins, bin - 1, bin + 1) / 3;
  return (share * ifEarly) / (share * ifEarly + (1 - share) * ifTrue);
}

export function chanceBetween(bins: Bins, first: number, last: number): number {
  let chance = 0;
  for (let bin = first; bin <= last; bin++) chance += bins[bin] ?? 0;
  return chance;
}

export function learnTapHabit(
  zone: ZoneMemory,
  kitchen: KitchenMemory,
  habit: "reported" | "tappedEarly",
  value: number,
  weight = 1,
): void {
  addTo(kitchen[habit], value, TRUST.tapsRemembered, weight);
  addTo((zone[habit] ??= emptyMean()), value, 10 * TRUST.tapsRemembered, weight);
}
