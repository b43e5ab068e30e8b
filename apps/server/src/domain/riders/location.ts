import { ridesOf, type GeoPoint } from "#model";
import type { RiderPosition } from "../../generated/client.js";
import { pointOf } from "../../platform/point.js";
import { addMinutes, latest, toMinutes } from "../../platform/time.js";
import type { RiderDraft, RiderRow, ZoneRow, ZoneRows } from "../rows.js";
import { isFarFrom } from "../zones/area.js";
import { travelOf } from "../zones/dispatch-settings.js";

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

/** A position from longer than this before the end of a move does not show that the rider failed to arrive. */
const RECENT_POSITION_MINUTES = 2;

/** Whether the device says where a leg has left the rider. If not, they are as far along it as time allows. */
export function isTrackedOn(known: RiderLocation, leg: NonNullable<RiderRow["leg"]>, now: Date): boolean {
  const isOver = leg.kind === "move" && toMinutes(now) >= leg.arriveAt;
  return isTracked(known, isOver ? Math.max(leg.leftAt, leg.arriveAt - RECENT_POSITION_MINUTES) : leg.leftAt);
}

/** Where planning takes the rider to be. Nobody reports the end of a move, so without positions it ends on time. */
export function startingPoint(rows: ZoneRows, rider: RiderRow, now: Date): RiderLocation {
  const known = riderLocation(rider, rows.positions.get(rider.id));
  const { leg } = rider;
  if (leg?.kind !== "move" || toMinutes(now) < leg.arriveAt || isTrackedOn(known, leg, now)) return known;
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

/** A rider who has tapped at a stop, or on setting off, has nothing to tap for up to this many minutes. */
const QUIET_MINUTES = { atStop: 10, longestRide: 30, rideMargin: 1.3 };

/**
 * When the rider counts as out of touch: no position or heartbeat, and no tap for longer than their route explains.
 * One who has sent no position on this duty never does.
 */
export function staleFrom(zone: ZoneRow, rider: RiderRow, position: RiderPosition | undefined): Date | null {
  const { staleMinutes } = zone.settings;
  if (staleMinutes === 0 || !rider.onDutyAt || !position || position.reportedAt < rider.onDutyAt) return null;
  const expectedAt = rider.heardAt && addMinutes(rider.heardAt, quietMinutes(zone, rider));
  return addMinutes(
    latest(position.reportedAt, position.heartbeatAt, expectedAt, rider.breakEndsAt),
    staleMinutes,
  );
}

function quietMinutes({ settings }: ZoneRow, rider: RiderRow): number {
  const { leg, route } = rider;
  if (!leg || leg.kind === "move" || !route[0] || !hasSeenLeg(rider)) return 0;
  if (leg.arrived) return QUIET_MINUTES.atStop;
  const { minutes } = ridesOf(travelOf(settings))(
    pointOf(rider),
    route[0].at,
    settings.speeds[rider.vehicle],
  );
  return Math.min(QUIET_MINUTES.longestRide, QUIET_MINUTES.rideMargin * minutes);
}

/** A leg that began as the rider walked out of a stop was on their screen when they tapped there. */
export function hasSeenLeg({ leg, heardAt, freeMinute, locatedAt }: RiderRow): boolean {
  if (!leg || !heardAt) return false;
  return toMinutes(heardAt) >= leg.leftAt || (leg.leftAt <= freeMinute && heardAt >= locatedAt);
}

/** A report from the rider shows that they are there, as of when it was made. */
export function noteHeard(rider: RiderDraft, at: Date): void {
  rider.heardAt = latest(at, rider.heardAt);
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

export function countOnDuty({ riders }: Pick<ZoneRows, "riders">, now: Date): number {
  return [...riders.values()].filter((rider) => isOnDuty(rider, now)).length;
}
