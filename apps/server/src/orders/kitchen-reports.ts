import { z } from "zod";
import { addMinutes, fromMinutes, latest, reportedTime, timeSchema, toMinutes } from "../common/time.js";
import { numberBetween, optionalText } from "../common/values.js";
import { ApiError, checked } from "../core/errors.js";
import type { Changer } from "../state/change.js";
import type { Draft } from "../state/draft.js";
import type { OrderRow } from "../state/rows.js";
import { forecastOf, prepQuery } from "../state/zone-state.js";
import { HORIZON_MINUTES } from "./place.js";
import { changeOrder } from "./service.js";
import { awaitsPickup, impossible, setKitchenState } from "./transitions.js";
import type { DelayArgs } from "./types.js";

const REMEMBERED_REQUESTS = 20;
const delaySchema = z.object({ minutes: numberBetween(1, 240), requestId: optionalText(100) });

export function reportPreparing(changer: Changer, orderId: string, at?: Date | null): Promise<OrderRow> {
  return changeOrder(changer, orderId, (draft, order) => {
    if (order.preparingAt) return;
    if (!precedesPickup(order, at)) {
      beginReport(order, "started");
      setKitchenState(order, "PREPARING");
    }
    order.preparingAt = reportedTime(at, draft.now, order.placedAt);
    draft.record("ORDER_PREPARING", { order, at: order.preparingAt });
  });
}

/** A tap that arrives after the pickup succeeds, and teaches the forecast nothing. */
export function reportReady(changer: Changer, orderId: string, at?: Date | null): Promise<OrderRow> {
  return changeOrder(changer, orderId, (draft, order) => {
    const cooking = order.kitchenState !== "READY";
    if (cooking) {
      beginReport(order, "marked as ready");
      setKitchenState(order, "READY");
    } else if (order.readyAt || !precedesPickup(order, at)) return;
    order.readyAt = reportedTime(at, draft.now, order.preparingAt ?? order.placedAt);
    draft.record("ORDER_READY", { order, at: order.readyAt });
    if (cooking) replan(draft, order);
  });
}

export async function reportReadyTime(changer: Changer, orderId: string, given: Date): Promise<OrderRow> {
  const readyAt = checked(timeSchema, given, "readyAt");
  return changeOrder(changer, orderId, (draft, order) => {
    if (order.quoteAt?.getTime() === readyAt.getTime()) return;
    if (readyAt < order.placedAt || readyAt > addMinutes(draft.now, HORIZON_MINUTES)) {
      const message = "A ready time must be after the order was placed, and within a day from now.";
      throw new ApiError("INVALID_INPUT", message, "readyAt");
    }
    const laterMinutes = toMinutes(readyAt) - toMinutes(expectedReadyAt(draft, order, draft.now));
    requote(draft, order, { readyAt, laterMinutes, at: draft.now });
  });
}

export async function delayOrder(changer: Changer, args: DelayArgs): Promise<OrderRow> {
  const { minutes, requestId } = checked(delaySchema, args);
  return changeOrder(changer, args.orderId, (draft, order) => {
    if (requestId && order.requestIds.includes(requestId)) return;
    if (requestId) order.requestIds = [...order.requestIds, requestId].slice(-REMEMBERED_REQUESTS);
    const at = reportedTime(args.at, draft.now, order.placedAt);
    const readyAt = addMinutes(expectedReadyAt(draft, order, at), minutes);
    requote(draft, order, { readyAt, laterMinutes: minutes, at });
  });
}

export function undoKitchenReport(changer: Changer, orderId: string, at?: Date | null): Promise<OrderRow> {
  return changeOrder(changer, orderId, (draft, order) => {
    if (!awaitsPickup(order)) throw impossible(order, "taken back");
    if (!order.kitchenUndo) return;
    const { quoteMinute, ...columns } = order.kitchenUndo;
    Object.assign(order, columns, { kitchenUndo: null, readyAt: null });
    order.quoteAt = quoteMinute === undefined ? null : fromMinutes(quoteMinute);
    if (order.kitchenState === "RECEIVED") order.preparingAt = null;
    draft.record("ORDER_KITCHEN_UNDONE", { order, at: reportedTime(at, draft.now, order.placedAt) });
    replan(draft, order);
  });
}

/** Whether a tap that was kept offline was made before the pickup that overtook it. Its time is still worth having. */
function precedesPickup({ pickedUpAt }: OrderRow, at?: Date | null): boolean {
  return at != null && pickedUpAt !== null && at < pickedUpAt;
}

/**
 * What a delay that is asked for at `at` is added to. A first quote that the forecast knows to be hopeful is passed
 * over, or asking for five minutes more could bring the rider sooner.
 */
function expectedReadyAt(draft: Draft, order: OrderRow, at: Date): Date {
  if (order.quoteRevised) return latest(at, order.quoteAt);
  const forecast = forecastOf(draft.zone, [draft.merchant(order.merchantId)]);
  const { median } = forecast.estimate(prepQuery(order), toMinutes(at));
  return latest(at, order.quoteAt, fromMinutes(median));
}

function requote(
  draft: Draft,
  order: OrderRow,
  { readyAt, laterMinutes, at }: { readyAt: Date; laterMinutes: number; at: Date },
): void {
  beginReport(order, "given another ready time");
  if (order.kitchenState === "READY") throw impossible(order, "given another ready time", { state: "READY" });
  order.quoteAt = readyAt;
  order.quoteRevised = true;
  order.delayMinutes = Math.max(0, order.delayMinutes + laterMinutes);
  const detail = `${Math.abs(Math.round(laterMinutes))} min ${laterMinutes < 0 ? "sooner" : "later"}`;
  draft.record("ORDER_READY_TIME_CHANGED", { order, at, detail });
  replan(draft, order);
}

/** Checks that the order is still in the kitchen, and notes how to undo the report. */
function beginReport(order: OrderRow, action: string): void {
  if (!awaitsPickup(order)) throw impossible(order, action);
  const { kitchenState, quoteRevised, delayMinutes } = order;
  order.kitchenUndo = { kitchenState, quoteMinute: toMinutes(order.quoteAt), quoteRevised, delayMinutes };
}

/** The order's own rider hears at once. Whether another should have it is for the next stage. */
function replan(draft: Draft, order: OrderRow): void {
  if (order.riderId) draft.redirect(draft.rider(order.riderId));
  draft.requestStage("READY_TIME");
}
