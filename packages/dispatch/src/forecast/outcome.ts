import { binOf, BINS, normalized, type Bins } from "./distribution.js";
import type { PrepEvidence } from "./evidence.js";
import { handoverOf } from "./handover.js";
import type { KitchenMemory, ZoneMemory } from "./memory.js";
import type { QuotedForecast } from "./quotes.js";
import { chanceBetween, earlyTapChance, earlyTapShare, tapChance } from "./tap-trust.js";

/** A tap that is less likely than this to have been early is taken as exact. */
const NEGLIGIBLE_CHANCE = 0.15;
/** The lack of a tap says something about a kitchen that taps at least this share of its orders. */
const RELIABLE_TAP_CHANCE = 0.8;
/** A waiting rider may take the food before the kitchen can tap, so then a missing tap counts only this much. */
const UNTAPPED_WAIT_WEIGHT = 0.4;

/** What an order's history says about its prep time and its kitchen. */
export interface PrepOutcome {
  /** The chances of its prep time, given the evidence. */
  bins: Bins;
  /** Whether the merchant marked it ready before the pickup, and how much that counts. */
  reported?: { value: number; weight: number };
  /** The chance that the mark came before the food. */
  tappedEarly?: number;
  /** From arrival to pickup, if the food was ready all that time. */
  handoverMinutes?: number;
}

/**
 * A rider who waited gives the ready time. One who did not gives only an upper bound, which leaves the forecast below
 * it as it was: so riders who come late never teach that a kitchen is slow.
 */
export function outcomeOf(
  zone: ZoneMemory,
  kitchen: KitchenMemory,
  { bins, origin }: QuotedForecast,
  { placedAt, readyAt, riderArrivedAt, pickedUpAt, cancelledAt }: PrepEvidence,
): PrepOutcome | undefined {
  const between = (from: number, to: number) => within(bins, from - origin, to - origin);
  // A tap after the food has left says nothing about when it was ready.
  const tap = readyAt !== undefined && readyAt <= (pickedUpAt ?? Infinity) ? readyAt : undefined;
  const doubt = tap === undefined ? 0 : earlyTapChance(earlyTapShare(zone, kitchen), bins, tap - origin);

  if (pickedUpAt === undefined) {
    if (tap !== undefined) return doubt < 0.5 ? { bins: between(tap, tap) } : undefined;
    const wouldHaveTapped = tapChance(zone, kitchen) > RELIABLE_TAP_CHANCE;
    return cancelledAt !== undefined && wouldHaveTapped
      ? { bins: between(cancelledAt, Infinity) }
      : undefined;
  }

  const { minutes, tolerance } = handoverOf(zone);
  const stay = riderArrivedAt === undefined ? 0 : pickedUpAt - Math.max(riderArrivedAt, tap ?? placedAt);
  const waited = stay > minutes + tolerance;
  const atPickup = () => between(pickedUpAt - Math.min(tolerance, minutes), pickedUpAt);
  if (tap === undefined) {
    const reported = { value: 0, weight: waited ? UNTAPPED_WAIT_WEIGHT : 1 };
    return { bins: waited ? atPickup() : between(placedAt, pickedUpAt), reported };
  }

  const reported = { value: 1, weight: 1 };
  // Even a stay that looks like a wait counts toward the usual handover, or a zone with long ones could never learn so.
  const wasReadyOnArrival =
    riderArrivedAt !== undefined && tap <= riderArrivedAt && doubt < NEGLIGIBLE_CHANCE;
  const handoverMinutes = wasReadyOnArrival && stay > 0 ? stay : undefined;
  if (waited) return { bins: atPickup(), reported, tappedEarly: 1, handoverMinutes };

  const [tapBin, pickupBin] = [binOf(tap - origin), binOf(pickedUpAt - origin)];
  const unnoticed = (doubt * chanceBetween(bins, tapBin, pickupBin)) / chanceBetween(bins, tapBin, BINS - 1);
  const tappedEarly = unnoticed / (unnoticed + 1 - doubt);
  const exact = between(tap, tap);
  if (tappedEarly < NEGLIGIBLE_CHANCE) return { bins: exact, reported, tappedEarly, handoverMinutes };
  const mixed = between(tap, pickedUpAt).map(
    (chance, bin) => tappedEarly * chance + (1 - tappedEarly) * exact[bin]!,
  );
  return { bins: mixed, reported, tappedEarly };
}

/** The chances, given that the prep time lay between these minutes. They are even if the forecast had ruled those out. */
export function within(bins: Bins, from: number, to: number): Bins {
  const first = from === to ? binOf(to) : binOf(from + 1e-3);
  const last = Math.max(first, binOf(Math.min(to, BINS)));
  const isRuledOut = chanceBetween(bins, first, last) === 0;
  return normalized(bins.map((chance, bin) => (bin < first || bin > last ? 0 : isRuledOut ? 1 : chance)));
}
