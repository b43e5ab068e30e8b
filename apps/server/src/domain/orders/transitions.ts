import { addDelivery, costTerms, emptyTotals } from "#model";
import type { DeliveryState, KitchenState } from "../../generated/client.js";
import { ApiError } from "../../platform/errors.js";
import { toMinutes } from "../../platform/time.js";
import { costColumns } from "../cost-columns.js";
import type { Author, Draft } from "../draft.js";
import type { OrderRow, RiderRow } from "../rows.js";

/** The states that may follow each delivery state. */
const DELIVERY_TRANSITIONS: Record<DeliveryState, readonly DeliveryState[]> = {
  OPEN: ["PLANNED", "COMMITTED", "CANCELLED"],
  PLANNED: ["OPEN", "COMMITTED", "PICKED_UP", "CANCELLED"],
  COMMITTED: ["OPEN", "PLANNED", "PICKED_UP", "CANCELLED"],
  PICKED_UP: ["DELIVERED", "REFUSED", "FAILED", "CANCELLED"],
  FAILED: ["OPEN", "PICKED_UP"],
  DELIVERED: [],
  REFUSED: [],
  CANCELLED: [],
};

/** The states that may follow each kitchen state. Only an undo, or cooking a failed order again, goes back. */
const KITCHEN_TRANSITIONS: Record<KitchenState, readonly KitchenState[]> = {
  RECEIVED: ["PREPARING", "READY"],
  PREPARING: ["READY"],
  READY: [],
};

const STATE_LABELS: Record<DeliveryState | KitchenState, string> = {
  OPEN: "without a rider",
  PLANNED: "not yet picked up",
  COMMITTED: "not yet picked up",
  PICKED_UP: "picked up",
  DELIVERED: "delivered",
  REFUSED: "refused",
  FAILED: "marked as failed",
  CANCELLED: "cancelled",
  RECEIVED: "received",
  PREPARING: "being prepared",
  READY: "ready",
};

/** `action` completes the sentence "It cannot be…". */
export function transitionError(
  order: OrderRow,
  action: string,
  { state = order.state, field = "orderId" }: { state?: DeliveryState | KitchenState; field?: string } = {},
): ApiError {
  const message = `Order ${order.number} is ${STATE_LABELS[state]}, so it cannot be ${action}.`;
  return new ApiError("IMPOSSIBLE_TRANSITION", message, field, { state });
}

export function setState(order: OrderRow, state: DeliveryState, field?: string): void {
  if (!DELIVERY_TRANSITIONS[order.state].includes(state))
    throw transitionError(order, STATE_LABELS[state], { field });
  order.state = state;
}

export function setKitchenState(order: OrderRow, state: KitchenState): void {
  if (!KITCHEN_TRANSITIONS[order.kitchenState].includes(state)) {
    throw transitionError(order, `marked as ${STATE_LABELS[state]}`, { state: order.kitchenState });
  }
  order.kitchenState = state;
}

export function awaitsPickup(order: OrderRow): boolean {
  return order.state === "OPEN" || order.state === "PLANNED" || order.state === "COMMITTED";
}

/** Gives an order that awaits its pickup to a rider, or to nobody. A pin does not outlast the rider it was for. */
export function setAssignment(
  draft: Draft,
  order: OrderRow,
  rider: RiderRow | null,
  state: "OPEN" | "PLANNED" | "COMMITTED",
  author?: Author,
): void {
  const formerId = order.riderId;
  const riderId = rider?.id ?? null;
  if (formerId === riderId && order.state === state) return;
  if (order.state !== state) setState(order, state);
  if (formerId !== riderId) Object.assign(order, { riderId, pinned: false });
  order.riderArrivedAt = null;
  if (!rider) draft.record("ORDER_UNASSIGNED", { order, riderId: formerId, author });
  else if (formerId !== riderId || state === "PLANNED") draft.record("ORDER_PLANNED", { order, author });
  if (state === "COMMITTED") draft.record("ORDER_COMMITTED", { order, author });
}

/** Ends an order, and prices what really happened to it with the zone's present weights. */
export function closeOrder(
  draft: Draft,
  order: OrderRow,
  state: "DELIVERED" | "REFUSED" | "FAILED" | "CANCELLED",
  at: Date,
  reason?: string | null,
): void {
  setState(order, state);
  const { costs } = draft.zone.settings;
  const totals = { ...emptyTotals(), km: order.meters / 1000, waitMinutes: order.riderWaitMinutes };
  if (state === "REFUSED") totals.overtime = costs.refusal;
  if (state === "DELIVERED") {
    const [placedAt, dueAt, refuseAt] = [
      toMinutes(order.placedAt),
      toMinutes(order.dueAt),
      toMinutes(order.refuseAt),
    ];
    addDelivery(totals, { placedAt, dueAt, refuseAt }, toMinutes(at), costs.refusal);
    order.deliveredAt = at;
  }
  Object.assign(order, costColumns(costTerms(costs, totals)), {
    closedAt: at,
    closeReason: reason ?? null,
    live: state === "FAILED",
    pinned: false,
    unassignedReason: null,
    lastStage: order.firstStage === null ? null : draft.zone.stageCount,
  } satisfies Partial<OrderRow>);
  draft.record(`ORDER_${state}`, { order, at, detail: reason });
}
