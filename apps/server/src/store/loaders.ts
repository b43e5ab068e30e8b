import type { ZoneRow } from "../domain/rows.js";
import { batchLoader, cachedOwner, rowLoader, type DataSource } from "../platform/database/loader.js";
import { requireFound } from "../platform/errors.js";
import { parseMerchant, parseOrder, parseRider, parseZone } from "./parse-rows.js";

export const loadZone = rowLoader(async (db, ids) =>
  (await db.zone.findMany({ where: { id: { in: ids } } })).map(parseZone),
);

export async function requireZone(services: DataSource, zoneId: string): Promise<ZoneRow> {
  return requireFound(await loadZone(services, zoneId), "zone", zoneId);
}

export const loadMerchant = rowLoader(async (db, ids) =>
  (await db.merchant.findMany({ where: { id: { in: ids } } })).map(parseMerchant),
);

export const loadMerchantOwner = cachedOwner(loadMerchant, ({ zoneId, id }) => ({ zoneId, merchantId: id }));

export const loadOrder = rowLoader(async (db, ids) =>
  (await db.order.findMany({ where: { id: { in: ids } } })).map(parseOrder),
);

export const loadOrderOwner = cachedOwner(loadOrder, ({ zoneId, merchantId }) => ({ zoneId, merchantId }));

export const loadRider = rowLoader(async (db, ids) =>
  (await db.rider.findMany({ where: { id: { in: ids } } })).map(parseRider),
);

export const loadPosition = batchLoader(async (db, riderIds) => {
  const rows = await db.riderPosition.findMany({ where: { riderId: { in: riderIds } } });
  const positions = new Map(rows.map((row) => [row.riderId, row]));
  return (riderId) => positions.get(riderId);
});

export const loadShift = rowLoader((db, ids) => db.shift.findMany({ where: { id: { in: ids } } }));

export const loadRiderOwner = cachedOwner(loadRider, ({ zoneId, id }) => ({ zoneId, riderId: id }));
