import DataLoader from "dataloader";
import { found } from "../common/found.js";
import { pointSchema } from "../common/point.js";
import { reportedTime } from "../common/time.js";
import type { Services } from "../core/context.js";
import { checked } from "../core/errors.js";
import type { Database } from "../database/client.js";
import { PREPARED } from "../database/prepared.js";
import type { RiderPosition } from "../generated/client.js";
import { CHANNEL, encodeNotices } from "../live/notice.js";
import { positionsTopic } from "../state/topics.js";
import { loadPosition, loadRiderOwner } from "./loaders.js";
import type { PositionArgs } from "./report-types.js";

/** Positions that come within this long of a write share the next one. */
const WRITE_GAP_MS = 25;

/**
 * Stores a position unless a newer one is there, and returns the newest. It is the commonest request by far, so it
 * takes no lock on the zone, and shares its commit with others. The next stage takes it into account.
 */
export async function reportPosition(services: Services, args: PositionArgs): Promise<RiderPosition> {
  const { lat, lon } = checked(pointSchema, args.position, "position");
  const { riderId, zoneId } = found(await loadRiderOwner(services, args.riderId), "rider", args.riderId);
  // A year that Postgres cannot store would fail the others' write too.
  const reportedAt = reportedTime(args.at, services.clock.now(), new Date(0));
  const position = { riderId, zoneId, lat, lon, reportedAt };
  const isNewest = await writerOf(services.db).load(position);
  return isNewest ? position : ((await loadPosition(services, riderId)) ?? position);
}

const writers = new WeakMap<Database, DataLoader<RiderPosition, boolean>>();

function writerOf(db: Database): DataLoader<RiderPosition, boolean> {
  let writer = writers.get(db);
  if (!writer) {
    let nextAt = 0;
    writer = new DataLoader((positions) => store(db, positions), {
      cache: false,
      batchScheduleFn(write) {
        const waitMs = Math.max(0, nextAt - performance.now());
        nextAt = performance.now() + waitMs + WRITE_GAP_MS;
        setTimeout(write, waitMs);
      },
    });
    writers.set(db, writer);
  }
  return writer;
}

/** Tells of each position whether it was stored. Rows are taken in one order, so that two writes cannot deadlock. */
async function store(db: Database, positions: readonly RiderPosition[]): Promise<boolean[]> {
  const oldestFirst = positions.toSorted((a, b) => a.reportedAt.getTime() - b.reportedAt.getTime());
  const newest = new Map(oldestFirst.map((position) => [position.riderId, position]));
  const notices = encodeNotices(new Map(positions.map(({ zoneId }) => [positionsTopic(zoneId), null])));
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
