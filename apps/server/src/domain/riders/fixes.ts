import { metersBetween, type GeoPoint } from "#model";
import type { RiderPosition } from "../../generated/client.js";
import { toMinutes } from "../../platform/time.js";
import { isFarFrom } from "../zones/area.js";

/** No rider covers more than this in a minute, in metres. */
const MAX_METERS_PER_MINUTE = 3_000;
/** A fix from a phone mast can be this far out. */
const MAX_FIX_ERROR_METERS = 10_000;

/** One that comes with its accuracy, and is accurate enough to be used, is held to this. */
const MAX_ACCURATE_ERROR_METERS = 500;
/** A fix that may be further out than this is ignored. */
export const WORST_ACCURACY_METERS = 150;

/** Two fixes that are between these many seconds apart show a speed. */
const SPEED_SECONDS = { least: 5, most: 20 };
/** A walk, with room for the scatter of fixes. */
const MAX_WALK_METERS_PER_SECOND = 2.5;

/** A device that has no fix may report latitude 0, longitude 0. */
export function isNullFix({ lat, lon }: GeoPoint): boolean {
  return Math.abs(lat) < 0.01 && Math.abs(lon) < 0.01;
}

/** Whether `fix` is further from the last believed one than the rider could have gone, with no second fix to confirm it. */
export function isJump(last: RiderPosition, fix: RiderPosition): boolean {
  const minutes = toMinutes(fix.reportedAt) - toMinutes(last.reportedAt);
  const error = fix.accuracyMeters === null ? MAX_FIX_ERROR_METERS : MAX_ACCURATE_ERROR_METERS;
  const reach = error + minutes * MAX_METERS_PER_MINUTE;
  const { unconfirmedLat: lat, unconfirmedLon: lon } = last;
  return (
    metersBetween(last, fix) > reach &&
    (lat === null || lon === null || metersBetween({ lat, lon }, fix) > reach)
  );
}

/** Whether the rider went faster than a walk between the two fixes, or null if they do not show that. */
export function isMoving(last: RiderPosition | undefined, fix: RiderPosition): boolean | null {
  if (!last) return null;
  const seconds = (+fix.reportedAt - +last.reportedAt) / 1000;
  if (seconds < SPEED_SECONDS.least) return last.moving;
  return seconds > SPEED_SECONDS.most
    ? null
    : metersBetween(last, fix) > seconds * MAX_WALK_METERS_PER_SECOND;
}

/** What to store once `fix` has come. A jump is only noted, unless it brings a rider back from far outside the zone. */
export function nextPosition(
  area: readonly GeoPoint[],
  last: RiderPosition | undefined,
  fix: RiderPosition,
): RiderPosition | undefined {
  if (
    isNullFix(fix) ||
    (fix.accuracyMeters ?? 0) > WORST_ACCURACY_METERS ||
    (last && fix.reportedAt < last.reportedAt)
  )
    return last;
  if (!last || !isJump(last, fix) || (isFarFrom(area, last) && !isFarFrom(area, fix))) return fix;
  return { ...last, unconfirmedLat: fix.lat, unconfirmedLon: fix.lon };
}
