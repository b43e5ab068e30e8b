import type { GeoPoint } from "#model";
import type { RiderPosition } from "../../generated/client.js";
import { pointOf } from "../../platform/point.js";
import { addMinutes, toMinutes } from "../../platform/time.js";
import type { RiderRow, ZoneRow, ZoneRows } from "../rows.js";
import { isFarFrom } from "../zones/area.js";

export interface RiderLocation {
  at: GeoPoint;
  /** Null unless `at` came from the rider's device. */
  reportedAt: Date | null;
}

/** The device's last position, unless the rider has reached a stop since. */
export function riderLocation(rider: RiderRow, position: RiderPosition | undefined): RiderLocation {
  return position && position.reportedAt >= rider.locatedAt
    ? { at: pointOf(position), reportedAt: position.reportedAt }
    : { at: pointOf(rider), reportedAt: null };
}

/** Where planning takes the rider to be. Nobody reports the end of a move, so without positions it ends on time. */
export function startingPoint(rows: ZoneRows, rider: RiderRow, now: Date): RiderLocation {
  const known = riderLocation(rider, rows.positions.get(rider.id));
  const { leg } = rider;
  if (leg?.kind !== "move" || toMinutes(now) < leg.arriveAt || isTracked(known, leg.leftAt)) return known;
  const merchant = rows.merchants.get(leg.merchant ?? "");
  return merchant ? { at: pointOf(merchant), reportedAt: null } : known;
}

/** Whether the device has reported after this minute. */
export function isTracked({ reportedAt }: RiderLocation, since: number): boolean {
  return reportedAt !== null && toMinutes(reportedAt) > since;
}

/** Duty lapses by itself once the shift is over and its last stop is made. */
export function isOnDuty({ onDutyAt, shiftEndsAt, route, leg }: RiderRow, now: Date): boolean {
  return onDutyAt !== null && (!shiftEndsAt || now <= shiftEndsAt || route.length > 0 || leg !== null);
}

/** When the rider's positions count as having stopped. A rider who has sent none on this duty never goes stale. */
export function staleFrom(zone: ZoneRow, rider: RiderRow, position: RiderPosition | undefined): Date | null {
  const { staleMinutes } = zone.settings;
  if (staleMinutes === 0 || !rider.onDutyAt || !position || position.reportedAt < rider.onDutyAt) return null;
  return addMinutes(position.reportedAt, staleMinutes);
}

export function isStale(
  zone: ZoneRow,
  rider: RiderRow,
  position: RiderPosition | undefined,
  now: Date,
): boolean {
  const from = staleFrom(zone, rider, position);
  return from !== null && from <= now && isOnDuty(rider, now);
}

export function isFarAway(zone: ZoneRow, rider: RiderRow, position: RiderPosition | undefined): boolean {
  return isFarFrom(zone.area, riderLocation(rider, position).at);
}
