import type { GeoPoint } from "#model";
import { isOnDuty } from "../../domain/riders/location.js";
import { requireNotArchived, type RiderRow } from "../../domain/rows.js";
import { hashToken, newToken } from "../../platform/security/tokens.js";
import { addMinutes, CLOCK_DRIFT_MINUTES } from "../../platform/time.js";
import { parseRider } from "../../store/parse-rows.js";
import { changeRider } from "../../store/zones/change-zone.js";
import type { Context, Services } from "../context.js";
import { reportPosition } from "./position.js";

export const TRACKER_PATH = "/tracker";
/** What a tracker app's fix is taken to have if it gives no accuracy. */
const ASSUMED_ACCURACY_METERS = 50;

export interface TrackerFix {
  position: GeoPoint;
  at?: Date;
  accuracyMeters?: number;
}

/** Replaces the rider's link, if they have one. Only the hash of its secret is kept. */
export async function createTrackerLink(context: Context, riderId: string): Promise<{ url: string }> {
  const token = newToken();
  await changeRider(context, riderId, [], (draft, rider) => {
    requireNotArchived(rider, "riderId");
    rider.trackerHash = hashToken(token);
    draft.record("RIDER_CHANGED", { riderId, values: { fields: ["trackerLink"] } });
  });
  return { url: `${context.caller.origin}${TRACKER_PATH}/${token}` };
}

export function revokeTrackerLink(context: Context, riderId: string): Promise<RiderRow> {
  return changeRider(context, riderId, [], (draft, rider) => {
    if (rider.trackerHash === null) return;
    rider.trackerHash = null;
    draft.record("RIDER_CHANGED", { riderId, values: { fields: ["trackerLink"] } });
  });
}

export async function riderOfTracker({ db }: Services, token: string): Promise<RiderRow | undefined> {
  const rider = await db.rider.findUnique({ where: { trackerHash: hashToken(token), archived: false } });
  return rider ? parseRider(rider) : undefined;
}

/** Keeps those of the fixes that were made on this duty, oldest first. */
export async function receiveFixes(services: Services, rider: RiderRow, fixes: TrackerFix[]): Promise<void> {
  const now = services.clock.now();
  if (!isOnDuty(rider, now)) return;
  const onDuty = fixes
    .map(({ at = now, accuracyMeters = ASSUMED_ACCURACY_METERS, position }) => ({
      at,
      accuracyMeters,
      position,
    }))
    // Trackers give whole seconds.
    .filter(({ at }) => +at > +rider.onDutyAt! - 1000 && at <= addMinutes(now, CLOCK_DRIFT_MINUTES))
    .sort((a, b) => +a.at - +b.at);
  await Promise.all(onDuty.map((fix) => reportPosition(services, { riderId: rider.id, ...fix })));
}
