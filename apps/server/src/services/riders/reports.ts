// Each report names its order, so one that is sent twice or late cannot land on another stop.
import type { StopKind } from "#model";
import type { Draft } from "../../domain/draft.js";
import type { LateReport } from "../../domain/late-reports.js";
import { orderIdsSchema } from "../../domain/orders/order-input.js";
import { arriveAtDoor, endDelivery } from "../../domain/riders/dropoffs.js";
import { dismissNotice } from "../../domain/riders/notices.js";
import { arriveAtMerchant } from "../../domain/riders/pickups.js";
import { applyDelivery, applyPickup, decline } from "../../domain/riders/reports.js";
import type { OrderDraft, OrderRow, RiderDraft, RiderRow } from "../../domain/rows.js";
import type { Event } from "../../generated/client.js";
import type { Transaction } from "../../platform/database/transaction.js";
import { ApiError, parseInput } from "../../platform/errors.js";
import { requireFound } from "../../platform/require-found.js";
import { reasonSchema, type Optional } from "../../platform/validation.js";
import { readOrderEvents } from "../../store/events/loaders.js";
import { changeRider } from "../../store/riders/change-rider.js";
import { loadRiderOwner } from "../../store/riders/loaders.js";
import { changeZone, type CommandContext } from "../../store/zones/change-zone.js";
import type { Context } from "../context.js";
import { repeatsOrderReport } from "../late-reports.js";

export interface RiderReport {
  riderId: string;
  at?: Date | null;
}

export type OrderReport = RiderReport & { orderId: string };

export function reportArrived(
  context: CommandContext,
  args: OrderReport & { kind: StopKind },
): Promise<RiderRow> {
  const arrive = args.kind === "pickup" ? arriveAtMerchant : arriveAtDoor;
  return reportOnOrder(context, "ORDER_RIDER_ARRIVED", args, (draft, rider, order) =>
    arrive(draft, rider, order, args.at),
  );
}

export async function reportPickedUp(
  context: CommandContext,
  { riderId, orderIds, at }: RiderReport & { orderIds: string[] },
): Promise<RiderRow> {
  const ids = parseInput(orderIdsSchema, orderIds, "orderIds");
  return commitThenRefuse(context, riderId, ids, async (draft, rider, tx) => {
    const orders = [];
    for (const order of ids.map((id) => draft.order(id, "orderIds"))) {
      if (!(await repeatsOrderReport(context, tx, "ORDER_PICKED_UP", order, at))) orders.push(order);
    }
    const error = applyPickup(draft, rider, orders, at, await historyUnlessOwn(tx, rider, orders));
    return orders.length === ids.length ? error : undefined;
  });
}

export function reportDelivered(
  context: CommandContext,
  { riderId, orderId, at }: OrderReport,
): Promise<RiderRow> {
  return commitThenRefuse(context, riderId, [orderId], async (draft, rider, tx) => {
    const order = draft.order(orderId);
    return applyDelivery(draft, rider, order, at, await historyUnlessOwn(tx, rider, [order]));
  });
}

export async function reportFailed(
  context: CommandContext,
  args: OrderReport & Optional<{ reason: string; refused: boolean }>,
): Promise<RiderRow> {
  const reason = parseInput(reasonSchema, args.reason, "reason");
  const state = args.refused ? "REFUSED" : "FAILED";
  return reportOnOrder(context, "ORDER_FAILED", args, (draft, rider, order) =>
    endDelivery(draft, rider, order, { state, reason, at: args.at }),
  );
}

export async function declineOrder(
  context: CommandContext,
  args: OrderReport & { reason?: string | null },
): Promise<RiderRow> {
  const reason = parseInput(reasonSchema, args.reason, "reason");
  return reportOnOrder(context, "ORDER_DECLINED", args, (draft, rider, order) =>
    decline(draft, rider, order, { reason, at: args.at }),
  );
}

export function dismissRiderNotice(context: Context, riderId: string, orderId: string): Promise<RiderRow> {
  const reader = context.actor.role === "RIDER" ? "RIDER" : "DISPATCHER";
  return changeRider(context, riderId, [], (draft, rider) => dismissNotice(draft, rider, orderId, reader));
}

/** Applies `rule`, unless the report is a late repeat of one that recorded `type`. */
function reportOnOrder(
  context: CommandContext,
  type: LateReport["type"],
  { riderId, orderId, at }: OrderReport,
  rule: (draft: Draft, rider: RiderDraft, order: OrderDraft) => void,
): Promise<RiderRow> {
  return changeRider(context, riderId, [orderId], async (draft, rider, tx) => {
    const order = draft.order(orderId);
    if (!(await repeatsOrderReport(context, tx, type, order, at))) rule(draft, rider, order);
  });
}

/** Stores what `work` did, and then throws the error that it returned, if any. */
async function commitThenRefuse(
  context: CommandContext,
  riderId: string,
  orderIds: string[],
  work: (draft: Draft, rider: RiderDraft, tx: Transaction) => Promise<ApiError | undefined>,
): Promise<RiderRow> {
  const { zoneId } = requireFound(await loadRiderOwner(context, riderId), "rider", riderId);
  const result = await changeZone(
    context,
    zoneId,
    { riders: [riderId], orders: orderIds },
    async (draft, tx) => {
      const rider = draft.rider(riderId);
      return (await work(draft, rider, tx)) ?? rider;
    },
  );
  if (result instanceof ApiError) throw result;
  return result;
}

/** The usual report is about the rider's own open orders, and needs no history. */
async function historyUnlessOwn(tx: Transaction, rider: RiderRow, orders: OrderRow[]): Promise<Event[]> {
  const ids = orders
    .filter(({ riderId, state }) => riderId !== rider.id || state === "CANCELLED")
    .map(({ id }) => id);
  return ids.length > 0 ? readOrderEvents(tx, ids) : [];
}
