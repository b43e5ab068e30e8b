import { z } from "zod";
import type { StopKind } from "#model";
import { amountSchema } from "../../domain/money/amounts.js";
import { orderIdsSchema } from "../../domain/orders/order-input.js";
import { dismissNotice } from "../../domain/riders/notices.js";
import {
  mayBeOvertaken,
  tapArrived,
  tapDeclined,
  tapDelivered,
  tapFailed,
  tapPickedUp,
  type OrderReport,
  type RiderReport,
} from "../../domain/riders/taps.js";
import type { RiderRow } from "../../domain/rows.js";
import { parseInput } from "../../platform/errors.js";
import { cleanImage } from "../../platform/images.js";
import { optionalText, reasonSchema, type Optional } from "../../platform/validation.js";
import { hasMadeStopSince } from "../../store/events.js";
import { saveUndoPoint } from "../../store/riders/undo-points.js";
import { changeRider, type CommandContext } from "../../store/zones/change-zone.js";
import type { Context } from "../context.js";

export function reportArrived(
  context: CommandContext,
  args: OrderReport & { kind: StopKind },
): Promise<RiderRow> {
  const { riderId, orderId, at } = args;
  return changeRider(context, riderId, { orders: [orderId] }, async (draft, rider, tx) => {
    const isOvertaken =
      mayBeOvertaken(rider, draft.order(orderId, "orderId"), at) && (await hasMadeStopSince(tx, riderId, at));
    return tapArrived(draft, args, isOvertaken);
  });
}

export async function reportPickedUp(
  context: CommandContext,
  args: RiderReport & { orderIds: string[] },
): Promise<RiderRow> {
  const orderIds = parseInput(orderIdsSchema, args.orderIds, "orderIds");
  return changeRider(context, args.riderId, { orders: orderIds }, (draft, _rider, tx) =>
    tapPickedUp(draft, { ...args, orderIds }, (...point) => saveUndoPoint(tx, ...point)),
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
  const { riderId, orderId, at } = args;
  const { pin, image, noProofReason, cashCollected } = parseInput(deliverySchema, args);
  const jpeg = image ? await cleanImage(image, "image") : undefined;
  const proof = { pin, hasImage: jpeg !== undefined, skipReason: noProofReason };
  return changeRider(context, riderId, { orders: [orderId] }, async (draft, _rider, tx) => {
    let isDelivered = false;
    const refusal = tapDelivered(draft, { riderId, orderId, at, proof, cashCollected }, (...point) => {
      saveUndoPoint(tx, ...point);
      isDelivered = true;
    });
    if (isDelivered && jpeg) await tx.db.proofImage.create({ data: { orderId, jpeg } });
    return refusal;
  });
}

export async function reportFailed(
  context: CommandContext,
  args: OrderReport & Optional<{ reason: string; refused: boolean }>,
): Promise<RiderRow> {
  const reason = parseInput(reasonSchema, args.reason, "reason");
  const state = args.refused ? "REFUSED" : "FAILED";
  return changeRider(context, args.riderId, { orders: [args.orderId] }, (draft) =>
    tapFailed(draft, { ...args, state, reason }),
  );
}

export async function declineOrder(
  context: CommandContext,
  args: OrderReport & { reason?: string | null },
): Promise<RiderRow> {
  const reason = parseInput(reasonSchema, args.reason, "reason");
  return changeRider(context, args.riderId, { orders: [args.orderId] }, (draft) =>
    tapDeclined(draft, { ...args, reason }),
  );
}

export function dismissRiderNotice(
  context: Context,
  riderId: string,
  orderId?: string | null,
): Promise<RiderRow> {
  const reader = context.actor.role === "RIDER" ? "RIDER" : "DISPATCHER";
  return changeRider(context, riderId, {}, (draft, rider) => dismissNotice(draft, rider, orderId, reader));
}
