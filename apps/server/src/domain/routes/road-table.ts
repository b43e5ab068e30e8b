import { metersBetween, pointKey, ridesOf, type Point, type Travel, type TravelTable } from "#model";
import { pointOf } from "../../platform/point.js";
import type { RiderRow } from "../rows.js";
import { travelOf } from "../zones/dispatch-settings.js";
import type { StoredSettings } from "../zones/settings.js";

/** Every leg among some places in one profile, at the travel's own speed, so that a route is timed by road between stages. */
export function tableAmong(travel: Travel, places: readonly Point[], profile?: string): TravelTable {
  const ride = ridesOf(travel);
  const points = [...new Map(places.map((place) => [pointKey(place), place])).values()];
  const rides = points.map((from) => points.map((to) => ride(from, to, travel.metersPerMinute, profile)));
  const cells = (measure: "minutes" | "meters", scale: number) =>
    rides.map((row) =>
      row.map((one) => (one[measure] < Infinity ? Math.round(one[measure] * scale) / scale : null)),
    );
  return { points, minutes: cells("minutes", 100), meters: cells("meters", 1) };
}

/**
 * A rider's table, for timing their route alone. A position on the way is not in it, so the ride from there is taken
 * to wind as much as the whole of the present leg does.
 */
export function riderTravel(settings: StoredSettings, rider: RiderRow): Travel {
  const travel = travelOf(settings, rider.roads);
  const next = rider.route[0]?.at;
  const straight = rider.roads && rider.leg && next ? metersBetween(pointOf(rider), next) : 0;
  if (straight < 100) return travel;
  const detourFactor = (ridesOf(travel)(pointOf(rider), next!).minutes * travel.metersPerMinute) / straight;
  return detourFactor < Infinity ? { ...travel, detourFactor } : travel;
}
