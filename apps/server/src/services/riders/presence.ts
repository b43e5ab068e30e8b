import { endBreak, requestBreak } from "../../domain/riders/breaks.js";
import { isStale, noteHeard } from "../../domain/riders/location.js";
import type { RiderRow } from "../../domain/rows.js";
import { parseInput } from "../../platform/errors.js";
import { numberBetween } from "../../platform/validation.js";
import { changeRider } from "../../store/riders/change-rider.js";
import type { CommandContext } from "../../store/zones/change-zone.js";

export function confirmPresence(context: CommandContext, riderId: string): Promise<RiderRow> {
  return changeRider(context, riderId, [], (draft, rider) => {
    if (isStale(draft.zone, rider, draft.positions.get(riderId), draft.now)) draft.requestStage("RIDER");
    noteHeard(rider, draft.now);
  });
}

export async function takeBreak(context: CommandContext, riderId: string, given: number): Promise<RiderRow> {
  const minutes = parseInput(numberBetween(1, 240), given, "minutes");
  return changeRider(context, riderId, [], (draft, rider) => requestBreak(draft, rider, minutes));
}

export function finishBreak(context: CommandContext, riderId: string): Promise<RiderRow> {
  return changeRider(context, riderId, [], endBreak);
}
