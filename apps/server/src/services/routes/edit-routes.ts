import { orderIdsSchema } from "../../domain/orders/order-input.js";
import { awaitsPickup } from "../../domain/orders/states.js";
import { transitionError } from "../../domain/orders/transitions.js";
import {
  assign,
  assignAll,
  handOver,
  pin,
  setSequence,
  type Assignment,
  type RouteEdit,
} from "../../domain/routes/edits.js";
import { removeLockedStops } from "../../domain/routes/stops.js";
import type { OrderRow, RiderRow } from "../../domain/rows.js";
import { parseInput } from "../../platform/errors.js";
import { requireFound } from "../../platform/require-found.js";
import { changeOrder } from "../../store/orders/change-order.js";
import { changeRider } from "../../store/riders/change-rider.js";
import { loadRiderOwner } from "../../store/riders/loaders.js";
import { changeZone, type CommandContext } from "../../store/zones/change-zone.js";

export function assignOrder(context: CommandContext, args: Assignment): Promise<OrderRow> {
  return changeOrder(context, args.orderId, (draft) => assign(draft, args), [args.riderId]);
}

export function setRoute(context: CommandContext, args: RouteEdit): Promise<RiderRow> {
  return changeRider(
    context,
    args.riderId,
    args.stops.map((stop) => stop.orderId),
    (draft) => setSequence(draft, args),
  );
}

export function unlockRoute(context: CommandContext, riderId: string): Promise<RiderRow> {
  return changeRider(context, riderId, [], (draft, rider) => {
    if (!rider.lockedStops) return;
    rider.lockedStops = null;
    draft.record("RIDER_ROUTE_UNLOCKED", { riderId });
    draft.requestStage("DISPATCHER");
  });
}

export function pinOrder(context: CommandContext, orderId: string): Promise<OrderRow> {
  return changeOrder(context, orderId, (draft, order) => {
    if (!order.riderId || !awaitsPickup(order)) throw transitionError(order, "pinned");
    pin(draft, order);
  });
}

export function unpinOrder(context: CommandContext, orderId: string): Promise<OrderRow> {
  return changeOrder(context, orderId, (draft, order) => {
    if (!order.pinned) return;
    order.pinned = false;
    removeLockedStops(draft.rider(order.riderId!), order);
    draft.record("ORDER_UNPINNED", { order });
    draft.requestStage("DISPATCHER");
  });
}

export function handOverOrder(context: CommandContext, args: Assignment): Promise<OrderRow> {
  return changeOrder(context, args.orderId, (draft) => handOver(draft, args), [args.riderId]);
}

export async function assignOrders(
  context: CommandContext,
  given: string[],
  riderId: string,
): Promise<OrderRow[]> {
  const orders = parseInput(orderIdsSchema, given, "orderIds");
  const { zoneId } = requireFound(await loadRiderOwner(context, riderId), "rider", riderId);
  return changeZone(context, zoneId, { orders, riders: [riderId] }, (draft) => {
    assignAll(draft, orders, riderId);
    return orders.map((id) => draft.order(id));
  });
}
