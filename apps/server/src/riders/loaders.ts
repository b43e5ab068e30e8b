import { batchLoader, rowLoader } from "../core/loader.js";
import type { RiderRow } from "../state/rows.js";

export const loadRider = rowLoader(
  async (db, ids) => (await db.rider.findMany({ where: { id: { in: ids } } })) as unknown as RiderRow[],
);

export const loadPosition = batchLoader(async (db, riderIds) => {
  const rows = await db.riderPosition.findMany({ where: { riderId: { in: riderIds } } });
  const positions = new Map(rows.map((row) => [row.riderId, row]));
  return (riderId) => positions.get(riderId);
});

export const loadShift = rowLoader((db, ids) => db.shift.findMany({ where: { id: { in: ids } } }));
