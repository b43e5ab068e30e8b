import { ridesOf, type GeoPoint } from "#model";
import { pointOf } from "../../platform/point.js";
import { addMinutes, fromMinutes, localMoment, toMinutes } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import type { OrderDraft, OrderRow, RiderRow } from "../rows.js";
import { travelOf } from "../zones/dispatch-settings.js";
import { prepQuery } from "../zones/zone-state.js";
import type { Source } from "./lessons.js";

/** A delivery that is reported later than this was one of a batch, and its ETAs were made without the taps before it. */
const PROMPT_REPORT_MINUTES = 2;
/** A delivery this soon after its pickup means that the pickup was tapped late. */
const SHORTEST_DELIVERY_MINUTES = 0.5;
/** The settings and columns that learned paces are corrections to. */
const TRAVEL_BASIS = ["speeds", "detourFactor", "useMapRoads", "osrmUrl"];

/** Teaches the forecast, once, what is known of an order that has been picked up or cancelled. */
export function learnPrepTime(draft: Draft, order: OrderDraft, riderArrivedAt?: number): void {
  // If the kitchen was told to wait and never said when it began, its prep time is not known.
  if (order.learned || (order.cookAt && !order.preparingAt)) return;
  const pickedUpAt = toMinutes(order.pickedUpAt);
  const cancelledAt = order.pickedUpAt ? undefined : toMinutes(order.closedAt);
  draft.teach({
    kind: "prep",
    evidence: { ...prepQuery(order), riderArrivedAt, pickedUpAt, cancelledAt },
    source: order.pickedUpAt ? { orderId: order.id, report: "PICKED_UP" } : undefined,
  });
  order.learned = true;
}

/** The ride from where the rider is, at the speed that is set for their vehicle. */
export function nominalMinutesTo({ zone: { settings } }: Draft, rider: RiderRow, place: GeoPoint): number {
  const ride = ridesOf(travelOf(settings, rider.roads));
  return ride(pointOf(rider), pointOf(place), settings.speeds[rider.vehicle]).minutes;
}

/**
 * Learns from the rider's leg, which ends at `place`. Call it while they are still where it began. An inferred
 * arrival teaches nothing until a tap has confirmed it.
 */
export function learnFromLeg(
  draft: Draft,
  rider: RiderRow,
  place: GeoPoint,
  arrivedAt: Date,
  source?: Source,
): void {
  if (!rider.leg || rider.leg.arrived || rider.inferredArrival) return;
  learnFromRide(draft, rider, rider.leg.leftAt, arrivedAt, nominalMinutesTo(draft, rider, place), source);
}

export function learnFromRide(
  draft: Draft,
  { id: riderId, vehicle }: RiderRow,
  leftAt: number,
  arrivedAt: Date,
  nominalMinutes: number,
  source?: Source,
): void {
  const { settings, timeZone } = draft.zone;
  if (!settings.learnTravel || !Number.isFinite(nominalMinutes)) return;
  const minutes = toMinutes(arrivedAt) - leftAt;
  const ride = { vehicle, leftAt: localMoment(fromMinutes(leftAt), timeZone), minutes, nominalMinutes };
  draft.teach({ kind: "ride", riderId, ride, source });
}

/** Learns the time at the door, if the arrival was reported, and how far out the order's ETAs were. */
export function learnFromDelivery(draft: Draft, order: OrderRow, arrivedAt: Date | null, at: Date): void {
  const { learnTravel, pickupMinutes, dropoffMinutes } = draft.zone.settings;
  if (!learnTravel) return;
  const source: Source = { orderId: order.id, report: "DELIVERED" };
  if (arrivedAt && !(order.deliverFrom && arrivedAt < order.deliverFrom)) {
    const walkInMinutes = toMinutes(at) - toMinutes(arrivedAt);
    draft.teach({ kind: "door", service: { pickupMinutes, dropoffMinutes }, walkInMinutes, source });
  }
  const isTimely =
    draft.now <= addMinutes(at, PROMPT_REPORT_MINUTES) &&
    at >= addMinutes(order.pickedUpAt ?? at, SHORTEST_DELIVERY_MINUTES);
  if (isTimely && order.etaBases)
    draft.teach({ kind: "eta", bases: order.etaBases, deliveredAt: toMinutes(at), source });
}

export function resetPacesIfOutdated(draft: Draft, changedFields: readonly string[]): void {
  if (changedFields.some((field) => TRAVEL_BASIS.includes(field))) draft.teach({ kind: "new paces" });
}
