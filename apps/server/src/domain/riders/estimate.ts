import type { GeoPoint } from "#model";
import type { RiderPosition } from "../../generated/client.js";
import { pointOf } from "../../platform/point.js";
import { toMinutes } from "../../platform/time.js";
import type { RiderRow } from "../rows.js";
import { isTracked, riderLocation } from "./location.js";

/** A position that is newer than this needs no estimate. */
const FRESH_MINUTES = 1;

/** Where a rider on a leg should be by now, on the straight line from where they were last known. Null if that is known. */
export function estimatedPosition(
  rider: RiderRow,
  position: RiderPosition | undefined,
  now: Date,
): GeoPoint | null {
  const { leg, route } = rider;
  if (!leg || leg.arrived || leg.kind === "move" || !route[0]) return null;
  const known = riderLocation(rider, position);
  const tracked = isTracked(known, leg.leftAt);
  const since = tracked ? toMinutes(known.reportedAt!) : leg.leftAt;
  if (tracked && toMinutes(now) - since < FRESH_MINUTES) return null;
  return pointAlong(
    tracked ? known.at : pointOf(rider),
    route[0].at as GeoPoint,
    since,
    leg.arriveAt,
    toMinutes(now),
  );
}

export function pointAlong(
  from: GeoPoint,
  to: GeoPoint,
  leftAt: number,
  arriveAt: number,
  now: number,
): GeoPoint {
  if (now >= arriveAt) return pointOf(to);
  const share = Math.max(0, (now - leftAt) / (arriveAt - leftAt));
  return { lat: from.lat + share * (to.lat - from.lat), lon: from.lon + share * (to.lon - from.lon) };
}
