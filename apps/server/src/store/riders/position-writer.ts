import type DataLoader from "dataloader";
import type pg from "pg";
import type { GeoPoint } from "#model";
import { isMoving, nextPosition } from "../../domain/riders/fixes.js";
import { reachesStop } from "../../domain/riders/geofence.js";
import type { RiderRow } from "../../domain/rows.js";
import { DEFAULT_ARRIVAL_METERS } from "../../domain/zones/settings.js";
import { Prisma, type RiderPosition } from "../../generated/client.js";
import { batchWriter } from "../../platform/database/loader.js";
import { opaque, PREPARED, queryPool } from "../../platform/database/statements.js";
import { CHANNEL, encodeNotices } from "../../platform/notifications/hub.js";
import { parsePosition } from "../parse-rows.js";
import { positionsTopic } from "../topics.js";

const WRITE_GAP_MS = 40;

export function createPositionWriter(pool: pg.Pool): PositionWriter {
  return batchWriter(WRITE_GAP_MS, (positions) => store(pool, positions));
}

export interface StoredFix {
  /** The rider's position afterwards. */
  position: RiderPosition | undefined;
  /** Whether the fix was believed, and is at their next stop. */
  reachesStop: boolean;
  /** The position that it followed. */
  previous: RiderPosition | undefined;
}

/** `load(fix)` stores the fix if it is believed and the newest. */
export type PositionWriter = DataLoader<RiderPosition, StoredFix>;

interface RiderFacts extends Pick<RiderRow, "leg"> {
  riderId: string;
  area: GeoPoint[];
  position: object | null;
  stop: GeoPoint | null;
  arrivalMeters: number | null;
}

async function store(pool: pg.Pool, fixes: readonly RiderPosition[]): Promise<StoredFix[]> {
  const riderIds = fixes.map(({ riderId }) => riderId);
  const rows = await queryPool<RiderFacts>(
    pool,
    Prisma.sql`${PREPARED}
    SELECT r.id AS "riderId", z.area, to_json(p) AS position, r.leg, r.route->0->'at' AS stop,
      z.settings->'arrivalMeters' AS "arrivalMeters"
    FROM "Rider" r JOIN "Zone" z ON z.id = r."zoneId" LEFT JOIN "RiderPosition" p ON p."riderId" = r.id
    WHERE r.id = ANY(${opaque(riderIds, "text[]")}) AND NOT r.archived`,
  );
  const riders = new Map(rows.map((row) => [row.riderId, row]));
  const believed = new Map<RiderPosition, RiderPosition | undefined>();
  const positions = new Map(
    rows.flatMap(({ riderId, position }) => (position ? [[riderId, parsePosition(position)]] : [])),
  );
  for (const fix of fixes.toSorted((a, b) => a.reportedAt.getTime() - b.reportedAt.getTime())) {
    const area = riders.get(fix.riderId)?.area;
    const last = positions.get(fix.riderId);
    const next = area && nextPosition(area, last, fix);
    if (next === fix) believed.set(fix, last);
    if (next) positions.set(fix.riderId, next === fix ? { ...fix, moving: isMoving(last, fix) } : next);
  }

  const notices = encodeNotices(fixes.map(({ zoneId }) => positionsTopic(zoneId)));
  // Rows are taken in one order, so that two writes cannot deadlock.
  await queryPool(
    pool,
    Prisma.sql`${PREPARED}
    WITH stored AS (
      INSERT INTO "RiderPosition" AS old
      SELECT * FROM json_populate_recordset(null::"RiderPosition", ${JSON.stringify([...positions.values()])}::json)
      ORDER BY "riderId"
      ON CONFLICT ("riderId") DO UPDATE SET lat = excluded.lat, lon = excluded.lon, "reportedAt" = excluded."reportedAt",
        "accuracyMeters" = excluded."accuracyMeters", moving = excluded.moving,
        "unconfirmedLat" = excluded."unconfirmedLat", "unconfirmedLon" = excluded."unconfirmedLon"
      WHERE old."reportedAt" <= excluded."reportedAt")
    SELECT pg_notify(${CHANNEL}, notice) FROM unnest(${notices}::text[]) notice`,
  );
  return fixes.map((fix) => {
    const { leg = null, stop, arrivalMeters } = riders.get(fix.riderId) ?? {};
    const isThere = reachesStop(leg, stop ?? undefined, fix, arrivalMeters ?? DEFAULT_ARRIVAL_METERS);
    return {
      position: positions.get(fix.riderId),
      reachesStop: isThere && believed.has(fix),
      previous: believed.get(fix),
    };
  });
}
