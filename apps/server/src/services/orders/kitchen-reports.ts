import { z } from "zod";
import {
  beginReport,
  expectedReadyAt,
  precedesPickup,
  replan,
  requote,
} from "../../domain/orders/kitchen-reports.js";
import { awaitsPickup, setKitchenState, transitionError } from "../../domain/orders/transitions.js";
import type { OrderRow } from "../../domain/rows.js";
import { ApiError, parseInput } from "../../platform/errors.js";
import { addMinutes, fromMinutes, reportedTime, timeSchema, toMinutes } from "../../platform/time.js";
import { numberBetween, optionalText } from "../../platform/validation.js";
import { changeOrder } from "../../store/orders/change-order.js";
import type { CommandContext } from "../../store/zones/change-zone.js";
import { HORIZON_MINUTES } from "./place-order.js";

const REMEMBERED_REQUESTS = 20;
const delaySchema = z.object({ minutes: numberBetween(1, 240), requestId: optionalText(100) });

export function reportPreparing(
  context: CommandContext,
  orderId: string,
  at?: Date | null,
): Promise<OrderRow> {
  return changeOrder(context, orderId, (draft, order) => {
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
export function reportReady(context: CommandContext, orderId: string, at?: Date | null): Promise<OrderRow> {
  return changeOrder(context, orderId, (draft, order) => {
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

export async function reportReadyTime(
  context: CommandContext,
  orderId: string,
  given: Date,
): Promise<OrderRow> {
  const readyAt = parseInput(timeSchema, given, "readyAt");
  return changeOrder(context, orderId, (draft, order) => {
    if (order.quoteAt?.getTime() === readyAt.getTime()) return;
    if (readyAt < order.placedAt || readyAt > addMinutes(draft.now, HORIZON_MINUTES)) {
      const message = "A ready time must be after the order was placed, and within a day from now.";
      throw new ApiError("INVALID_INPUT", message, "readyAt");
    }
    const laterMinutes = toMinutes(readyAt) - toMinutes(expectedReadyAt(draft, order, draft.now));
    requote(draft, order, { readyAt, laterMinutes, at: draft.now });
  });
}

export async function delayOrder(
  context: CommandContext,
  args: z.input<typeof delaySchema> & { orderId: string; at?: Date | null },
): Promise<OrderRow> {
  const { minutes, requestId } = parseInput(delaySchema, args);
  return changeOrder(context, args.orderId, (draft, order) => {
    if (requestId && order.requestIds.includes(requestId)) return;
    if (requestId) order.requestIds = [...order.requestIds, requestId].slice(-REMEMBERED_REQUESTS);
    const at = reportedTime(args.at, draft.now, order.placedAt);
    const readyAt = addMinutes(expectedReadyAt(draft, order, at), minutes);
    requote(draft, order, { readyAt, laterMinutes: minutes, at });
  });
}

export function undoKitchenReport(
  context: CommandContext,
  orderId: string,
  at?: Date | null,
): Promise<OrderRow> {
  return changeOrder(context, orderId, (draft, order) => {
    if (!awaitsPickup(order)) throw transitionError(order, "taken back");
    if (!order.kitchenUndo) return;
    const { quoteMinute, ...columns } = order.kitchenUndo;
    Object.assign(order, columns, { kitchenUndo: null, readyAt: null });
    order.quoteAt = quoteMinute === undefined ? null : fromMinutes(quoteMinute);
    if (order.kitchenState === "RECEIVED") order.preparingAt = null;
    draft.record("ORDER_KITCHEN_UNDONE", { order, at: reportedTime(at, draft.now, order.placedAt) });
    replan(draft, order);
  });
}
