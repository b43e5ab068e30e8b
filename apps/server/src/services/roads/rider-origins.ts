import { LRUCache } from "lru-cache";
import { metersBetween, pointKey, type GeoPoint } from "#model";
import { startingPoint } from "../../domain/riders/location.js";
import type { ZoneRows } from "../../domain/rows.js";
import type { RoadLeg, WantedLeg } from "../../platform/roads/leg-cache.js";

/** A rider who has moved less than this is measured from where they were, since a position wanders. */
const SAME_ORIGIN_METERS = 40;
/** The same once a search has ended, so that publishing its plan does not wait for every moving rider. */
const AFTER_SEARCH_METERS = 200;
/** In a large zone, also a rider who has moved by less than this share of the way to their next stop. */
const SHARE_OF_WAY = 0.25;
const FURTHEST_METERS = 300;

/** The positions from which riders' legs were last measured. Measuring from each new one would keep an engine busy. */
export class RiderOrigins {
  private readonly origins = new LRUCache<string, GeoPoint>({ max: 20_000 });

  /** From each tracked rider's position to the earlier one that stands for it. */
  update(rows: ZoneRows, now: Date, stage: { isLarge: boolean; isSearched: boolean }): Map<string, GeoPoint> {
    const origins = new Map<string, GeoPoint>();
    for (const rider of rows.riders.values()) {
      const { at, reportedAt } = startingPoint(rows, rider, now);
      if (!reportedAt) continue;
      const way = stage.isLarge && rider.route[0] ? metersBetween(at, rider.route[0].at) : 0;
      const tolerance = Math.max(
        stage.isSearched ? AFTER_SEARCH_METERS : SAME_ORIGIN_METERS,
        Math.min(FURTHEST_METERS, SHARE_OF_WAY * way),
      );
      const last = this.origins.get(rider.id);
      const origin = last && metersBetween(last, at) <= tolerance ? last : at;
      this.origins.set(rider.id, origin);
      if (origin !== at) origins.set(pointKey(at), origin);
    }
    return origins;
  }
}

/** A leg that was measured from `origin`, corrected by how much nearer to its end the rider has come since. */
export function legFromPosition({ from, to }: WantedLeg, origin: GeoPoint, measured: RoadLeg): RoadLeg {
  const { seconds, meters, start } = measured;
  const gained = metersBetween(origin, to) - metersBetween(from, to);
  if (!seconds || !meters || !start) return measured;
  const share = Math.max(0, 1 - gained / meters);
  return {
    ...measured,
    seconds: seconds * share,
    meters: meters * share,
    start: { lat: start.lat + from.lat - origin.lat, lon: start.lon + from.lon - origin.lon },
  };
}
