import type { Leg } from "#dispatch";
import { ridesOf, type GeoPoint } from "#model";
import type { Immutable } from "../../platform/immutable.js";
import { pointOf } from "../../platform/point.js";
import { toMinutes } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import type { OrderDraft, OrderRow, RiderDraft, RiderRow } from "../rows.js";
import { travelOf } from "../zones/dispatch-settings.js";
import { pointAlong } from "./estimate.js";
import { isTrackedOn, riderLocation } from "./location.js";

/** Puts the rider at a place, and counts the ride there. */
export function rideTo(draft: Draft, rider: RiderDraft, place: GeoPoint, at: Date): void {
  const ride = (roads: RiderRow["roads"]) =>
    ridesOf(travelOf(draft.zone.settings, roads))(pointOf(rider), pointOf(place)).meters;
  const byRoad = ride(rider.roads);
  rider.uncountedMeters += Number.isFinite(byRoad) ? byRoad : ride(null);
  Object.assign(rider, pointOf(place), { locatedAt: at });
}

/** Shares what the rider has ridden among the orders that it was for. With none, it waits for their next. */
export function countMeters(rider: RiderDraft, orders: readonly OrderDraft[]): void {
  rider.inferredArrival = null;
  if (orders.length === 0) return;
  for (const order of orders) order.meters += rider.uncountedMeters / orders.length;
  rider.uncountedMeters = 0;
}

/** Ends the rider's leg. One who had not arrived is left where their device says, or as far along as time allows. */
export function endLeg(draft: Draft, rider: RiderDraft): void {
  const { leg } = rider;
  if (!leg) return;
  rider.leg = null;
  if (!leg.arrived) {
    const known = riderLocation(rider, draft.positions.get(rider.id));
    if (isTrackedOn(known, leg, draft.now)) rideTo(draft, rider, known.at, known.reportedAt!);
    else rideTo(draft, rider, interpolateLeg(draft, rider, leg), draft.now);
  }
  const orders = leg.orders.flatMap((id) => draft.orders.get(id) ?? []);
  countMeters(
    rider,
    orders.filter((order) => order.riderId === rider.id && !order.closedAt),
  );
}

function interpolateLeg(
  draft: Draft,
  from: GeoPoint,
  { kind, merchant = "", orders, leftAt, arriveAt }: Immutable<Leg>,
): GeoPoint {
  const to = (kind === "dropoff" ? draft.orders.get(orders[0] ?? "") : draft.merchants.get(merchant)) ?? from;
  return pointAlong(from, to, leftAt, arriveAt, toMinutes(draft.now));
}

/** Whether the rider has been at another stop since an arrival that is reported late, which must not move them back. */
export function hasMovedOn(rider: RiderRow, order: OrderRow, arrivedAt: Date | null | undefined): boolean {
  const isAtStop = rider.leg?.arrived ?? false;
  return arrivedAt != null && arrivedAt >= order.placedAt && arrivedAt < rider.locatedAt && isAtStop;
}
