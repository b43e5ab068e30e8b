import type { GeoPoint } from "#model";
import type { RiderPosition } from "../../generated/client.js";
import { parseInput } from "../../platform/errors.js";
import { pointSchema } from "../../platform/point.js";
import { requireFound } from "../../platform/require-found.js";
import { reportedTime } from "../../platform/time.js";
import { loadPosition, loadRiderOwner } from "../../store/riders/loaders.js";
import type { Services } from "../context.js";
import type { RiderReport } from "./reports.js";

/**
 * Stores a position unless a newer one is there, and returns the newest. It is the commonest request by far, so it
 * takes no lock on the zone, and shares its commit with others. The next stage takes it into account.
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
  const reportedAt = reportedTime(args.at, services.clock.now(), new Date(0));
  const position = { riderId, zoneId, lat, lon, reportedAt };
  const isNewest = await services.positionWriter.load(position);
  return isNewest ? position : ((await loadPosition(services, riderId)) ?? position);
}
