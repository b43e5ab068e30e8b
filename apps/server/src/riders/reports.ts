import { z } from "zod";
import { reasonSchema } from "../common/values.js";
import { checked } from "../core/errors.js";
import type { Changer } from "../state/change.js";
import type { RiderRow } from "../state/rows.js";
import { changeRider } from "./change.js";
import { arriveAtDoor, endDelivery, type Ending } from "./dropoffs.js";
import type { ArrivedArgs, FailedArgs, PickedUpArgs, TapArgs } from "./report-types.js";
import { arriveAtMerchant, pickUp } from "./pickups.js";

// Each report names its order, so one that is sent twice or late cannot land on another stop.

const orderIdsSchema = z
  .array(z.string())
  .min(1, "Name at least one order.")
  .max(100, "Name at most 100 orders.");

export function reportArrived(
  changer: Changer,
  { riderId, orderId, kind, at }: ArrivedArgs,
): Promise<RiderRow> {
  const arrive = kind === "pickup" ? arriveAtMerchant : arriveAtDoor;
  return changeRider(changer, riderId, [orderId], (draft, rider) =>
    arrive(draft, rider, draft.order(orderId), at),
  );
}

export async function reportPickedUp(
  changer: Changer,
  { riderId, orderIds, at }: PickedUpArgs,
): Promise<RiderRow> {
  const ids = [...new Set(checked(orderIdsSchema, orderIds, "orderIds"))];
  return changeRider(changer, riderId, ids, (draft, rider) =>
    pickUp(
      draft,
      rider,
      ids.map((id) => draft.order(id, "orderIds")),
      at,
    ),
  );
}

export function reportDelivered(changer: Changer, args: TapArgs): Promise<RiderRow> {
  return reportEnding(changer, args, { state: "DELIVERED" });
}

export async function reportFailed(changer: Changer, args: FailedArgs): Promise<RiderRow> {
  const reason = checked(reasonSchema, args.reason, "reason");
  return reportEnding(changer, args, { state: args.refused ? "REFUSED" : "FAILED", reason });
}

function reportEnding(
  changer: Changer,
  { riderId, orderId, at }: TapArgs,
  ending: Ending,
): Promise<RiderRow> {
  return changeRider(changer, riderId, [orderId], (draft, rider) =>
    endDelivery(draft, rider, draft.order(orderId), { ...ending, at }),
  );
}
