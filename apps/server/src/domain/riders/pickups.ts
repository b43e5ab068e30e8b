import { arrivalEvidence } from "#dispatch";
import { metersBetween, type GeoPoint } from "#model";
import type { RiderPosition } from "../../generated/client.js";
import { ApiError } from "../../platform/errors.js";
import { addMinutes, latest, reportedTime, toMinutes } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import { learnFromLeg, learnPrepTime } from "../learning/teach.js";
import { awaitsPickup } from "../orders/states.js";
import { setAssignment, setState, transitionError } from "../orders/transitions.js";
import { removeCompletedStops, requireAssignedTo, requireRoom } from "../routes/stops.js";
import type { OrderDraft, OrderRow, RiderDraft, RiderRow } from "../rows.js";
import { WORST_ACCURACY_METERS } from "./fixes.js";
import { countMeters, hasMovedOn, rideTo } from "./movement.js";

/** The rider is at the order's merchant, whether or not that was their next stop. */
export function arriveAtMerchant(
  draft: Draft,
  rider: RiderDraft,
  order: OrderRow,
  given?: Date | null,
  notBefore = order.placedAt,
): void {
  requireAssignedTo(rider, order);
  if (order.pickedUpAt || isAtMerchant(rider, order) || hasMovedOn(rider, order, given)) return;
  if (!awaitsPickup(order)) throw transitionError(order, "collected");
  requireRoom(draft, rider, [order], "orderId");
  const at = reportedTime(given, draft.now, notBefore);
  noteIfAway(rider, draft.positions.get(rider.id), draft.merchant(order.merchantId));
  if (rider.leg?.kind === "pickup" && rider.leg.merchant === order.merchantId)
    learnFromLeg(draft, rider, draft.merchant(order.merchantId), at);
  for (const waiting of beginVisit(draft, rider, order, at)) {
    setAssignment(draft, waiting, rider, "COMMITTED");
    waiting.riderArrivedAt = at;
    draft.record("ORDER_RIDER_ARRIVED", {
      order: waiting,
      at,
      values: rider.inferredArrival ? { byPosition: true } : undefined,
    });
  }
}

/** Records a pickup. No arrival or ready report has to come first. The forecast learns only from reported times. */
export function pickUp(draft: Draft, rider: RiderDraft, named: OrderDraft[], given?: Date | null): void {
  for (const order of named) requireAssignedTo(rider, order, "orderIds");
  const orders = named.filter((order) => !order.pickedUpAt);
  const [first] = orders;
  if (!first) return;
  if (orders.some((order) => order.merchantId !== first.merchantId)) {
    throw new ApiError(
      "INVALID_INPUT",
      "Orders that are picked up together must be of one merchant.",
      "orderIds",
    );
  }
  requireRoom(draft, rider, orders, "orderIds");

  const walk = draft.zone.settings.pickupMinutes / 2;
  const arrivedAt = isAtMerchant(rider, first) ? rider.locatedAt : null;
  const at = reportedTime(
    given,
    draft.now,
    latest(first.placedAt, arrivedAt, ...orders.map((order) => order.placedAt)),
  );
  if (!arrivedAt) beginVisit(draft, rider, first, addMinutes(at, -walk));
  const waitMinutes = arrivedAt
    ? toMinutes(at) - toMinutes(waitingSince(draft, rider, orders, presentSince(rider, arrivedAt, at), walk))
    : 0;

  const taps = orders.map(({ readyAt }) => ({ readyAt: toMinutes(readyAt) }));
  for (const [index, order] of orders.entries()) {
    // An order that was given to the rider after they arrived has no arrival of its own.
    const cameAt = arrivedAt && order.riderArrivedAt;
    setState(order, "PICKED_UP", "orderIds");
    Object.assign(order, {
      kitchenState: "READY",
      pickedUpAt: at,
      riderArrivedAt: arrivedAt,
      vehicle: rider.vehicle,
    } satisfies Partial<OrderRow>);
    order.riderWaitMinutes += Math.max(0, waitMinutes) / orders.length;
    learnPrepTime(draft, order, cameAt ? arrivalEvidence(taps[index]!, taps, toMinutes(cameAt)) : undefined);
    draft.record("ORDER_PICKED_UP", { order, at });
    removeCompletedStops(draft, rider, (stop) => stop.order === order.id && stop.kind === "pickup");
  }
  countMeters(rider, orders);
}

/** Further than the worst position that is believed can be from the truth. */
const AWAY_METERS = 2 * WORST_ACCURACY_METERS;

export function noteIfAway(rider: RiderDraft, position: RiderPosition | undefined, merchant: GeoPoint): void {
  if (position && metersBetween(position, merchant) > AWAY_METERS) rider.seenAwayAt = position.reportedAt;
}

/** Waiting is paid, so a tap's word for it does not stand against a position that had the rider elsewhere. */
function presentSince({ seenAwayAt }: RiderRow, arrivedAt: Date, pickedUpAt: Date): Date {
  return seenAwayAt && seenAwayAt < pickedUpAt ? latest(arrivedAt, seenAwayAt) : arrivedAt;
}

function isAtMerchant({ leg }: RiderRow, order: OrderRow): boolean {
  return leg?.kind === "pickup" && leg.arrived && leg.merchant === order.merchantId;
}

/** Returns the orders that the visit is for. */
function beginVisit(draft: Draft, rider: RiderDraft, order: OrderRow, at: Date): OrderDraft[] {
  const merchant = draft.merchant(order.merchantId);
  const leg = rider.leg?.kind === "pickup" && rider.leg.merchant === merchant.id ? rider.leg : undefined;
  const own = draft.ordersOf(rider).filter(awaitsPickup);
  const orders = [...new Set([...(leg?.orders ?? []), order.id])].flatMap(
    (id) => own.find((one) => one.id === id) ?? [],
  );
  const arriveAt = toMinutes(at);
  const leftAt = Math.min(leg?.leftAt ?? arriveAt, arriveAt);
  rideTo(draft, rider, merchant, at);
  rider.leg = {
    kind: "pickup",
    merchant: merchant.id,
    orders: orders.map(({ id }) => id),
    leftAt,
    arriveAt,
    arrived: true,
  };
  draft.redirect(rider);
  return orders;
}

/** Waiting counts from the walk in, but not from before there was an order to wait for, nor twice in one visit. */
function waitingSince(
  draft: Draft,
  rider: RiderRow,
  orders: OrderRow[],
  arrivedAt: Date,
  walk: number,
): Date {
  const firstPlacedAt = new Date(Math.min(...orders.map((order) => order.placedAt.getTime())));
  const earlierPickups = draft.ordersOf(rider).map((order) => order.pickedUpAt);
  return latest(addMinutes(latest(arrivedAt, firstPlacedAt), walk), ...earlierPickups);
}
