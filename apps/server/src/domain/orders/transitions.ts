import { addDelivery, costTerms, emptyTotals } from "#model";
import type { DeliveryState, KitchenState } from "../../generated/client.js";
import { ApiError } from "../../platform/errors.js";
import { toMinutes } from "../../platform/time.js";
import { costColumns } from "../cost-columns.js";
import type { Author, Draft } from "../draft.js";
import type { OrderDraft, OrderRow, RiderRow } from "../rows.js";
import { promiseOf } from "./eta.js";
import { endRide } from "./rides.js";
import { DELIVERY_STATES, KITCHEN_STATES } from "./states.js";

/** `action` completes the sentence "It cannot be…". */
export function transitionError(
  order: OrderRow,
  action: string,
  { state = order.state, field = "orderId" }: { state?: DeliveryState | KitchenState; field?: string } = {},
): ApiError {
  const message = `Order ${order.number} is ${{ ...DELIVERY_STATES, ...KITCHEN_STATES }[state].label}, so it cannot be ${action}.`;
  return new ApiError("IMPOSSIBLE_TRANSITION", message, field, { state });
}

export function requireNotHeld({ addressUnclear, timeUnclear, number }: OrderRow): void {
  if (!addressUnclear && !timeUnclear) return;
  const message = addressUnclear
    ? `Order ${number} has an unclear address. Pin it on the map first.`
    : `Order ${number} has no delivery time. Give it one first.`;
  throw new ApiError("IMPOSSIBLE_TRANSITION", message, "orderId");
}

export function setState(order: OrderDraft, state: DeliveryState, field?: string): void {
  if (!DELIVERY_STATES[order.state].next.includes(state))
    throw transitionError(order, DELIVERY_STATES[state].label, { field });
  order.state = state;
}

export function setKitchenState(order: OrderDraft, state: KitchenState): void {
  if (!KITCHEN_STATES[order.kitchenState].next.includes(state)) {
    throw transitionError(order, `marked as ${KITCHEN_STATES[state].label}`, { state: order.kitchenState });
  }
  order.kitchenState = state;
}

/** Gives an order that awaits its pickup to a rider, or to nobody. A change of rider removes its pin. */
export function setAssignment(
  draft: Draft,
  order: OrderDraft,
  rider: RiderRow | null,
  state: "OPEN" | "PLANNED" | "COMMITTED",
  author?: Author,
): void {
  const formerId = order.riderId;
  const riderId = rider?.id ?? null;
  if (formerId === riderId && order.state === state) return;
  if (order.state !== state) setState(order, state);
  if (formerId !== riderId) {
    endRide(draft, order);
    Object.assign(order, { riderId, pinned: false });
  }
  order.riderArrivedAt = null;
  if (!rider) draft.record("ORDER_UNASSIGNED", { order, riderId: formerId, author });
  else if (formerId !== riderId || state === "PLANNED") draft.record("ORDER_PLANNED", { order, author });
  if (state === "COMMITTED") draft.record("ORDER_COMMITTED", { order, author });
}

/** Ends an order, and prices what really happened to it with the zone's present weights. */
export function closeOrder(
  draft: Draft,
  order: OrderDraft,
  state: "DELIVERED" | "REFUSED" | "FAILED" | "CANCELLED",
  at: Date,
  reason?: string | null,
): void {
  setState(order, state);
  const { costs } = draft.zone.settings;
  const totals = { ...emptyTotals(), km: order.meters / 1000, waitMinutes: order.riderWaitMinutes };
  if (state === "REFUSED") totals.overtime = costs.refusal;
  if (state === "DELIVERED") {
    addDelivery(totals, promiseOf(order), toMinutes(at), costs.refusal);
    order.deliveredAt = at;
  }
  Object.assign(order, costColumns(costTerms(costs, totals)), {
    closedAt: at,
    closeReason: reason ?? null,
    live: state === "FAILED",
    releaseAt: null,
    etaBases: null,
    pinned: false,
    unassignedReason: null,
    lastStage: order.firstStage === null ? null : draft.zone.stageCount,
  } satisfies Partial<OrderRow>);
  draft.record(`ORDER_${state}`, { order, at, values: reason ? { reason } : undefined });
}
