import type { GeoPoint } from "#model";
import { pointOf } from "../common/point.js";
import { addMinutes } from "../common/time.js";
import type { RiderPosition } from "../generated/client.js";
import type { RiderRow, ZoneRow } from "../state/rows.js";

/** Published, with riders' ids, when their positions change. Positions do not raise the zone's revision. */
export const positionsTopic = (zoneId: string) => `positions:${zoneId}`;

/** The device's last position or the last stop, whichever is newer. Only a position has a `reportedAt`. */
export function whereabouts(
  rider: RiderRow,
  position: RiderPosition | undefined,
): { at: GeoPoint; reportedAt: Date | null } {
  return position && position.reportedAt >= rider.locatedAt
    ? { at: pointOf(position), reportedAt: position.reportedAt }
    : { at: pointOf(rider), reportedAt: null };
}

/** When a rider turns stale if no more positions come. One whose device has sent none in this spell of duty never does. */
export function staleAt(
  { settings }: ZoneRow,
  { onDutyAt }: RiderRow,
  position: RiderPosition | undefined,
): Date | null {
  if (!onDutyAt || !position || position.reportedAt < onDutyAt || settings.staleMinutes === 0) return null;
  return addMinutes(position.reportedAt, settings.staleMinutes);
}

export function isStale(
  zone: ZoneRow,
  rider: RiderRow,
  position: RiderPosition | undefined,
  now: Date,
): boolean {
  const from = staleAt(zone, rider, position);
  return from !== null && now >= from;
}
