// Each report names its order, so one that is sent twice or late cannot land on another stop.
import { z } from "zod";
import type { StopKind } from "#model";
import { arriveAtDoor, endDelivery, type DeliveryOutcome } from "../../domain/riders/dropoffs.js";
import { arriveAtMerchant, pickUp } from "../../domain/riders/pickups.js";
import type { RiderRow } from "../../domain/rows.js";
import { parseInput } from "../../platform/errors.js";
import { reasonSchema, type Optional } from "../../platform/validation.js";
import { changeRider } from "../../store/riders/change-rider.js";
import type { CommandContext } from "../../store/zones/change-zone.js";

export interface RiderReport {
  riderId: string;
  at?: Date | null;
}

export type OrderReport = RiderReport & { orderId: string };

const orderIdsSchema = z
  .array(z.string())
  .min(1, "Name at least one order.")
  .max(100, "Name at most 100 orders.");

export function reportArrived(
  context: CommandContext,
  { riderId, orderId, kind, at }: OrderReport & { kind: StopKind },
): Promise<RiderRow> {
  const arrive = kind === "pickup" ? arriveAtMerchant : arriveAtDoor;
  return changeRider(context, riderId, [orderId], (draft, rider) =>
    arrive(draft, rider, draft.order(orderId), at),
  );
}

export async function reportPickedUp(
  context: CommandContext,
  { riderId, orderIds, at }: RiderReport & { orderIds: string[] },
): Promise<RiderRow> {
  const ids = [...new Set(parseInput(orderIdsSchema, orderIds, "orderIds"))];
  return changeRider(context, riderId, ids, (draft, rider) =>
    pickUp(
      draft,
      rider,
      ids.map((id) => draft.order(id, "orderIds")),
      at,
    ),
  );
}

export function reportDelivered(context: CommandContext, args: OrderReport): Promise<RiderRow> {
  return reportEnding(context, args, { state: "DELIVERED" });
}

export async function reportFailed(
  context: CommandContext,
  args: OrderReport & Optional<{ reason: string; refused: boolean }>,
): Promise<RiderRow> {
  const reason = parseInput(reasonSchema, args.reason, "reason");
  return reportEnding(context, args, { state: args.refused ? "REFUSED" : "FAILED", reason });
}

function reportEnding(
  context: CommandContext,
  { riderId, orderId, at }: OrderReport,
  ending: DeliveryOutcome,
): Promise<RiderRow> {
  return changeRider(context, riderId, [orderId], (draft, rider) =>
    endDelivery(draft, rider, draft.order(orderId), { ...ending, at }),
  );
}
