import { ridesOf, type GeoPoint } from "#model";
import { pointOf } from "../common/point.js";
import { fromMinutes, toMinutes } from "../common/time.js";
import { dispatchSettings } from "../zones/settings.js";
import type { Draft } from "../state/draft.js";
import type { OrderRow, RiderRow } from "../state/rows.js";

/** A wake-up is rounded to the millisecond. */
const ROUNDING_MINUTES = 1 / 60_000;

/** Takes an order's stops out of its rider's route, if it has a rider. */
export function withdraw(draft: Draft, order: OrderRow): void {
  if (!order.riderId) return;
  const rider = draft.rider(order.riderId);
  draft.redirect(
    rider,
    draft.stopsOf(rider).filter((stop) => stop.order !== order.id),
  );
}

/** Puts the rider at a place, and notes the ride there for the next order that they pick up or hand over. */
export function rideTo({ zone }: Draft, rider: RiderRow, place: GeoPoint, at: Date): void {
  const [from, to] = [pointOf(rider), pointOf(place)];
  const { travel } = dispatchSettings(zone.settings);
  const byRoad = ridesOf({ ...travel, table: rider.roads ?? undefined })(from, to).meters;
  rider.uncountedMeters += byRoad < Infinity ? byRoad : ridesOf(travel)(from, to).meters;
  Object.assign(rider, to, { locatedAt: at });
}

/** Nobody reports the end of a ride toward likely demand, so it is taken to have ended on time. */
export function endFinishedMoves(draft: Draft): void {
  for (const rider of draft.riders.values()) {
    const { leg } = rider;
    if (leg?.kind !== "move" || leg.arriveAt > toMinutes(draft.now) + ROUNDING_MINUTES) continue;
    const merchant = draft.merchants.get(leg.merchant ?? "");
    if (merchant) rideTo(draft, rider, merchant, fromMinutes(leg.arriveAt));
    rider.leg = null;
    draft.redirect(rider);
  }
}
