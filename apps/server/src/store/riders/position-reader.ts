import DataLoader from "dataloader";
import type pg from "pg";
import type { ZoneRows } from "../../domain/rows.js";
import { Prisma, type RiderPosition } from "../../generated/client.js";
import { opaque, PREPARED, queryPool } from "../../platform/database/statements.js";
import { parsePosition } from "../parse-rows.js";

/** Zones that ask within this long of each other share a statement. */
const SHARED_MS = 200;

type Moved = Pick<ZoneRows, "positions" | "horizon">;

/** `load(rows)` gives the positions that have been written in a zone since its rows were read. */
export type PositionReader = DataLoader<ZoneRows, Moved>;

export function createPositionReader(pool: pg.Pool): PositionReader {
  return new DataLoader((zones) => read(pool, zones), {
    cache: false,
    batchScheduleFn: (load) => setTimeout(load, SHARED_MS),
  });
}

async function read(pool: pg.Pool, zones: readonly ZoneRows[]): Promise<Moved[]> {
  const [ids, horizons] = [zones.map(({ zone }) => zone.id), zones.map(({ horizon }) => horizon)];
  const rows = await queryPool<{ horizon: string; moved: RiderPosition[] | null }>(
    pool,
    Prisma.sql`${PREPARED}
    SELECT pg_snapshot_xmin(pg_current_snapshot())::xid::text AS horizon,
      (SELECT json_agg(p) FROM "RiderPosition" p WHERE "zoneId" = zone.id AND age(xmin) <= age(since::xid)) AS moved
    FROM unnest(${opaque(ids, "text[]")}, ${opaque(horizons, "text[]")}) WITH ORDINALITY zone (id, since, place)
    ORDER BY place`,
  );
  return rows.map(({ horizon, moved }) => ({
    horizon,
    positions: new Map(moved?.map((position) => [position.riderId, parsePosition(position)])),
  }));
}
