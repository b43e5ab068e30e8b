import { ApiError } from "../../platform/errors.js";
import { addMinutes, earliest, fromMinutes, latest, reportedTime, toMinutes } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import type { OrderDraft, OrderRow } from "../rows.js";
import { prepQuery } from "../zones/zone-state.js";
import { scheduleForWindow } from "./booking.js";
import { prepMinutesOf, setCookAt } from "./cooking-time.js";
import { HORIZON_MINUTES } from "./order-input.js";
import { awaitsPickup, isBooked } from "./states.js";
import { setKitchenState, transitionError } from "./transitions.js";

export function startPreparing(draft: Draft, order: OrderDraft, at?: Date | null): void {
  if (order.preparingAt) return;
  const { almostReadyAt, kitchenUndo } = order;
  if (almostReadyAt) {
    // Cooking began before that tap, which stays the one to undo.
    if (kitchenUndo?.kitchenState === "RECEIVED")
      order.kitchenUndo = { ...kitchenUndo, kitchenState: "PREPARING" };
  } else if (!precedesPickup(order, at)) {
    beginReport(order, "started");
    if (order.kitchenState !== "PREPARING") setKitchenState(order, "PREPARING");
  }
  order.preparingAt = earliest([reportedTime(at, draft.now, order.placedAt), almostReadyAt])!;
  draft.record("ORDER_PREPARING", { order, at: order.preparingAt });
  if (!order.cookAt || order.preparingAt >= order.cookAt) return;
  setCookAt(order, order.preparingAt);
  if (awaitsPickup(order)) replan(draft, order);
}

/** A second tap changes nothing, and nor does one that is made after the food. */
export function markAlmostReady(draft: Draft, order: OrderDraft, given?: Date | null): void {
  if (order.almostReadyAt) return;
  if (order.kitchenState === "READY") {
    const doneAt = order.readyAt ?? order.pickedUpAt;
    if (!given || !doneAt || given >= doneAt) return;
    // It arrives too late to save anything, and is only recorded.
    order.almostReadyAt = reportedTime(given, draft.now, order.placedAt);
    order.untappedForecastAt = order.tappedForecastAt = null;
    return draft.record("ORDER_ALMOST_READY", { order, at: order.almostReadyAt });
  }
  beginReport(order, "marked as almost ready");
  if (order.kitchenState === "RECEIVED") setKitchenState(order, "PREPARING");
  const at = reportedTime(given, draft.now, order.preparingAt ?? order.placedAt);
  noteEarlyStart(order, at);
  const effect = draft.learned.forecast.headsUpEffect(prepQuery(order), toMinutes(at));
  order.almostReadyAt = at;
  order.untappedForecastAt = fromMinutes(effect.without);
  order.tappedForecastAt = fromMinutes(effect.with);
  draft.record("ORDER_ALMOST_READY", { order, at });
  replan(draft, order);
}

/** A report that arrives after the pickup succeeds, and teaches the forecast nothing. */
export function markReady(draft: Draft, order: OrderDraft, at?: Date | null): void {
  const cooking = order.kitchenState !== "READY";
  if (cooking) {
    beginReport(order, "marked as ready");
    setKitchenState(order, "READY");
  } else if (order.readyAt || !precedesPickup(order, at)) return;
  order.readyAt = reportedTime(at, draft.now, order.preparingAt ?? order.placedAt);
  draft.record("ORDER_READY", { order, at: order.readyAt });
  noteEarlyStart(order, order.readyAt);
  if (cooking) replan(draft, order);
}

/** Food that is done, or nearly, before it was to be started was not put off. If it was wanted at once, it began as usual. */
function noteEarlyStart(order: OrderDraft, at: Date): void {
  if (!order.cookAt || at > order.cookAt) return;
  setCookAt(order, order.deliverFrom && latest(order.placedAt, addMinutes(at, -prepMinutesOf(order))));
}

