import { msg } from "#messages";
import { UNASSIGNED_REASONS, type UnassignedReason } from "#model";
import type { DeliveryState, KitchenState } from "../../generated/client.js";
import type { OrderRow } from "../rows.js";

/** For each delivery state: the states that may follow it, and how a refusal names it. An undo goes back regardless. */
export const DELIVERY_STATES: Record<DeliveryState, { next: readonly DeliveryState[]; label: string }> = {
  OPEN: { next: ["PLANNED", "COMMITTED", "CANCELLED"], label: "without a rider" },
  PLANNED: { next: ["OPEN", "COMMITTED", "PICKED_UP", "CANCELLED"], label: "not yet picked up" },
  COMMITTED: { next: ["OPEN", "PLANNED", "PICKED_UP", "CANCELLED"], label: "not yet picked up" },
  PICKED_UP: { next: ["DELIVERED", "REFUSED", "FAILED", "CANCELLED"], label: "picked up" },
  FAILED: { next: ["OPEN", "PICKED_UP"], label: "marked as failed" },
  DELIVERED: { next: [], label: "delivered" },
  REFUSED: { next: [], label: "refused" },
  CANCELLED: { next: [], label: "cancelled" },
};

/** The same for the kitchen's states. Only an undo, or cooking a failed order again, goes back. */
export const KITCHEN_STATES: Record<KitchenState, { next: readonly KitchenState[]; label: string }> = {
  RECEIVED: { next: ["PREPARING", "READY"], label: "received" },
  PREPARING: { next: ["READY"], label: "being prepared" },
  READY: { next: [], label: "ready" },
};

export const BEFORE_PICKUP_STATES: readonly DeliveryState[] = ["OPEN", "PLANNED", "COMMITTED"];
export const ACTIVE_STATES: readonly DeliveryState[] = [...BEFORE_PICKUP_STATES, "PICKED_UP"];

export function awaitsPickup({ state }: Pick<OrderRow, "state">): boolean {
  return BEFORE_PICKUP_STATES.includes(state);
}

/** Booked for later, and so not yet on the board or in any plan. */
export function isBooked({ releaseAt }: OrderRow): boolean {
  return releaseAt !== null;
}

/** Neither booked nor closed. */
export function isActive({ live, closedAt }: OrderRow): boolean {
  return live && !closedAt;
}

/** Nothing more will happen to it. A failed order has not ended until it is dismissed. */
export function hasEnded(order: OrderRow): boolean {
  return !order.live && !isBooked(order);
}

/** For the solver to plan. An order that needs a pin or a time gets no rider, but stays with one who has taken its food. */
export function isPlannable(order: OrderRow): boolean {
  return isActive(order) && (!(order.addressUnclear || order.timeUnclear) || order.riderId !== null);
}

/** A hold that the shop may lift again. */
export const isLiftable = (hold: string | null | undefined) => hold === "UNPAID" || hold === "ON_HOLD";

/** A shop warning that says why an order is held for a time, and ends when it gets one. */
export function explainsHold(shopWarning: string | null): boolean {
  return shopWarning !== null && !isLiftable(shopWarning);
}

/** Its door is far from any road, and no person has set or confirmed it. */
export function isUnconfirmedOffRoad({ offRoadMeters, pinnedAddress }: OrderRow): boolean {
  return offRoadMeters !== null && pinnedAddress === null;
}

/** Whether one more rider on duty would mend this reason for having none. */
export function lacksRiders(reason: UnassignedReason | null): boolean {
  return reason === "no-rider" || reason === "shift-ends";
}

export const UNASSIGNED_MESSAGES = { ...UNASSIGNED_REASONS, paused: msg("Planning is paused.") };
