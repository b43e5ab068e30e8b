import type { GeoPoint } from "#model";
import { arriveByPosition } from "../../domain/riders/geofence.js";
import type { RiderReport } from "../../domain/riders/taps.js";
import { requireNotArchived } from "../../domain/rows.js";
import type { RiderPosition } from "../../generated/client.js";
import { ApiError, parseInput, requireFound } from "../../platform/errors.js";
import { pointOf, pointSchema } from "../../platform/point.js";
import { latest, reportedTime } from "../../platform/time.js";
import { loadRider, loadRiderOwner } from "../../store/loaders.js";
import { changeRider } from "../../store/zones/change-zone.js";
import type { Services } from "../context.js";

/**
 * Stores a position unless it is implausible or a newer one is there, and returns where the rider is taken to be. It is
 * the commonest request by far, so it takes no lock on the zone, and shares its commit with others.
 */
export async function reportPosition(
  services: Services,
  args: RiderReport & { position: GeoPoint; accuracyMeters?: number | null },
): Promise<RiderPosition> {
  const { lat, lon } = parseInput(pointSchema, args.position, "position");
  const { riderId, zoneId } = requireFound(
    await loadRiderOwner(services, args.riderId),
    "rider",
    args.riderId,
  );
  // A year that Postgres cannot store would fail the others' write too.
  const reportedAt = reportedTime(args.at && latest(args.at, new Date(0)), services.clock.now());
  const fix = {
    riderId,
    zoneId,
    lat,
    lon,
    reportedAt,
    accuracyMeters: args.accuracyMeters ?? null,
    moving: null,
    unconfirmedLat: null,
    unconfirmedLon: null,
    heartbeatAt: null,
  };
  const { position, reachesStop, previous } = await services.positionWriter.load(fix);
  if (reachesStop) await recordArrival(services, fix, previous);
  if (position) return position;
  const rider = requireFound(await loadRider(services, riderId), "rider", riderId);
  requireNotArchived(rider, "riderId");
  return { ...fix, ...pointOf(rider), reportedAt: rider.locatedAt };
}

/** An arrival that the rules refuse, as with a full bag, is left for the rider to tap and be told why. */
async function recordArrival(
  services: Services,
  fix: RiderPosition,
  previous?: RiderPosition,
): Promise<void> {
  try {
    await changeRider(services, fix.riderId, {}, (draft, rider) =>
      arriveByPosition(draft, rider, fix, previous),
    );
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
  }
}