export function setReadyTime(draft: Draft, order: OrderDraft, readyAt: Date): void {
  if (order.quoteRevised && !order.almostReadyAt && order.quoteAt?.getTime() === readyAt.getTime()) return;
  if (
    readyAt < order.placedAt ||
    readyAt > addMinutes(latest(draft.now, order.deliverFrom), HORIZON_MINUTES)
  ) {
    const message = "A ready time must be after the order was placed, and within a day from now.";
    throw new ApiError("INVALID_INPUT", message, "readyAt");
  }
  const laterMinutes = toMinutes(readyAt) - toMinutes(expectedReadyAt(draft, order, draft.now));
  requote(draft, order, { readyAt, laterMinutes, at: draft.now });
}

export function addDelay(draft: Draft, order: OrderDraft, minutes: number, given?: Date | null): void {
  const at = reportedTime(given, draft.now, order.placedAt);
  const readyAt = addMinutes(expectedReadyAt(draft, order, at), minutes);
  requote(draft, order, { readyAt, laterMinutes: minutes, at });
}

export function undoLastReport(draft: Draft, order: OrderDraft, at?: Date | null): void {
  if (!awaitsPickup(order)) throw transitionError(order, "taken back");
  if (!order.kitchenUndo) return;
  const { quoteMinute, almostReadyMinute, ...columns } = order.kitchenUndo;
  Object.assign(order, columns, { kitchenUndo: null, readyAt: null });
  order.quoteAt = quoteMinute === undefined ? null : fromMinutes(quoteMinute);
  order.almostReadyAt = almostReadyMinute === undefined ? null : fromMinutes(almostReadyMinute);
  if (order.kitchenState === "RECEIVED") order.preparingAt = null;
  draft.record("ORDER_KITCHEN_UNDONE", { order, at: reportedTime(at, draft.now, order.placedAt) });
  // The report may have brought the start of cooking forward.
  if (order.deliverFrom && order.kitchenState === "RECEIVED" && !order.riderId)
    scheduleForWindow(draft, order);
  replan(draft, order);
}

/** Whether a report that arrives after the pickup was made before it. If so, its time is still recorded. */
function precedesPickup({ pickedUpAt }: OrderRow, at?: Date | null): boolean {
  return at != null && pickedUpAt !== null && at < pickedUpAt;
}

/**
 * What a delay that is asked for at `at` is added to. A first quote that is earlier than the forecast is passed
 * over, or asking for five minutes more could bring the rider sooner.
 */
function expectedReadyAt(draft: Draft, order: OrderRow, at: Date): Date {
  if (order.quoteRevised && !order.almostReadyAt) return latest(at, order.quoteAt);
  const { median } = draft.learned.forecast.estimate(prepQuery(order), toMinutes(at));
  return latest(at, order.almostReadyAt ? null : order.quoteAt, fromMinutes(median));
}

function requote(
  draft: Draft,
  order: OrderDraft,
  { readyAt, laterMinutes, at }: { readyAt: Date; laterMinutes: number; at: Date },
): void {
  beginReport(order, "given another ready time");
  if (order.kitchenState === "READY")
    throw transitionError(order, "given another ready time", { state: "READY" });
  order.quoteAt = readyAt;
  order.quoteRevised = true;
  order.almostReadyAt = null;
  order.delayMinutes = Math.max(0, order.delayMinutes + laterMinutes);
  draft.record("ORDER_READY_TIME_CHANGED", { order, at, values: { laterMinutes: Math.round(laterMinutes) } });
  replan(draft, order);
}

/** Checks that the order is still in the kitchen, and notes how to undo the report. */
function beginReport(order: OrderDraft, action: string): void {
  if (!awaitsPickup(order)) throw transitionError(order, action);
  const { kitchenState, quoteRevised, delayMinutes } = order;
  const [quoteMinute, almostReadyMinute] = [toMinutes(order.quoteAt), toMinutes(order.almostReadyAt)];
  order.kitchenUndo = { kitchenState, quoteMinute, almostReadyMinute, quoteRevised, delayMinutes };
}

/** The order's own rider hears at once. Whether another should have it is for the next stage. */
function replan(draft: Draft, order: OrderRow): void {
  if (order.riderId) draft.redirect(draft.rider(order.riderId));
  if (!isBooked(order)) draft.requestStage("READY_TIME");
}
