import type { Stop } from "#model";
import { ApiError } from "../../platform/errors.js";
import type { Draft } from "../draft.js";
import { needsOf } from "../orders/limits.js";
import { setAssignment } from "../orders/transitions.js";
import { countMeters, endLeg } from "../riders/movement.js";
import type { OrderRow, RiderDraft, RiderRow } from "../rows.js";

/** Takes an order's stops out of its rider's route, and stops the rider if they were riding only for it. */
export function removeFromRoute(draft: Draft, order: OrderRow): void {
  if (!order.riderId) return;
  const rider = draft.rider(order.riderId);
  const { leg } = rider;
  if (leg?.orders.includes(order.id)) {
    const orders = leg.orders.filter((id) => id !== order.id);
    if (orders.length === 0 && leg.arrived) countMeters(rider, [order]);
    if (orders.length > 0 || (leg.kind === "pickup" && leg.arrived)) rider.leg = { ...leg, orders };
    else endLeg(draft, rider);
  }
  removeLockedStops(rider, order);
  draft.redirect(
    rider,
    draft.stopsOf(rider).filter((stop) => stop.order !== order.id),
  );
}

/** Leaves an order that awaits its pickup with no rider. */
export function unassignOrder(draft: Draft, order: OrderRow): void {
  removeFromRoute(draft, order);
  setAssignment(draft, order, null, "OPEN");
}

/** Takes an order's stops out of the sequence that a person set. */
export function removeLockedStops(rider: RiderDraft, order: OrderRow): void {
  const kept = rider.lockedStops?.filter((stop) => stop.order !== order.id);
  if (kept && kept.length !== rider.lockedStops?.length) rider.lockedStops = kept.length > 0 ? kept : null;
}

/** Removes stops that have been made, which does not count as a change of route. */
export function removeCompletedStops(draft: Draft, rider: RiderDraft, isDone: (stop: Stop) => boolean): void {
  rider.route = rider.route.filter((stop) => !isDone(stop));
  draft.redirect(rider);
}

/** The room that is taken in the rider's bag. */
export function loadOf(orders: readonly OrderRow[]): number {
  return orders.reduce((load, order) => load + (order.state === "PICKED_UP" ? order.size : 0), 0);
}

/** The refusal tells nothing of the order, which may by now be another rider's. */
export function requireAssignedTo(rider: RiderRow, order: OrderRow, field = "orderId"): void {
  if (order.riderId === rider.id) return;
  const message = `The order is not in ${rider.name}'s route. It may have been cancelled, or given to another rider.`;
  throw new ApiError("IMPOSSIBLE_TRANSITION", message, field);
}

export function requireRoom(
  draft: Draft,
  rider: RiderRow,
  orders: Pick<OrderRow, "size">[],
  field: string,
): void {
  const load = orders.reduce((sum, order) => sum + order.size, loadOf(draft.ordersOf(rider)));
  if (load <= rider.capacity) return;
  throw new ApiError(
    "INFEASIBLE_ROUTE",
    `${rider.name}'s bag holds ${rider.capacity}, and this would make ${load}.`,
    field,
  );
}

export function requireTags(draft: Draft, rider: RiderRow, order: OrderRow, field: string): void {
  const needs = needsOf(draft.merchant(order.merchantId), order) ?? [];
  const lacking = needs.filter((tag) => !rider.tags.includes(tag));
  if (lacking.length === 0) return;
  const message = `${rider.name} cannot take order ${order.number}: it needs ${lacking.join(", ")}.`;
  throw new ApiError("INFEASIBLE_ROUTE", message, field);
}
