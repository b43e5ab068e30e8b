import { msg } from "#messages";
import type { GeoPoint } from "#model";
import { ApiError } from "../../platform/errors.js";
import { CLOCK_DRIFT_MINUTES, minutesSince } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import { awaitsPickup } from "../orders/states.js";
import { unassignOrder } from "../routes/stops.js";
import { requireNotArchived, type RiderDraft } from "../rows.js";
import { endBreak } from "./breaks.js";
import { isNullFix } from "./fixes.js";
import { endLeg } from "./movement.js";

/** What the rider has not picked up is planned again. What is in the bag stays theirs, to deliver or hand over. */
export function goOffDuty(draft: Draft, rider: RiderDraft, at: Date): void {
  if (!rider.onDutyAt) return;
  endBreak(draft, rider);
  // A duty that ended before it was heard of was shorter than it seemed then.
  if (at < rider.onDutyAt)
    rider.unpaidDutyMinutes = Math.max(0, rider.unpaidDutyMinutes - minutesSince(at, rider.onDutyAt));
  Object.assign(rider, { onDutyAt: null, shiftEndsAt: null });
  draft.record("RIDER_OFF_DUTY", { riderId: rider.id, at });
  if (rider.leg?.kind !== "dropoff") endLeg(draft, rider);
  const released = draft.ordersOf(rider).filter(awaitsPickup);
  for (const order of released) unassignOrder(draft, order);
  if (released.length > 0) draft.requestStage("RIDER");
  draft.redirect(rider);
}

interface DutyStart {
  at: Date;
  /** A rider's own word for an earlier time orders their taps, but their duty and its pay begin now. */
  isOwnReport: boolean;
  position?: GeoPoint;
  until?: Date;
  /** The end of the shift that the roster gives them now. */
  shiftEnd: Date | null;
}

export function goOnDuty(
  draft: Draft,
  rider: RiderDraft,
  { at, isOwnReport, position, until, shiftEnd }: DutyStart,
): void {
  const { now } = draft;
  requireNotArchived(rider, "riderId");
  const isWorking = rider.onDutyAt !== null && (rider.shiftEndsAt === null || rider.shiftEndsAt > now);
  if (isWorking && (!until || until.getTime() === rider.shiftEndsAt?.getTime())) return;
  if (until && until <= now)
    throw new ApiError("INVALID_INPUT", msg("This time has already passed."), "until");
  if (!isWorking) {
    rider.onDutyAt = isOwnReport ? now : at;
    const unpaid = minutesSince(at, rider.onDutyAt);
    if (draft.zone.payRule?.perHour && unpaid > CLOCK_DRIFT_MINUTES) rider.unpaidDutyMinutes += unpaid;
  }
  rider.shiftEndsAt = until ?? shiftEnd;
  if (position && !isNullFix(position) && !rider.leg) Object.assign(rider, position, { locatedAt: at });
  draft.record(isWorking ? "RIDER_SHIFTS_CHANGED" : "RIDER_ON_DUTY", { riderId: rider.id, at });
  draft.redirect(rider);
  draft.requestStage("RIDER");
}
