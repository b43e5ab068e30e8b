import { z } from "zod";
import { awaitsPickup, transitionError } from "../../domain/orders/transitions.js";
import { goOffDuty } from "../../domain/riders/duty.js";
import { requireAssignedTo, unassignOrder } from "../../domain/routes/stops.js";
import type { RiderRow } from "../../domain/rows.js";
import { ApiError, parseInput } from "../../platform/errors.js";
import { pointSchema } from "../../platform/point.js";
import { reportedTime, timeSchema } from "../../platform/time.js";
import { nullAsOmitted, reasonSchema } from "../../platform/validation.js";
import { changeRider } from "../../store/riders/change-rider.js";
import { currentShiftEnd } from "../../store/riders/shifts.js";
import type { CommandContext } from "../../store/zones/change-zone.js";
import type { OrderReport, RiderReport } from "./reports.js";

const dutySchema = z.object({ position: nullAsOmitted(pointSchema), until: nullAsOmitted(timeSchema) });

export async function setOnDuty(
  context: CommandContext,
  args: RiderReport & z.input<typeof dutySchema> & { onDuty: boolean },
): Promise<RiderRow> {
  const { position, until } = parseInput(dutySchema, args);
  return changeRider(context, args.riderId, [], async (draft, rider, { db }) => {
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

export async function declineOrder(
  context: CommandContext,
  { riderId, orderId, reason, at }: OrderReport & { reason?: string | null },
): Promise<RiderRow> {
  const detail = parseInput(reasonSchema, reason, "reason");
  return changeRider(context, riderId, [orderId], (draft, rider) => {
    const order = draft.order(orderId);
    if (order.riderId !== riderId && order.declinedBy.includes(riderId)) return;
    requireAssignedTo(rider, order);
    if (!awaitsPickup(order)) throw transitionError(order, "declined");
    order.declinedBy = [...new Set([...order.declinedBy, riderId])];
    draft.record("ORDER_DECLINED", { order, at: reportedTime(at, draft.now, order.placedAt), detail });
    unassignOrder(draft, order);
    draft.requestStage("RIDER");
  });
}
