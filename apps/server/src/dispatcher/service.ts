import { addMinutes } from "../common/time.js";
import { kitchenRecord } from "../merchants/mode.js";
import { changeOrder } from "../orders/service.js";
import { awaitsPickup, impossible, setState } from "../orders/transitions.js";
import { unlock } from "../riders/route.js";
import { changeRider } from "../riders/change.js";
import type { Changer } from "../state/change.js";
import type { OrderRow, RiderRow } from "../state/rows.js";
import { assign, handOver, pin, requireRoom, sequence } from "./edits.js";
import type { AssignmentArgs, RouteArgs } from "./types.js";

export function assignOrder(changer: Changer, args: AssignmentArgs): Promise<OrderRow> {
  return changeOrder(changer, args.orderId, (draft) => assign(draft, args), [args.riderId]);
}

export function setRoute(changer: Changer, args: RouteArgs): Promise<RiderRow> {
  return changeRider(
    changer,
    args.riderId,
    args.stops.map((stop) => stop.orderId),
    (draft) => sequence(draft, args),
  );
}

export function unlockRoute(changer: Changer, riderId: string): Promise<RiderRow> {
  return changeRider(changer, riderId, [], (draft, rider) => {
    if (!rider.lockedStops) return;
    rider.lockedStops = null;
    draft.record("RIDER_ROUTE_UNLOCKED", { riderId });
    draft.requestStage("DISPATCHER");
  });
}

export function pinOrder(changer: Changer, orderId: string): Promise<OrderRow> {
  return changeOrder(changer, orderId, (draft, order) => {
    if (!order.riderId || !awaitsPickup(order)) throw impossible(order, "pinned");
    pin(draft, order);
  });
}

export function unpinOrder(changer: Changer, orderId: string): Promise<OrderRow> {
  return changeOrder(changer, orderId, (draft, order) => {
    if (!order.pinned) return;
    order.pinned = false;
    unlock(draft.rider(order.riderId!), order);
    draft.record("ORDER_UNPINNED", { order });
    draft.requestStage("DISPATCHER");
  });
}

export function handOverOrder(changer: Changer, args: AssignmentArgs): Promise<OrderRow> {
  return changeOrder(changer, args.orderId, (draft) => handOver(draft, args), [args.riderId]);
}

/** The promise stays as it was, and so do the metres and the waiting of the first try. */
export function retryOrder(changer: Changer, orderId: string, cookAgain: boolean): Promise<OrderRow> {
  return changeOrder(changer, orderId, (draft, order) => {
    if (!order.closedAt) return;
    if (order.state !== "FAILED" || !order.live) throw impossible(order, "tried again");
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

const REOPENED = {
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
  preparingAt: null,
  readyAt: null,
  riderArrivedAt: null,
  pickedUpAt: null,
} satisfies Partial<OrderRow>;

export function dismissOrder(changer: Changer, orderId: string): Promise<OrderRow> {
  return changeOrder(changer, orderId, (draft, order) => {
    if (order.state !== "FAILED") throw impossible(order, "dismissed");
    if (!order.live) return;
    order.live = false;
    draft.record("ORDER_DISMISSED", { order });
  });
}
