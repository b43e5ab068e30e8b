import type { GeoPoint } from "#model";
import { requireNotArchived } from "../../domain/archived.js";
import type { RiderPosition } from "../../generated/client.js";
import { parseInput } from "../../platform/errors.js";
import { pointOf, pointSchema } from "../../platform/point.js";
import { requireFound } from "../../platform/require-found.js";
import { latest, reportedTime } from "../../platform/time.js";
import { loadRider, loadRiderOwner } from "../../store/riders/loaders.js";
import type { Services } from "../context.js";
import type { RiderReport } from "./reports.js";

/**
 * Stores a position unless it is implausible or a newer one is there, and returns where the rider is taken to be. It is
 * the commonest request by far, so it takes no lock on the zone, and shares its commit with others.
 */
export async function reportPosition(
  services: Services,
  args: RiderReport & { position: GeoPoint },
): Promise<RiderPosition> {
  const { lat, lon } = parseInput(pointSchema, args.position, "position");
  const { riderId, zoneId } = requireFound(
    await loadRiderOwner(services, args.riderId),
    "rider",
    args.riderId,
  );
  // A year that Postgres cannot store would fail the others' write too.
  const reportedAt = reportedTime(args.at && latest(args.at, new Date(0)), services.clock.now());
  const fix = { riderId, zoneId, lat, lon, reportedAt, unconfirmedLat: null, unconfirmedLon: null };
  const stored = await services.positionWriter.load(fix);
  if (stored) return stored;
  const rider = requireFound(await loadRider(services, riderId), "rider", riderId);
  requireNotArchived(rider, "riderId");
  return { ...fix, ...pointOf(rider), reportedAt: rider.locatedAt };
}
