import type { Draft } from "../../domain/draft.js";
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
import { parseInput, requireFound } from "../../platform/errors.js";
import { loadRiderOwner } from "../../store/loaders.js";
import { changeOrder, changeRider, changeZone, type CommandContext } from "../../store/zones/change-zone.js";
import type { Context } from "../context.js";
import { roadsForEdit } from "../roads/route-roads.js";

export function unlockRoute(context: CommandContext, riderId: string): Promise<RiderRow> {
  return changeRider(context, riderId, {}, (draft, rider) => {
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

export async function assignOrders(context: Context, given: string[], riderId: string): Promise<OrderRow[]> {
  const orders = parseInput(orderIdsSchema, given, "orderIds");
  const { zoneId } = requireFound(await loadRiderOwner(context, riderId), "rider", riderId);
  const addRoads = await roadsForEdit(context, riderId, orders);
  return changeZone(context, zoneId, { orders, riders: [riderId] }, (draft) => {
    addRoads(draft);
    assignAll(draft, orders, riderId);
    return orders.map((id) => draft.order(id));
  });
}

export const assignOrder = (context: Context, args: Assignment) => moveOrder(context, args, assign);
export const handOverOrder = (context: Context, args: Assignment) => moveOrder(context, args, handOver);

async function moveOrder(context: Context, args: Assignment, edit: typeof assign): Promise<OrderRow> {
  const addRoads = await roadsForEdit(context, args.riderId, [args.orderId]);
  const work = (draft: Draft) => {
    addRoads(draft);
    edit(draft, args);
  };
  return changeOrder(context, args.orderId, work, [args.riderId]);
}

export async function setRoute(context: Context, args: RouteEdit): Promise<RiderRow> {
  const orders = args.stops.map((stop) => stop.orderId);
  const addRoads = await roadsForEdit(context, args.riderId, orders);
  return changeRider(context, args.riderId, { orders }, (draft) => {
    addRoads(draft);
    setSequence(draft, args);
  });
}
