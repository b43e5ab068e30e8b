import type { GeoPoint } from "#model";
import { isOnDuty } from "../../domain/riders/location.js";
import { requireNotArchived, type RiderRow } from "../../domain/rows.js";
import { hashToken, newToken } from "../../platform/security/tokens.js";
import { addMinutes, CLOCK_DRIFT_MINUTES, reportedTime } from "../../platform/time.js";
import { parseRider } from "../../store/parse-rows.js";
import { storeHeartbeat } from "../../store/riders/heartbeats.js";
import { changeRider } from "../../store/zones/change-zone.js";
import type { Context, Services } from "../context.js";
import { reportPosition } from "./position.js";

export const TRACKER_PATH = "/tracker";
/** What a tracker app's fix is taken to have if it gives no accuracy. */
const ASSUMED_ACCURACY_METERS = 50;

export interface TrackerMessage {
  /** A heartbeat has none. */
  position?: GeoPoint;
  at?: Date;
  accuracyMeters?: number;
}

/** Replaces the rider's link, if they have one. Only the hash of its secret is kept. */
export async function createTrackerLink(context: Context, riderId: string): Promise<{ url: string }> {
  const token = newToken();
  await changeRider(context, riderId, {}, (draft, rider) => {
    requireNotArchived(rider, "riderId");
    rider.trackerHash = hashToken(token);
    draft.record("RIDER_CHANGED", { riderId, values: { fields: ["trackerLink"] } });
  });
  return { url: `${context.caller.origin}${TRACKER_PATH}/${token}` };
}

export function revokeTrackerLink(context: Context, riderId: string): Promise<RiderRow> {
  return changeRider(context, riderId, {}, (draft, rider) => {
    if (rider.trackerHash === null) return;
    rider.trackerHash = null;
    draft.record("RIDER_CHANGED", { riderId, values: { fields: ["trackerLink"] } });
  });
}

export async function riderOfTracker({ db }: Services, token: string): Promise<RiderRow | undefined> {
  const rider = await db.rider.findUnique({ where: { trackerHash: hashToken(token), archived: false } });
  return rider ? parseRider(rider) : undefined;
}

/**
 * Keeps those of the messages that were made on this duty. One with no usable position shows that the phone was on when
 * it was made. That is not a tap: it does not mean that the rider has seen their route.
 */
export async function receiveTrackerMessages(
  services: Services,
  rider: RiderRow,
  messages: TrackerMessage[],
): Promise<void> {
  const now = services.clock.now();
  if (!isOnDuty(rider, now)) return;
  const onDuty = messages
    .map(({ at = now, accuracyMeters = ASSUMED_ACCURACY_METERS, position }) => ({
      at,
      accuracyMeters,
      position,
    }))
    // Trackers give whole seconds.
    .filter(({ at }) => +at > +rider.onDutyAt! - 1000 && at <= addMinutes(now, CLOCK_DRIFT_MINUTES))
    .sort((a, b) => +a.at - +b.at);
  const newest = onDuty.at(-1);
  if (!newest) return;
  const stored = await Promise.all(
    onDuty.flatMap(({ position, ...fix }) =>
      position ? [reportPosition(services, { riderId: rider.id, position, ...fix })] : [],
    ),
  );
  const heardAt = reportedTime(newest.at, now);
  if (stored.every(({ reportedAt }) => reportedAt < heardAt)) await storeHeartbeat(services, rider, heardAt);
}
