import { metersBetween, type GeoPoint } from "#model";
import type { RiderPosition } from "../../generated/client.js";
import { pointOf } from "../../platform/point.js";
import { fromMinutes, toMinutes } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import type { RiderDraft, RiderRow } from "../rows.js";
import { arriveAtDoor } from "./dropoffs.js";
import { learnFromRide, nominalMinutesTo } from "../learning/teach.js";
import { arriveAtMerchant, noteIfAway } from "./pickups.js";

/** Whether a position shows the rider at the stop that they are riding to. */
export function reachesStop(
  leg: RiderRow["leg"],
  stop: GeoPoint | undefined,
  position: RiderPosition,
  meters: number,
): boolean {
  if (!leg || leg.arrived || leg.kind === "move" || !stop || meters === 0) return false;
  return toMinutes(position.reportedAt) > leg.leftAt && metersBetween(position, stop) <= meters;
}

/** Records the arrival as if the rider had tapped, and keeps what is needed to take it back. */
export function arriveByPosition(
  draft: Draft,
  rider: RiderDraft,
  position: RiderPosition,
  previous?: RiderPosition,
): void {
  const [stop] = rider.route;
  if (!stop || !reachesStop(rider.leg, stop.at as GeoPoint, position, draft.zone.settings.arrivalMeters))
    return;
  const nominalMinutes = nominalMinutesTo(draft, rider, stop.at as GeoPoint);
  rider.inferredArrival = {
    from: pointOf(rider),
    locatedMinute: toMinutes(rider.locatedAt),
    uncountedMeters: rider.uncountedMeters,
    expectedAt: rider.leg!.arriveAt,
    nominalMinutes: Number.isFinite(nominalMinutes) ? nominalMinutes : null,
  };
  if (stop.kind === "pickup") noteIfAway(rider, previous, stop.at as GeoPoint);
  const arrive = stop.kind === "pickup" ? arriveAtMerchant : arriveAtDoor;
  arrive(draft, rider, draft.order(stop.order), position.reportedAt);
}

/**
 * Call it before applying a rider's tap. A tap made after their inferred arrival confirms it. One made before it was
 * overtaken by the position, so the rider goes back on the way, and their taps say what happened.
 */
export function settleInferredArrival(draft: Draft, rider: RiderDraft, tappedAt: Date): void {
  const { inferredArrival: inferred, leg, locatedAt } = rider;
  if (!inferred) return;
  rider.inferredArrival = null;
  if (!leg?.arrived) return;
  if (tappedAt >= locatedAt) {
    if (inferred.nominalMinutes !== null)
      learnFromRide(draft, rider, leg.leftAt, locatedAt, inferred.nominalMinutes);
    return;
  }
  Object.assign(rider, inferred.from, {
    locatedAt: fromMinutes(inferred.locatedMinute),
    uncountedMeters: inferred.uncountedMeters,
    leg: { ...leg, arrived: false, arriveAt: inferred.expectedAt },
  });
  if (leg.kind === "pickup") for (const id of leg.orders) draft.order(id).riderArrivedAt = null;
  draft.redirect(rider);
}
