import { addMinutes, latest, reportedTime, toMinutes } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import { doorMinutesAt } from "../learning/learned.js";
import { learnFromDelivery, learnFromLeg } from "../learning/teach.js";
import { closeOrder, transitionError } from "../orders/transitions.js";
import { removeCompletedStops, requireAssignedTo } from "../routes/stops.js";
import type { OrderDraft, OrderRow, RiderDraft, RiderRow } from "../rows.js";
import { countMeters, endLeg, hasMovedOn, rideTo } from "./movement.js";
import { withdrawNotice } from "./notices.js";

export interface DeliveryOutcome {
  state: "DELIVERED" | "REFUSED" | "FAILED";
  at?: Date | null;
  reason?: string | null;
}

/** The rider is at the order's customer, whether or not that was their next stop. */
export function arriveAtDoor(draft: Draft, rider: RiderDraft, order: OrderRow, given?: Date | null): void {
  requireAssignedTo(rider, order);
  if (order.closedAt || isAtDoor(rider, order) || hasMovedOn(rider, order, given)) return;
  if (order.state !== "PICKED_UP") throw transitionError(order, "taken to the customer");
  const at = reportedTime(given, draft.now, order.pickedUpAt);
  const arriveAt = toMinutes(at);
  const leftAt = Math.min(isRidingTo(rider, order) ? rider.leg!.leftAt : arriveAt, arriveAt);
  if (isRidingTo(rider, order)) learnFromLeg(draft, rider, order, at);
  rideTo(draft, rider, order, at);
  rider.leg = { kind: "dropoff", orders: [order.id], leftAt, arriveAt, arrived: true };
  const source = rider.inferredArrival && { byPosition: true };
  draft.record("ORDER_RIDER_ARRIVED", { order, at, values: { stop: "dropoff", ...source } });
  draft.redirect(rider);
}

/** Ends a delivery. No arrival report has to come first. */
export function endDelivery(
  draft: Draft,
  rider: RiderDraft,
  order: OrderDraft,
  { state, reason, ...tap }: DeliveryOutcome,
): void {
  requireAssignedTo(rider, order);
  if (order.state === state) return;
  const arrived = isAtDoor(rider, order);
  const at = reportedTime(
    tap.at,
    draft.now,
    latest(order.pickedUpAt ?? order.placedAt, arrived ? rider.locatedAt : null),
  );
  // A delivery can fail anywhere on the way, but the other two endings put the rider at the door.
  const atDoor = arrived || state !== "FAILED";
  if (state === "DELIVERED") {
    if (isRidingTo(rider, order))
      learnFromLeg(draft, rider, order, addMinutes(at, -doorMinutesAt(draft, at) / 2), {
        orderId: order.id,
        report: state,
      });
    learnFromDelivery(draft, order, arrived ? rider.locatedAt : null, at);
  }
  if (atDoor && !arrived) rideTo(draft, rider, order, at);
  if (atDoor) countMeters(rider, [order]);
  else if (isRidingTo(rider, order)) endLeg(draft, rider);
  withdrawNotice(rider, order);
  closeOrder(draft, order, state, at, reason);
  if (atDoor) rider.leg = null;
  if (atDoor) rider.freeMinute = toMinutes(at) + doorMinutesAt(draft, at) / 2;
  else draft.requestStage("RIDER");
  removeCompletedStops(draft, rider, (stop) => stop.order === order.id);
}

function isRidingTo({ leg }: RiderRow, order: OrderRow): boolean {
  return leg?.kind === "dropoff" && leg.orders.includes(order.id);
}

function isAtDoor(rider: RiderRow, order: OrderRow): boolean {
  return isRidingTo(rider, order) && rider.leg!.arrived;
}
