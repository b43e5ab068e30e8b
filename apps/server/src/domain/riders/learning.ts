import { learnDoorTime, learnEtaErrors, learnRide, type EtaMemory } from "#dispatch";
import { ridesOf, type GeoPoint } from "#model";
import { withoutReadonly } from "../../platform/immutable.js";
import { pointOf } from "../../platform/point.js";
import { addMinutes, fromMinutes, localMoment, toMinutes } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import type { OrderRow, RiderDraft, RiderRow } from "../rows.js";
import { travelOf } from "../zones/dispatch-settings.js";

/** A delivery that is reported later than this was one of a batch, and its ETAs were made without the taps before it. */
const PROMPT_REPORT_MINUTES = 2;
/** A delivery this soon after its pickup means that the pickup was tapped late. */
const SHORTEST_DELIVERY_MINUTES = 0.5;

/** The ride from where the rider is, at the speed that is set for their vehicle. */
export function nominalMinutesTo({ zone: { settings } }: Draft, rider: RiderRow, place: GeoPoint): number {
  const ride = ridesOf(travelOf(settings, rider.roads));
  return ride(pointOf(rider), pointOf(place), settings.speeds[rider.vehicle]).minutes;
}

/**
 * Learns from the rider's leg, which ends at `place`. Call it while they are still where it began. An inferred
 * arrival teaches nothing until a tap has confirmed it.
 */
export function learnFromLeg(draft: Draft, rider: RiderDraft, place: GeoPoint, arrivedAt: Date): void {
  if (!rider.leg || rider.leg.arrived || rider.inferredArrival) return;
  learnFromRide(draft, rider, rider.leg.leftAt, arrivedAt, nominalMinutesTo(draft, rider, place));
}

export function learnFromRide(
  { zone }: Draft,
  rider: RiderDraft,
  leftAt: number,
  arrivedAt: Date,
  nominalMinutes: number,
): void {
  if (!zone.settings.learnTravel) return;
  const learned = learnRide(
    { zone: zone.travel ?? undefined, rider: rider.travel ?? undefined },
    {
      vehicle: rider.vehicle,
      leftAt: localMoment(fromMinutes(leftAt), zone.timeZone),
      minutes: toMinutes(arrivedAt) - leftAt,
      nominalMinutes,
    },
  );
  if (!learned) return;
  zone.travel = learned.zone;
  rider.travel = learned.rider;
}

/** Learns the time at the door, if the arrival was reported, and how far out the order's ETAs were. */
export function learnFromDelivery(
  { zone, now }: Draft,
  order: OrderRow,
  arrivedAt: Date | null,
  at: Date,
): void {
  if (!zone.settings.learnTravel) return;
  if (arrivedAt && !(order.deliverFrom && arrivedAt < order.deliverFrom))
    zone.travel = learnDoorTime(
      zone.travel ?? undefined,
      zone.settings,
      toMinutes(at) - toMinutes(arrivedAt),
    );
  const isTimely =
    now <= addMinutes(at, PROMPT_REPORT_MINUTES) &&
    at >= addMinutes(order.pickedUpAt ?? at, SHORTEST_DELIVERY_MINUTES);
  if (isTimely && order.etaBases) {
    const memory = withoutReadonly<EtaMemory | undefined>(zone.etaErrors ?? undefined);
    zone.etaErrors = learnEtaErrors(memory, order.etaBases, toMinutes(at));
  }
}
