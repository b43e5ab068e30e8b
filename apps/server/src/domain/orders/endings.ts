import type { Event } from "../../generated/client.js";
import { ApiError } from "../../platform/errors.js";
import { addMinutes, fromMinutes, latest } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import { eventDetail } from "../events.js";
import { learnPrepTime } from "../learning/teach.js";
import { noteCancelledInBag } from "../riders/notices.js";
import { removeFromRoute, requireRoom, requireTags } from "../routes/stops.js";
import { requireNotArchived, type OrderDraft, type OrderRow } from "../rows.js";
import { scheduleForWindow } from "./booking.js";
import { windowPickupOf } from "./cooking-time.js";
import { MAX_CARRY_MINUTES } from "./limits.js";
import { endRide } from "./rides.js";
import { isBooked } from "./states.js";
import { closeOrder, requireNotHeld, setState, transitionError } from "./transitions.js";

export const REOPENED = {
  closedAt: null,
  closeReason: null,
  lastStage: null,
  distanceCost: null,
  waitingCost: null,
  overtimeCost: null,
  deliveryCost: null,
} satisfies Partial<OrderRow>;

const UNCOOKED = {
  riderId: null,
  kitchenState: "RECEIVED",
  quoteRevised: true,
  delayMinutes: 0,
  kitchenUndo: null,
  preparingAt: null,
  almostReadyAt: null,
  readyAt: null,
  riderArrivedAt: null,
  pickedUpAt: null,
} satisfies Partial<OrderRow>;

export function cancel(draft: Draft, order: OrderDraft, reason?: string | null): void {
  if (order.state === "CANCELLED") return;
  const wasBooked = isBooked(order);
  if (order.state === "PICKED_UP") noteCancelledInBag(draft, order);
  removeFromRoute(draft, order);
  closeOrder(draft, order, "CANCELLED", draft.now, reason);
  if (!order.pickedUpAt) {
    endRide(draft, order);
    order.riderId = null;
  }
  learnPrepTime(draft, order);
  if (!wasBooked) draft.requestStage("ORDER_CANCELLED");
}

/** The promise stays as it was, and so do the metres and the waiting of the first try. */
export function retry(draft: Draft, order: OrderDraft, cookAgain: boolean): void {
  if (order.state !== "FAILED" || !order.live) throw transitionError(order, "tried again");
  const rider = draft.rider(order.riderId!);
  if (!cookAgain) {
    requireNotHeld(order);
    requireNotArchived(rider, "cookAgain");
    requireRoom(draft, rider, [order], "cookAgain");
    requireTags(draft, rider, order, "cookAgain");
    if (order.deliverFrom && order.deliverFrom > addMinutes(draft.now, MAX_CARRY_MINUTES)) {
      const message = `The window of order ${order.number} is more than ${MAX_CARRY_MINUTES / 60} hours off, so it must be cooked again.`;
      throw new ApiError("IMPOSSIBLE_TRANSITION", message, "cookAgain");
    }
  }
  endRide(draft, order);
  setState(order, cookAgain ? "OPEN" : "PICKED_UP");
  Object.assign(order, REOPENED);
  if (cookAgain) {
    const { medianPrepMinutes } = draft.learned.kitchenRecord(order.merchantId);
    order.learned = true;
    Object.assign(order, UNCOOKED, { quoteAt: addMinutes(draft.now, medianPrepMinutes) });
  } else draft.redirect(rider);
  draft.record("ORDER_RETRIED", { order, values: { cookAgain } });
  if (cookAgain && order.deliverFrom) {
    const pickup = windowPickupOf(draft.zone, draft.merchant(order.merchantId), order);
    order.quoteAt = latest(order.quoteAt!, fromMinutes(pickup));
    scheduleForWindow(draft, order);
  }
  draft.requestStage("DISPATCHER");
}

/** Whether the order's last retry was of this kind. Sentences are compared, since some events have no values. */
export function repeatsRetry(history: readonly Event[], cookAgain: boolean): boolean {
  const last = history.findLast(({ type }) => type === "ORDER_RETRIED");
  return last !== undefined && eventDetail(last) === eventDetail({ ...last, values: { cookAgain } });
}

export function dismiss(draft: Draft, order: OrderDraft): void {
  if (order.state !== "FAILED") throw transitionError(order, "dismissed");
  if (!order.live) return;
  order.live = false;
  draft.record("ORDER_DISMISSED", { order });
}
