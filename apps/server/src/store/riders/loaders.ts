import { batchLoader, cachedOwner, rowLoader } from "../../platform/database/loader.js";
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

export const loadRiderOwner = cachedOwner(loadRider, ({ zoneId, id }) => ({ zoneId, riderId: id }));
