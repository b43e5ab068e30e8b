/** A merchant's own estimate of when an order will be ready. */
export interface Quote {
  readyAt: number;
  /** False if it came with the order; true if it corrects an earlier expectation, as "+5 min" does. */
  revised: boolean;
}

/** What is known about an order's cooking. */
export interface PrepQuery {
  merchant: string;
  placedAt: number;
  /** How many other orders the kitchen had in hand when this one was placed. */
  kitchenLoad?: number;
  /** The latest quote. */
  quote?: Quote;
  /** When the merchant reported it almost ready, unless they have given another time since. */
  almostReadyAt?: number;
  /** When the merchant reported it ready. A simulation that knows the future may give a time still to come. */
  readyAt?: number;
}

/** An order whose time in the kitchen is over, by pickup or by cancellation. */
export interface PrepEvidence extends PrepQuery {
  /** When the rider reached the merchant's door, if they had come for this order and waited for no other. */
  riderArrivedAt?: number;
  pickedUpAt?: number;
  cancelledAt?: number;
}

/** A ready time's median and its 80% interval. */
export interface ReadyEstimate {
  low: number;
  median: number;
  high: number;
}

/**
 * When a rider who picked up several orders at once was there for one of them alone: after the others were marked
 * ready. Undefined if another was never marked, since the wait may have been for that one.
 */
export function arrivalEvidence<Order extends Pick<PrepQuery, "readyAt">>(
  order: Order,
  together: readonly Order[],
  arrivedAt: number,
): number | undefined {
  const others = together.filter((other) => other !== order).map(({ readyAt }) => readyAt ?? Infinity);
  const aloneFrom = Math.max(arrivedAt, ...others);
  return aloneFrom < Infinity ? aloneFrom : undefined;
}
