import DataLoader from "dataloader";
import type { GeoPoint } from "#model";
import { nextPosition } from "../../domain/riders/fixes.js";
import type { RiderPosition } from "../../generated/client.js";
import type { Database } from "../../platform/database/client.js";
import { PREPARED } from "../../platform/database/prepared.js";
import { CHANNEL, encodeNotices } from "../../platform/notifications/notice.js";
import { parsePosition } from "../parse-rows.js";
import { positionsTopic } from "../zones/topics.js";

/** Positions that come within this long of a write share the next one. */
const WRITE_GAP_MS = 25;

export function createPositionWriter(db: Database): PositionWriter {
  let nextAt = 0;
  return new DataLoader((positions) => store(db, positions), {
      cache: false,
      batchScheduleFn(write) {
        const waitMs = Math.max(0, nextAt - performance.now());
        nextAt = performance.now() + waitMs + WRITE_GAP_MS;
        setTimeout(write, waitMs);
      },
    });
}

/** `load(fix)` stores the fix if it is believed and the newest, and gives the rider's position afterwards. */
export type PositionWriter = DataLoader<RiderPosition, RiderPosition | undefined>;

async function store(db: Database, fixes: readonly RiderPosition[]): Promise<(RiderPosition | undefined)[]> {
  const rows = await db.$queryRaw<
    { riderId: string; area: GeoPoint[]; position: object | null }[]
  >`${PREPARED}
    SELECT r.id AS "riderId", z.area, to_json(p) AS position
    FROM "Rider" r JOIN "Zone" z ON z.id = r."zoneId" LEFT JOIN "RiderPosition" p ON p."riderId" = r.id
    WHERE r.id = ANY(${fixes.map(({ riderId }) => riderId)}::text[]) AND NOT r.archived`;
  const areas = new Map(rows.map(({ riderId, area }) => [riderId, area]));
  const positions = new Map(
    rows.flatMap(({ riderId, position }) => (position ? [[riderId, parsePosition(position)]] : [])),
  );
  for (const fix of fixes.toSorted((a, b) => a.reportedAt.getTime() - b.reportedAt.getTime())) {
    const area = areas.get(fix.riderId);
    const next = area && nextPosition(area, positions.get(fix.riderId), fix);
    if (next) positions.set(fix.riderId, next);
  }

  const notices = encodeNotices(fixes.map(({ zoneId }) => positionsTopic(zoneId)));
  // Rows are taken in one order, so that two writes cannot deadlock.
  await db.$executeRaw`${PREPARED}
    WITH stored AS (
      INSERT INTO "RiderPosition" AS old
      SELECT * FROM json_populate_recordset(null::"RiderPosition", ${JSON.stringify([...positions.values()])}::json)
      ORDER BY "riderId"
      ON CONFLICT ("riderId") DO UPDATE SET lat = excluded.lat, lon = excluded.lon, "reportedAt" = excluded."reportedAt",
        "unconfirmedLat" = excluded."unconfirmedLat", "unconfirmedLon" = excluded."unconfirmedLon"
      WHERE old."reportedAt" <= excluded."reportedAt")
    SELECT pg_notify(${CHANNEL}, notice) FROM unnest(${notices}::text[]) notice`;
  return fixes.map(({ riderId }) => positions.get(riderId));
}
