import type { PrepEvidence } from "./evidence.js";

/** A rider who leaves the counter within this long of coming, or of the Ready tap, was not kept waiting. */
const HANDOVER_MINUTES = 4;
/** A rider who was kept waiting takes the food within this long of its being ready. */
const REACTION_MINUTES = 2;

/** What an order's history says about its ready time: after `from`, and by `to`. */
export interface ReadyBounds {
  from: number;
  to: number;
  /** Whether the merchant marked it ready before the pickup. Unset if there was no pickup to judge by. */
  reported?: boolean;
  /** Whether that mark came before the food did. Unset if no rider was there in time to tell. */
  tappedEarly?: boolean;
}

export interface TapReliability {
  /** The merchant marks most orders ready, so the lack of a mark says something. */
  reports: boolean;
  /** The merchant's marks are mostly accurate. */
  tapsAreAccurate: boolean;
}

export function readyBoundsOf(evidence: PrepEvidence, trust: TapReliability): ReadyBounds | undefined {
  const { placedAt, riderArrivedAt, pickedUpAt, cancelledAt } = evidence;
  // A tap after the food has left says nothing about when it was ready.
  const tap =
    evidence.readyAt !== undefined && evidence.readyAt <= (pickedUpAt ?? Infinity)
      ? evidence.readyAt
      : undefined;

  if (pickedUpAt === undefined) {
    if (tap !== undefined) return trust.tapsAreAccurate ? { from: tap, to: tap } : undefined;
    return cancelledAt !== undefined && trust.reports ? { from: cancelledAt, to: Infinity } : undefined;
  }

  const reported = tap !== undefined;
  if (
    riderArrivedAt !== undefined &&
    pickedUpAt - Math.max(riderArrivedAt, tap ?? placedAt) > HANDOVER_MINUTES
  ) {
    return {
      from: pickedUpAt - REACTION_MINUTES,
      to: pickedUpAt,
      reported,
      tappedEarly: reported || undefined,
    };
  }
  if (tap === undefined) return { from: placedAt, to: pickedUpAt, reported };
  const tappedEarly =
    riderArrivedAt !== undefined && pickedUpAt - tap <= 2 * HANDOVER_MINUTES ? false : undefined;
  return { from: tap, to: trust.tapsAreAccurate ? tap : pickedUpAt, reported, tappedEarly };
}
