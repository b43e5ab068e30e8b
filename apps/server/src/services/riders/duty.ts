import { z } from "zod";
import { repeatsReport } from "../../domain/late-reports.js";
import { HORIZON_MINUTES } from "../../domain/orders/order-input.js";
import { endBreak, requestBreak } from "../../domain/riders/breaks.js";
import { goOffDuty, goOnDuty } from "../../domain/riders/duty.js";
import { isStale, noteHeard } from "../../domain/riders/location.js";
import type { RiderReport } from "../../domain/riders/taps.js";
import type { RiderRow } from "../../domain/rows.js";
import { parseInput } from "../../platform/errors.js";
import { pointSchema } from "../../platform/point.js";
import { addMinutes, reportedTime, timeSchema } from "../../platform/time.js";
import { nullAsOmitted, numberBetween } from "../../platform/validation.js";
import { readDutyEvents } from "../../store/events.js";
import { currentShiftEnd } from "../../store/riders/shifts.js";
import { changeRider, type CommandContext } from "../../store/zones/change-zone.js";

const dutySchema = z.object({ position: nullAsOmitted(pointSchema), until: nullAsOmitted(timeSchema) });

export async function setOnDuty(
  context: CommandContext,
  args: RiderReport & z.input<typeof dutySchema> & { onDuty: boolean },
): Promise<RiderRow> {
  const { position, until } = parseInput(dutySchema, args);
  return changeRider(context, args.riderId, {}, async (draft, rider, tx) => {
    if (args.at) {
      const history = await readDutyEvents(tx, rider.id, addMinutes(args.at, -1));
      if (repeatsReport(draft, args.onDuty ? "RIDER_ON_DUTY" : "RIDER_OFF_DUTY", args.at, history)) return;
    }
    const at = reportedTime(args.at, draft.now, addMinutes(draft.now, -HORIZON_MINUTES));
    if (!args.onDuty) return goOffDuty(draft, rider, at);
    goOnDuty(draft, rider, {
      at,
      isOwnReport: context.actor?.role === "RIDER",
      position,
      until,
      shiftEnd: await currentShiftEnd(tx.db, rider.id, draft.now),
    });
  });
}

export function confirmPresence(context: CommandContext, riderId: string): Promise<RiderRow> {
  return changeRider(context, riderId, {}, (draft, rider) => {
    if (isStale(draft.zone, rider, draft.positions.get(riderId), draft.now)) draft.requestStage("RIDER");
    noteHeard(rider, draft.now);
  });
}

export async function takeBreak(context: CommandContext, riderId: string, given: number): Promise<RiderRow> {
  const minutes = parseInput(numberBetween(1, 240), given, "minutes");
  return changeRider(context, riderId, {}, (draft, rider) => requestBreak(draft, rider, minutes));
}

export function finishBreak(context: CommandContext, riderId: string): Promise<RiderRow> {
  return changeRider(context, riderId, {}, endBreak);
}
