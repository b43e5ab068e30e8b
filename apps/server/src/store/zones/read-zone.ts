import type pg from "pg";
import { byId } from "#model";
import { Learned } from "../../domain/learning/learned.js";
import type { Selection, ZoneRows } from "../../domain/rows.js";
import { Prisma, type AppliedRequest, type Event, type RiderPosition } from "../../generated/client.js";
import { opaque, PREPARED, queryPool } from "../../platform/database/statements.js";
import type { Transaction } from "../../platform/database/transaction.js";
import { requireFound } from "../../platform/errors.js";
import { withMemories, type LearnedVersion, type MemoryRow } from "../learning/memories.js";
import { parseMerchant, parseOrder, parsePosition, parseRider, parseZone } from "../parse-rows.js";
import type { RequestKey } from "../requests.js";

const MAX_REVISION = 2 ** 31 - 1;

export interface ZoneSource {
  readonly pool: pg.Pool;
  /** With one, the read is part of that transaction. */
  readonly tx?: Transaction;
  /** What this process last read of each zone's learning, so that a read fetches only the memories that are newer. */
  readonly learnedByZone: Map<string, LearnedVersion>;
}

/** What has been written since these rows were read, closed orders included. */
export interface Since {
  since: ZoneRows;
}

/** "live" is every merchant and rider, and the orders on the board. */
export type Scope = "live" | Since | Selection;

type Result = { tables: string };

interface Tables {
  zone: object | null;
  merchants: object[] | null;
  riders: object[] | null;
  positions: RiderPosition[] | null;
  orders: object[] | null;
  onlyMerchantId: string | null;
  horizon: string;
  learnedVersion: number | null;
  memories: MemoryRow[] | null;
  history?: (Omit<Event, "id" | "at"> & { id: number; at: string })[] | null;
  applied?: AppliedRequest | null;
}

export async function readZone(source: ZoneSource, zoneId: string, scope: Scope): Promise<ZoneRows> {
  return (await read(source, zoneId, scope)).rows;
}

export async function readLearned(source: ZoneSource, zoneId: string): Promise<LearnedVersion> {
  return (await read(source, zoneId, {})).learning;
}

/** The rows, with the events of the orders that the scope names, and the record of the request if it has been applied. */
export async function readForCommand(source: ZoneSource, zoneId: string, scope: Scope, request?: RequestKey) {
  const orders = (scope !== "live" && "orders" in scope && scope.orders) || [];
  const { command = "", subjectId = "", requestId = "" } = request ?? {};
  const more = Prisma.sql`,
    'history', (SELECT json_agg(e ORDER BY id) FROM "Event" e WHERE "orderId" = ANY(${opaque(orders, "text[]")})),
    'applied', (SELECT to_json(a) FROM "AppliedRequest" a
      WHERE ("zoneId", command, "subjectId", "requestId") = (${zoneId}, ${command}, ${subjectId}, ${requestId}))`;
  const { rows, tables } = await read(source, zoneId, scope, more);
  const history = tables.history?.map((event) => ({
    ...event,
    id: BigInt(event.id),
    at: new Date(event.at),
  }));
  return { rows, history, applied: tables.applied ?? undefined };
}

/**
 * Reads in one statement, which makes the rows consistent with each other without a transaction, and keeps short
 * the time for which a change holds the zone's lock.
 */
