import type { DeliveryQuote } from "#dispatch";
import { addMinutes, latest } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import type { OrderDraft, OrderRow } from "../rows.js";
import { directMinutes } from "./eta.js";
import { promiseByQuote, setPromise } from "./new-order.js";
import { awaitsPickup } from "./states.js";

/** A promise is not moved by less than this. */
const MIN_CHANGE_MS = 60_000;

/** Whether its promise was worked out from its door. A window, and a time that someone gave, were not. */
export function isPromisedByDoor(order: OrderRow): boolean {
  return awaitsPickup(order) && !order.dueAtGiven && !order.deliverFrom && !order.timeUnclear;
}

/** The soonest that its food is expected to be ready, from now on. */
export function readyFrom({ kitchenState, quoteRevised, quoteAt, forecastAt }: OrderRow, now: Date): Date {
  return kitchenState === "READY" ? now : latest(now, quoteRevised ? quoteAt : forecastAt);
}

/**
 * Moves the promise by what the new door changes in the ride. An order that was held has lost time too, so it is promised
 * no sooner than a new one for the same food. `before` is the order with its old door. Returns whether the promise moved.
 */
export function promiseForNewDoor(
  draft: Draft,
  order: OrderDraft,
  before: OrderRow,
  quote: DeliveryQuote | undefined,
): boolean {
  const { zone, now } = draft;
  const merchant = draft.merchant(order.merchantId);
  const rideMinutes = directMinutes(zone, merchant, order);
  const renewed = { ...order };
  if (before.addressUnclear) {
    renewed.dueAt = addMinutes(readyFrom(order, now), rideMinutes + zone.settings.dueMinutes);
    promiseByQuote(draft, renewed, quote);
  }
  const shifted = addMinutes(before.dueAt, rideMinutes - directMinutes(zone, merchant, before));
  const dueAt = latest(shifted, before.addressUnclear ? renewed.dueAt : null);
  if (Math.abs(+dueAt - +before.dueAt) < MIN_CHANGE_MS) return false;
  order.queued ||= renewed.queued;
  setPromise(draft, order, dueAt);
  return true;
}
