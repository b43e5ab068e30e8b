import { found } from "../common/found.js";
import { pointSchema } from "../common/point.js";
import { reportedTime } from "../common/time.js";
import type { Services } from "../core/context.js";
import { checked } from "../core/errors.js";
import type { RiderPosition } from "../generated/client.js";
import { CHANNEL, encodeNotices } from "../live/notice.js";
import type { PositionArgs } from "./report-types.js";
import { loadPosition, loadRiderOwner } from "./loaders.js";
import { positionsTopic } from "../state/topics.js";

/**
 * Stores a position unless a newer one is there, and returns the newest. It is the commonest request by far, so it
 * is one statement that takes no lock on the zone. The next stage takes it into account.
 */
export async function reportPosition(services: Services, args: PositionArgs): Promise<RiderPosition> {
  const { lat, lon } = checked(pointSchema, args.position, "position");
  const { riderId, zoneId } = found(await loadRiderOwner(services, args.riderId), "rider", args.riderId);
  const reportedAt = reportedTime(args.at, services.clock.now());
  const [notice] = encodeNotices(new Map([[positionsTopic(zoneId), new Set([riderId])]]));
  const stored = await services.db.$executeRaw`
    WITH stored AS (
      INSERT INTO "RiderPosition" AS old ("riderId", "zoneId", lat, lon, "reportedAt")
      VALUES (${riderId}, ${zoneId}, ${lat}, ${lon}, ${reportedAt})
      ON CONFLICT ("riderId") DO UPDATE SET lat = excluded.lat, lon = excluded.lon, "reportedAt" = excluded."reportedAt"
      WHERE old."reportedAt" <= excluded."reportedAt"
      RETURNING 1)
    SELECT pg_notify(${CHANNEL}, ${notice}) FROM stored`;
  const position = { riderId, zoneId, lat, lon, reportedAt };
  return stored > 0 ? position : ((await loadPosition(services, riderId)) ?? position);
}
