// Each report names its order, so one that is sent twice or late cannot land on another stop.
import { z } from "zod";
import type { StopKind } from "#model";
import type { Draft } from "../../domain/draft.js";
import type { LateReport } from "../../domain/late-reports.js";
import { amountSchema } from "../../domain/money/amounts.js";
import { orderIdsSchema } from "../../domain/orders/order-input.js";
import { awaitsPickup } from "../../domain/orders/states.js";
import { arriveAtDoor, endDelivery } from "../../domain/riders/dropoffs.js";
import { settleInferredArrival } from "../../domain/riders/geofence.js";
import { noteHeard } from "../../domain/riders/location.js";
import { dismissNotice } from "../../domain/riders/notices.js";
import { arriveAtMerchant } from "../../domain/riders/pickups.js";
import { applyDelivery, applyPickup, decline } from "../../domain/riders/reports.js";
import { undoPointOf } from "../../domain/riders/undo.js";
import type { OrderDraft, OrderRow, RiderDraft, RiderRow } from "../../domain/rows.js";
import type { Transaction } from "../../platform/database/transaction.js";
import { parseInput } from "../../platform/errors.js";
import { cleanImage } from "../../platform/images.js";
import { reportedTime } from "../../platform/time.js";
import { optionalText, reasonSchema, type Optional } from "../../platform/validation.js";
import { hasMadeStopSince } from "../../store/events.js";
import { saveUndoPoint } from "../../store/riders/undo-points.js";
import { changeRider, type CommandContext } from "../../store/zones/change-zone.js";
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
  return reportOnOrder(context, "ORDER_RIDER_ARRIVED", args, async (draft, rider, order, tx) => {
    if (mayBeOvertaken(rider, order, args.at) && (await hasMadeStopSince(tx, rider.id, args.at))) return;
    if (args.kind === "dropoff") return arriveAtDoor(draft, rider, order, args.at);
    // Waiting is paid from the arrival, which cannot have come before the order was in their route.
    const given = args.at && draft.historyOf(order).find(({ riderId }) => riderId === rider.id);
    arriveAtMerchant(draft, rider, order, args.at, given?.at);
  });
}

/** The rider has been heard from since they made this report: by a later tap, or by their screen as it reconnected. */
function mayBeOvertaken({ id, heardAt }: RiderRow, order: OrderRow, at?: Date | null): at is Date {
  return order.riderId === id && !!at && !!heardAt && at >= order.placedAt && at < heardAt;
}

export async function reportPickedUp(
  context: CommandContext,
  { riderId, orderIds, at }: RiderReport & { orderIds: string[] },
): Promise<RiderRow> {
  const ids = parseInput(orderIdsSchema, orderIds, "orderIds");
  return applyTap(
    context,
    "ORDER_PICKED_UP",
    { riderId, at },
    ids,
    "orderIds",
    (draft, rider, orders, tx) => {
      const waiting = orders.filter(awaitsPickup);
      const points = waiting.map((order) => undoPointOf(rider, order, "PICKED_UP"));
      const history = draft.historyOf(...notOwn(rider, orders));
      const error = applyPickup(draft, rider, orders, at, history);
      for (const [index, order] of waiting.entries())
        if (order.state === "PICKED_UP") saveUndoPoint(tx, order, "PICKED_UP", points[index]!);
      return orders.length === ids.length ? error : undefined;
    },
  );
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
  return reportOnOrder(context, "ORDER_DELIVERED", args, async (draft, rider, order, tx) => {
    const point = order.state === "PICKED_UP" ? undoPointOf(rider, order, "DELIVERED") : undefined;
    const mayHaveRefusal = (at ?? noProofReason) && order.proofMethod !== "NONE";
    const history = draft.historyOf(...(mayHaveRefusal ? [order] : notOwn(rider, [order])));
    const error = applyDelivery(draft, rider, order, { at, proof, cashCollected }, history);
    if (error || !point) return error;
    saveUndoPoint(tx, order, "DELIVERED", point);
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

export function dismissRiderNotice(
  context: Context,
  riderId: string,
  orderId?: string | null,
): Promise<RiderRow> {
  const reader = context.actor.role === "RIDER" ? "RIDER" : "DISPATCHER";
  return changeRider(context, riderId, [], (draft, rider) => dismissNotice(draft, rider, orderId, reader));
}

/** Applies `rule`, unless the report is a late repeat of one that recorded `type`. */
function reportOnOrder(
  context: CommandContext,
  type: LateReport["type"],
  args: OrderReport,
  rule: (draft: Draft, rider: RiderDraft, order: OrderDraft, tx: Transaction) => unknown,
): Promise<RiderRow> {
  return applyTap(context, type, args, [args.orderId], "orderId", (draft, rider, [order], tx) =>
    rule(draft, rider, order!, tx),
  );
}

/** What every tap about orders has in common. `work` gets the orders for which it is no late repeat, if there are any. */
function applyTap(
  context: CommandContext,
  type: LateReport["type"],
  { riderId, at }: RiderReport,
  orderIds: string[],
  field: string,
  work: (draft: Draft, rider: RiderDraft, orders: OrderDraft[], tx: Transaction) => unknown,
): Promise<RiderRow> {
  return changeRider(context, riderId, orderIds, async (draft, rider, tx) => {
    const orders = orderIds
      .map((id) => draft.order(id, field))
      .filter((order) => !repeatsOrderReport(context, type, order, at, draft.historyOf(order)));
    if (!orders[0]) return undefined;
    settleInferredArrival(draft, rider, reportedTime(at, draft.now, orders[0].placedAt));
    const refusal = await work(draft, rider, orders, tx);
    if (draft.events.length > 0) noteHeard(rider, reportedTime(at, draft.now));
    return refusal;
  });
}

/** The usual report is about the rider's own open orders, and needs no history. */
function notOwn(rider: RiderRow, orders: OrderRow[]): OrderRow[] {
  return orders.filter(({ riderId, state }) => riderId !== rider.id || state === "CANCELLED");
}
