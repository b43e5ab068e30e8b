import DataLoader from "dataloader";
import type { RiderPosition } from "../../generated/client.js";
import type { Database } from "../../platform/database/client.js";
import { PREPARED } from "../../platform/database/prepared.js";
import { CHANNEL, encodeNotices } from "../../platform/notifications/notice.js";
import { positionsTopic } from "../zones/topics.js";

/** Positions that come within this long of a write share the next one. */
const WRITE_GAP_MS = 25;

/** `load(position)` stores the position, and tells whether it was the rider's newest. */
export type PositionWriter = DataLoader<RiderPosition, boolean>;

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

/** Tells of each position whether it was stored. Rows are taken in one order, so that two writes cannot deadlock. */
async function store(db: Database, positions: readonly RiderPosition[]): Promise<boolean[]> {
  const oldestFirst = positions.toSorted((a, b) => a.reportedAt.getTime() - b.reportedAt.getTime());
  const newest = new Map(oldestFirst.map((position) => [position.riderId, position]));
  const notices = encodeNotices(positions.map(({ zoneId }) => positionsTopic(zoneId)));
  const [{ riderIds }] = await db.$queryRaw<[{ riderIds: string[] }]>`${PREPARED}
    WITH stored AS (
      INSERT INTO "RiderPosition" AS old
      SELECT * FROM json_populate_recordset(null::"RiderPosition", ${JSON.stringify([...newest.values()])}::json)
      ORDER BY "riderId"
      ON CONFLICT ("riderId") DO UPDATE SET lat = excluded.lat, lon = excluded.lon, "reportedAt" = excluded."reportedAt"
      WHERE old."reportedAt" <= excluded."reportedAt"
      RETURNING "riderId")
    SELECT ARRAY(SELECT "riderId" FROM stored) AS "riderIds",
      (SELECT count(pg_notify(${CHANNEL}, notice)) FROM unnest(${notices}::text[]) notice) AS sent`;
  const stored = new Set(riderIds.map((id) => newest.get(id)));
  return positions.map((position) => stored.has(position));
}
