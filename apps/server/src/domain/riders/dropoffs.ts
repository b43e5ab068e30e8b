import { addMinutes, latest, reportedTime, toMinutes } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import { doorMinutesAt } from "../learning/learned.js";
import { learnFromDelivery, learnFromLeg, nominalMinutesTo } from "../learning/teach.js";
import { directMinutes } from "../orders/eta.js";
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
export function arriveAtDoor(draft: Draft, rider: RiderDraft, order: OrderDraft, given?: Date | null): void {
  requireAssignedTo(rider, order);
  if (order.closedAt || isAtDoor(rider, order) || hasMovedOn(rider, order, given)) return;
  if (order.state !== "PICKED_UP") throw transitionError(order, "taken to the customer");
  const at = reportedTime(given, draft.now, order.pickedUpAt);
  const arriveAt = toMinutes(at);
  const leftAt = Math.min(isRidingTo(rider, order) ? rider.leg!.leftAt : arriveAt, arriveAt);
  if (isRidingTo(rider, order)) learnFromLeg(draft, rider, order, at);
  rideToDoor(draft, rider, order, at);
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
  if (atDoor && !arrived) rideToDoor(draft, rider, order, at);
  if (atDoor) countMeters(rider, [order]);
  else if (isRidingTo(rider, order)) endLeg(draft, rider);
  withdrawNotice(rider, order);
  closeOrder(draft, order, state, at, reason);
  if (atDoor) rider.leg = null;
  if (atDoor) rider.freeMinute = toMinutes(at) + doorMinutesAt(draft, at) / 2;
  else draft.requestStage("RIDER");
  removeCompletedStops(draft, rider, (stop) => stop.order === order.id);
}

/** Puts the rider at the door, and notes what a direct ride should have taken and what their other stops added. */
function rideToDoor(draft: Draft, rider: RiderDraft, order: OrderDraft, at: Date): void {
  const { pickupMinutes, dropoffMinutes } = draft.zone.settings;
  const direct = directMinutes(draft.zone, draft.merchant(order.merchantId), order);
  order.directBagMinutes = pickupMinutes / 2 + direct + dropoffMinutes / 2;
  const pickedUpAt = order.pickedUpAt ?? at;
  const lastPickupAt = latest(pickedUpAt, ...draft.ordersOf(rider).map((other) => other.pickedUpAt));
  // A leg that was broken off also moves the rider, but is followed by no walk out.
  const hasStopped = rider.locatedAt > lastPickupAt && rider.freeMinute >= toMinutes(rider.locatedAt);
  const leftAt = hasStopped ? addMinutes(rider.locatedAt, dropoffMinutes - pickupMinutes / 2) : lastPickupAt;
  const elsewhere = toMinutes(leftAt) - toMinutes(pickedUpAt);
  const detour = elsewhere > 0 ? elsewhere + (nominalMinutesTo(draft, rider, order) - direct) : 0;
  order.detourMinutes = Number.isFinite(detour) ? Math.max(0, detour) : 0;
  rideTo(draft, rider, order, at);
}

function isRidingTo({ leg }: RiderRow, order: OrderRow): boolean {
  return leg?.kind === "dropoff" && leg.orders.includes(order.id);
}

function isAtDoor(rider: RiderRow, order: OrderRow): boolean {
  return isRidingTo(rider, order) && rider.leg!.arrived;
}
