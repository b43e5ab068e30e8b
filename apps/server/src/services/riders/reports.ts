// Each report names its order, so one that is sent twice or late cannot land on another stop.
import { z } from "zod";
import type { StopKind } from "#model";
import type { Draft } from "../../domain/draft.js";
import type { LateReport } from "../../domain/late-reports.js";
import { amountSchema } from "../../domain/money/amounts.js";
import { orderIdsSchema } from "../../domain/orders/order-input.js";
import { awaitsPickup } from "../../domain/orders/states.js";
import { arriveAtDoor, endDelivery } from "../../domain/riders/dropoffs.js";
import { noteHeard } from "../../domain/riders/location.js";
import { dismissNotice } from "../../domain/riders/notices.js";
import { arriveAtMerchant } from "../../domain/riders/pickups.js";
import { applyDelivery, applyPickup, decline } from "../../domain/riders/reports.js";
import { undoPointOf } from "../../domain/riders/undo.js";
import type { OrderDraft, OrderRow, RiderDraft, RiderRow } from "../../domain/rows.js";
import type { Event } from "../../generated/client.js";
import type { Transaction } from "../../platform/database/transaction.js";
import { ApiError, parseInput } from "../../platform/errors.js";
import { cleanImage } from "../../platform/images.js";
import { requireFound } from "../../platform/require-found.js";
import { reportedTime } from "../../platform/time.js";
import { optionalText, reasonSchema, type Optional } from "../../platform/validation.js";
import { readOrderEvents } from "../../store/events/loaders.js";
import { changeRider } from "../../store/riders/change-rider.js";
import { loadRiderOwner } from "../../store/riders/loaders.js";
import { saveUndoPoint } from "../../store/riders/undo-points.js";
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
  return commitThenRefuse(context, { riderId, at }, ids, async (draft, rider, tx) => {
    const orders = [];
    for (const order of ids.map((id) => draft.order(id, "orderIds"))) {
      if (!(await repeatsOrderReport(context, tx, "ORDER_PICKED_UP", order, at))) orders.push(order);
    }
    const waiting = orders.filter(awaitsPickup);
    const points = waiting.map((order) => undoPointOf(draft, rider, order, "PICKED_UP"));
    const error = applyPickup(draft, rider, orders, at, await historyUnlessOwn(tx, rider, orders));
    for (const [index, order] of waiting.entries())
      if (order.state === "PICKED_UP") await saveUndoPoint(tx, order, "PICKED_UP", points[index]!);
    return orders.length === ids.length ? error : undefined;
  });
}

const deliverySchema = z.object({
  pin: optionalText(20),
  image: z.string().nullish(),
  noProofReason: reasonSchema,
  cashCollected: amountSchema.nullish(),
});

export async function reportDelivered(
  context: CommandContext,
  args: OrderReport & z.input<typeof deliverySchema>,
): Promise<RiderRow> {
  const { orderId, at } = args;
  const { pin, image, noProofReason, cashCollected } = parseInput(deliverySchema, args);
  const jpeg = image ? await cleanImage(image, "image") : undefined;
  const proof = { pin, hasImage: jpeg !== undefined, skipReason: noProofReason };
  return commitThenRefuse(context, args, [orderId], async (draft, rider, tx) => {
    const order = draft.order(orderId);
    const point = order.state === "PICKED_UP" ? undoPointOf(draft, rider, order, "DELIVERED") : undefined;
    if (point && (await repeatsOrderReport(context, tx, "ORDER_DELIVERED", order, at))) return undefined;
    const history = await historyUnlessOwn(tx, rider, [order]);
    const error = applyDelivery(draft, rider, order, { at, proof, cashCollected }, history);
    if (error || !point) return error;
    await saveUndoPoint(tx, order, "DELIVERED", point);
    if (jpeg) await tx.db.proofImage.create({ data: { orderId, jpeg } });
    return undefined;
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
    if (await repeatsOrderReport(context, tx, type, order, at)) return;
    rule(draft, rider, order);
    if (draft.events.length > 0) noteHeard(rider, reportedTime(at, draft.now));
  });
}

/** Stores what `work` did, and then throws the error that it returned, if any. */
async function commitThenRefuse(
  context: CommandContext,
  { riderId, at }: RiderReport,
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
      const error = await work(draft, rider, tx);
      if (draft.events.length > 0) noteHeard(rider, reportedTime(at, draft.now));
      return error ?? rider;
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
