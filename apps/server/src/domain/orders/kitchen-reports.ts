import { fromMinutes, latest, toMinutes } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import type { OrderRow } from "../rows.js";
import { forecastOf, prepQuery } from "../zones/zone-state.js";
import { awaitsPickup, transitionError } from "./transitions.js";

/** Whether a tap that was kept offline was made before the pickup that overtook it. Its time is still worth having. */
export function precedesPickup({ pickedUpAt }: OrderRow, at?: Date | null): boolean {
  return at != null && pickedUpAt !== null && at < pickedUpAt;
}

/**
 * What a delay that is asked for at `at` is added to. A first quote that the forecast knows to be hopeful is passed
 * over, or asking for five minutes more could bring the rider sooner.
 */
export function expectedReadyAt(draft: Draft, order: OrderRow, at: Date): Date {
  if (order.quoteRevised) return latest(at, order.quoteAt);
  const forecast = forecastOf(draft.zone, [draft.merchant(order.merchantId)]);
  const { median } = forecast.estimate(prepQuery(order), toMinutes(at));
  return latest(at, order.quoteAt, fromMinutes(median));
}

export function requote(
  draft: Draft,
  order: OrderRow,
  { readyAt, laterMinutes, at }: { readyAt: Date; laterMinutes: number; at: Date },
): void {
  beginReport(order, "given another ready time");
  if (order.kitchenState === "READY")
    throw transitionError(order, "given another ready time", { state: "READY" });
  order.quoteAt = readyAt;
  order.quoteRevised = true;
  order.delayMinutes = Math.max(0, order.delayMinutes + laterMinutes);
  const detail = `${Math.abs(Math.round(laterMinutes))} min ${laterMinutes < 0 ? "sooner" : "later"}`;
  draft.record("ORDER_READY_TIME_CHANGED", { order, at, detail });
  replan(draft, order);
}

/** Checks that the order is still in the kitchen, and notes how to undo the report. */
export function beginReport(order: OrderRow, action: string): void {
  if (!awaitsPickup(order)) throw transitionError(order, action);
  const { kitchenState, quoteRevised, delayMinutes } = order;
  order.kitchenUndo = { kitchenState, quoteMinute: toMinutes(order.quoteAt), quoteRevised, delayMinutes };
}

/** The order's own rider hears at once. Whether another should have it is for the next stage. */
export function replan(draft: Draft, order: OrderRow): void {
  if (order.riderId) draft.redirect(draft.rider(order.riderId));
  draft.requestStage("READY_TIME");
}
