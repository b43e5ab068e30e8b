import { kitchenRecord } from "../../domain/merchants/mode.js";
import { REOPENED, UNCOOKED } from "../../domain/orders/endings.js";
import { learnPrepTime } from "../../domain/orders/learning.js";
import { closeOrder, setState, transitionError } from "../../domain/orders/transitions.js";
import { requireRoom } from "../../domain/routes/edits.js";
import { removeFromRoute } from "../../domain/routes/stops.js";
import type { OrderRow } from "../../domain/rows.js";
import { parseInput } from "../../platform/errors.js";
import { addMinutes } from "../../platform/time.js";
import { reasonSchema } from "../../platform/validation.js";
import { changeOrder } from "../../store/orders/change-order.js";
import type { CommandContext } from "../../store/zones/change-zone.js";

export async function cancelOrder(
  context: CommandContext,
  orderId: string,
  given?: string | null,
): Promise<OrderRow> {
  const reason = parseInput(reasonSchema, given, "reason");
  return changeOrder(context, orderId, (draft, order) => {
    if (order.state === "CANCELLED") return;
    closeOrder(draft, order, "CANCELLED", draft.now, reason);
    removeFromRoute(draft, order);
    if (!order.pickedUpAt) order.riderId = null;
    learnPrepTime(draft, order);
    draft.requestStage("ORDER_CANCELLED");
  });
}

/** The promise stays as it was, and so do the metres and the waiting of the first try. */
export function retryOrder(context: CommandContext, orderId: string, cookAgain: boolean): Promise<OrderRow> {
  return changeOrder(context, orderId, (draft, order) => {
    if (!order.closedAt) return;
    if (order.state !== "FAILED" || !order.live) throw transitionError(order, "tried again");
    const rider = draft.rider(order.riderId!);
    if (!cookAgain) requireRoom(draft, rider, order, "cookAgain");
    setState(order, cookAgain ? "OPEN" : "PICKED_UP");
    Object.assign(order, REOPENED);
    if (cookAgain) {
      const { medianPrepMinutes } = kitchenRecord(draft.zone, draft.merchant(order.merchantId));
      Object.assign(order, UNCOOKED, { quoteAt: addMinutes(draft.now, medianPrepMinutes) });
    } else draft.redirect(rider);
    draft.record("ORDER_RETRIED", { order, detail: cookAgain ? "Cooked again" : "With the same food" });
    draft.requestStage("DISPATCHER");
  });
}

export function dismissOrder(context: CommandContext, orderId: string): Promise<OrderRow> {
  return changeOrder(context, orderId, (draft, order) => {
    if (order.state !== "FAILED") throw transitionError(order, "dismissed");
    if (!order.live) return;
    order.live = false;
    draft.record("ORDER_DISMISSED", { order });
  });
}
