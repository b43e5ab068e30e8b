import { ApiError } from "../../platform/errors.js";
import { addMinutes, toMinutes } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import type { RiderDraft, RiderRow } from "../rows.js";
import { isOnDuty } from "./location.js";
import { endLeg } from "./movement.js";

export function isOnBreak({ breakEndsAt }: RiderRow, now: Date): boolean {
  return breakEndsAt !== null && now < breakEndsAt;
}

/** The rider gets no new orders, finishes those that they carry or were sent for, and then rests. */
export function requestBreak(draft: Draft, rider: RiderDraft, minutes: number): void {
  if (!isOnDuty(rider, draft.now) || isOnBreak(rider, draft.now)) {
    const state = isOnDuty(rider, draft.now) ? "already on a break" : "off duty";
    throw new ApiError("IMPOSSIBLE_TRANSITION", `${rider.name} is ${state}.`, "riderId");
  }
  rider.breakMinutes = minutes;
  draft.redirect(rider);
  draft.requestStage("RIDER");
}

/** Once it has begun, plans count on the rider from its end. */
export function startBreakIfFree(draft: Draft, rider: RiderDraft): void {
  const minutes = rider.breakMinutes;
  if (minutes === null || rider.route.length > 0) return;
  if (rider.leg?.kind === "move") endLeg(draft, rider);
  rider.breakMinutes = null;
  rider.breakEndsAt = addMinutes(draft.now, minutes);
  rider.freeMinute = toMinutes(rider.breakEndsAt);
  draft.record("RIDER_BREAK_STARTED", { riderId: rider.id, values: { minutes } });
  draft.requestStage("RIDER");
}

export function endBreak(draft: Draft, rider: RiderDraft): void {
  const isResting = isOnBreak(rider, draft.now);
  if (!isResting && rider.breakMinutes === null) return;
  if (isResting) {
    rider.breakEndsAt = draft.now;
    rider.freeMinute = toMinutes(draft.now);
  }
  rider.breakMinutes = null;
  draft.record("RIDER_BREAK_ENDED", { riderId: rider.id });
  draft.redirect(rider);
  draft.requestStage("RIDER");
}
