import { LRUCache } from "lru-cache";
import { batchLoader, rowLoader, type DataSource } from "../../platform/database/loader.js";
import { parseRider } from "../parse-rows.js";

export const loadRider = rowLoader(async (db, ids) =>
  (await db.rider.findMany({ where: { id: { in: ids } } })).map(parseRider),
);

export const loadPosition = batchLoader(async (db, riderIds) => {
  const rows = await db.riderPosition.findMany({ where: { riderId: { in: riderIds } } });
  const positions = new Map(rows.map((row) => [row.riderId, row]));
  return (riderId) => positions.get(riderId);
});

export const loadShift = rowLoader((db, ids) => db.shift.findMany({ where: { id: { in: ids } } }));

const owners = new LRUCache<string, { zoneId: string; riderId: string }>({ max: 100_000 });

/** A rider's zone, for access checks. Every position report needs it, so it is cached: a rider never changes zone. */
export async function loadRiderOwner(services: DataSource, riderId: string) {
  if (!owners.has(riderId)) {
    const rider = await loadRider(services, riderId);
    if (rider) owners.set(riderId, { zoneId: rider.zoneId, riderId });
  }
  return owners.get(riderId) ?? null;
}