async function read(
  source: ZoneSource,
  zoneId: string,
  scope: Scope,
  more = Prisma.empty,
): Promise<{ rows: ZoneRows; learning: LearnedVersion; tables: Tables }> {
  const known = source.learnedByZone.get(zoneId) ?? { learned: new Learned(), version: -1 };
  const statement = Prisma.sql`${PREPARED}
    WITH only_merchant AS (
      SELECT min(id) AS id FROM (SELECT id FROM "Merchant" WHERE "zoneId" = ${zoneId} AND NOT archived LIMIT 2) in_use
      HAVING count(*) = 1),
    ${tablesOf(zoneId, scope)}
    SELECT json_build_object(
      'zone', (SELECT to_json(z) FROM "Zone" z WHERE id = ${zoneId}),
      'merchants', (SELECT json_agg(merchants) FROM merchants),
      'riders', (SELECT json_agg(riders) FROM riders),
      'positions', (SELECT json_agg(positions) FROM positions),
      'orders', (SELECT json_agg(orders) FROM orders),
      'onlyMerchantId', (SELECT id FROM only_merchant),
      'horizon', pg_snapshot_xmin(pg_current_snapshot())::xid::text,
      'learnedVersion', (SELECT version FROM "Memory" WHERE id = ${zoneId}),
      'memories', (SELECT json_agg(m) FROM (
        SELECT id, kind, memory FROM "Memory" WHERE "zoneId" = ${zoneId} AND version > ${known.version}::bigint) m)
      ${more}
    )::text AS tables`;
  const [result] = await (source.tx?.db.$queryRaw<Result[]>(statement) ??
    queryPool<Result>(source.pool, statement));
  const tables = JSON.parse(result!.tables) as Tables;
  const { merchants, riders, positions, orders, horizon, memories } = tables;
  const zone = parseZone(requireFound(tables.zone, "zone", zoneId));
  const version = tables.learnedVersion ?? 0;
  if (version < known.version) {
    // The database has been restored from a backup.
    source.learnedByZone.delete(zoneId);
    return read(source, zoneId, scope, more);
  }
  const learning = { learned: memories ? withMemories(known.learned, memories) : known.learned, version };
  if (version > known.version) source.learnedByZone.set(zoneId, learning);
  const rows = {
    ...{ zone, horizon, learned: learning.learned, onlyMerchantId: tables.onlyMerchantId ?? undefined },
    merchants: byId(merchants?.map(parseMerchant) ?? []),
    riders: byId(riders?.map(parseRider) ?? []),
    positions: new Map(positions?.map((position) => [position.riderId, parsePosition(position)])),
    orders: byId(orders?.map(parseOrder) ?? []),
  };
  return { rows, learning, tables };
}

function tablesOf(zoneId: string, scope: Scope): Prisma.Sql {
  const inZone = Prisma.sql`"zoneId" = ${zoneId}`;
  if (scope === "live" || "since" in scope) {
    const [newer, moved] =
      scope === "live"
        ? [Prisma.sql`true`, Prisma.sql`true`]
        : [
            // With two bounds the planner expects few rows, and so takes the index.
            Prisma.sql`revision > ${opaque(scope.since.zone.revision, "int")} AND revision <= ${opaque(MAX_REVISION, "int")}`,
            Prisma.sql`age(xmin) <= age(${scope.since.horizon}::text::xid)`,
          ];
    return Prisma.sql`
      merchants AS (SELECT * FROM "Merchant" WHERE ${inZone} AND ${newer}),
      riders AS (SELECT * FROM "Rider" WHERE ${inZone} AND ${newer}),
      positions AS (SELECT * FROM "RiderPosition" WHERE ${inZone} AND ${moved}),
      orders AS (SELECT * FROM "Order" WHERE ${inZone} AND ${scope === "live" ? Prisma.sql`live` : newer})`;
  }
  const { orders = [], riders = [], merchants = [] } = scope;
  return Prisma.sql`
    named AS (SELECT * FROM "Order" WHERE id = ANY(${opaque(orders, "text[]")})),
    riders AS (
      SELECT * FROM "Rider" WHERE ${inZone} AND id = ANY(${opaque(riders, "text[]")} || ARRAY(SELECT "riderId" FROM named))),
    positions AS (SELECT * FROM "RiderPosition" WHERE "riderId" = ANY(ARRAY(SELECT id FROM riders))),
    orders AS (
      SELECT * FROM named WHERE ${inZone}
      UNION ALL
      SELECT * FROM "Order" WHERE ${inZone} AND live AND "riderId" = ANY(ARRAY(SELECT id FROM riders))),
    merchants AS (
      SELECT * FROM "Merchant" WHERE ${inZone} AND id = ANY(${opaque(merchants, "text[]")}
        || ARRAY(SELECT "merchantId" FROM orders) || ARRAY(SELECT leg->>'merchant' FROM riders)
        || ARRAY(SELECT coalesce("ownMerchantId", (SELECT id FROM only_merchant)) FROM riders)))`;
}
