import { z } from "zod";
import { pointSchema } from "../common/point.js";
import { reportedTime, timeSchema } from "../common/time.js";
import { reasonSchema, unlessNull } from "../common/values.js";
import { ApiError, checked } from "../core/errors.js";
import { awaitsPickup, impossible } from "../orders/transitions.js";
import type { Changer } from "../state/change.js";
import type { Draft } from "../state/draft.js";
import type { RiderRow } from "../state/rows.js";
import { changeRider } from "./change.js";
import type { DeclineArgs, DutyArgs } from "./report-types.js";
import { endLeg } from "./riding.js";
import { release, requireOwn } from "./route.js";
import { currentShiftEnd } from "./shifts.js";

const dutySchema = z.object({ position: unlessNull(pointSchema), until: unlessNull(timeSchema) });

export async function setOnDuty(changer: Changer, args: DutyArgs): Promise<RiderRow> {
  const { position, until } = checked(dutySchema, args);
  return changeRider(changer, args.riderId, [], async (draft, rider, { db }) => {
    const { now } = draft;
    const at = reportedTime(args.at, now);
    if (!args.onDuty) {
      // A tap that was kept offline does not end a spell of duty that began after it.
      if (rider.onDutyAt && at >= rider.onDutyAt) goOffDuty(draft, rider, at);
      return;
    }
    if (rider.archived) throw new ApiError("IMPOSSIBLE_TRANSITION", `${rider.name} is archived.`, "riderId");
    const isWorking = rider.onDutyAt !== null && (rider.shiftEndsAt === null || rider.shiftEndsAt > now);
    if (isWorking && (!until || until.getTime() === rider.shiftEndsAt?.getTime())) return;
    if (until && until <= now) throw new ApiError("INVALID_INPUT", "This time has already passed.", "until");

    if (!isWorking) rider.onDutyAt = at;
    rider.shiftEndsAt = until ?? (await currentShiftEnd(db, rider.id, now));
    if (position && !rider.leg) Object.assign(rider, position, { locatedAt: at });
    draft.record(isWorking ? "RIDER_SHIFTS_CHANGED" : "RIDER_ON_DUTY", { riderId: rider.id, at });
    draft.redirect(rider);
    draft.requestStage("RIDER");
  });
}

/** What the rider has not picked up is planned again. What is in the bag stays theirs, to deliver or hand over. */
export function goOffDuty(draft: Draft, rider: RiderRow, at: Date): void {
  if (!rider.onDutyAt) return;
  Object.assign(rider, { onDutyAt: null, shiftEndsAt: null });
  draft.record("RIDER_OFF_DUTY", { riderId: rider.id, at });
  if (rider.leg?.kind !== "dropoff") endLeg(draft, rider);
  const released = draft.ordersOf(rider).filter(awaitsPickup);
  for (const order of released) release(draft, order);
  if (released.length > 0) draft.requestStage("RIDER");
  draft.redirect(rider);
}

export async function declineOrder(
  changer: Changer,
  { riderId, orderId, reason, at }: DeclineArgs,
): Promise<RiderRow> {
  const detail = checked(reasonSchema, reason, "reason");
  return changeRider(changer, riderId, [orderId], (draft, rider) => {
    const order = draft.order(orderId);
    if (order.riderId !== riderId && order.declinedBy.includes(riderId)) return;
    requireOwn(rider, order);
    if (!awaitsPickup(order)) throw impossible(order, "declined");
    order.declinedBy = [...new Set([...order.declinedBy, riderId])];
    draft.record("ORDER_DECLINED", { order, at: reportedTime(at, draft.now, order.placedAt), detail });
    release(draft, order);
    draft.requestStage("RIDER");
  });
}
