import { byId } from "#model";
import type { ZoneRows } from "../../domain/rows.js";
import { Prisma, type RiderPosition } from "../../generated/client.js";
import { PREPARED } from "../../platform/database/prepared.js";
import { requireFound } from "../../platform/require-found.js";
import { parseMerchant, parseOrder, parsePosition, parseRider, parseZone } from "../parse-rows.js";

/** These rows, and with them the orders' riders, all those riders' live orders, and every merchant concerned. */
export interface Selection {
  orders?: readonly string[];
  riders?: readonly string[];
  merchants?: readonly string[];
}

/** The rows written after a revision, closed orders among them. Positions have no revision: it is all or none. */
export interface Since {
  since: number;
  positions: boolean;
}

/** "live" is every merchant and rider, and the orders on the board. */
export type Scope = "live" | Since | Selection;

interface Tables {
  zone: object | null;
  merchants: object[] | null;
  riders: object[] | null;
  positions: RiderPosition[] | null;
  orders: object[] | null;
}

/**
 * Reads in one statement, which makes the rows consistent with each other without a transaction, and keeps short
 * the time for which a change holds the zone's lock.
 */
export async function readZone(
  db: Prisma.TransactionClient,
  zoneId: string,
  scope: Scope,
): Promise<ZoneRows> {
  const [result] = await db.$queryRaw<[{ tables: string }]>`${PREPARED}
    WITH ${selectRows(zoneId, scope)}
    SELECT json_build_object(
      'zone', (SELECT to_json(z) FROM "Zone" z WHERE id = ${zoneId}),
      'merchants', (SELECT json_agg(merchants) FROM merchants),
      'riders', (SELECT json_agg(riders) FROM riders),
      'positions', (SELECT json_agg(positions) FROM positions),
      'orders', (SELECT json_agg(orders) FROM orders)
    )::text AS tables`;
  const { zone, merchants, riders, positions, orders } = JSON.parse(result.tables) as Tables;
  return {
    zone: parseZone(requireFound(zone, "zone", zoneId)),
    merchants: byId(merchants?.map(parseMerchant) ?? []),
    riders: byId(riders?.map(parseRider) ?? []),
    positions: new Map(positions?.map((position) => [position.riderId, parsePosition(position)])),
    orders: byId(orders?.map(parseOrder) ?? []),
  };
}

function selectRows(zoneId: string, scope: Scope): Prisma.Sql {
  const inZone = Prisma.sql`"zoneId" = ${zoneId}`;
  if (scope === "live" || "since" in scope) {
    const newer = scope === "live" ? Prisma.sql`true` : Prisma.sql`revision > ${scope.since}`;
    return Prisma.sql`
      merchants AS (SELECT * FROM "Merchant" WHERE ${inZone} AND ${newer}),
      riders AS (SELECT * FROM "Rider" WHERE ${inZone} AND ${newer}),
      positions AS (SELECT * FROM "RiderPosition" WHERE ${inZone} AND ${scope === "live" || scope.positions}),
      orders AS (SELECT * FROM "Order" WHERE ${inZone} AND ${scope === "live" ? Prisma.sql`live` : newer})`;
  }
  const { orders = [], riders = [], merchants = [] } = scope;
  return Prisma.sql`
    named AS (SELECT * FROM "Order" WHERE id = ANY(${orders}::text[])),
    riders AS (
      SELECT * FROM "Rider" WHERE ${inZone} AND id = ANY(${riders}::text[] || ARRAY(SELECT "riderId" FROM named))),
    positions AS (SELECT * FROM "RiderPosition" WHERE "riderId" = ANY(ARRAY(SELECT id FROM riders))),
    orders AS (
      SELECT * FROM named WHERE ${inZone}
      UNION ALL
      SELECT * FROM "Order" WHERE ${inZone} AND live AND "riderId" = ANY(ARRAY(SELECT id FROM riders))),
    merchants AS (
      SELECT * FROM "Merchant" WHERE ${inZone} AND id = ANY(${merchants}::text[]
        || ARRAY(SELECT "merchantId" FROM orders) || ARRAY(SELECT leg->>'merchant' FROM riders)))`;
}
