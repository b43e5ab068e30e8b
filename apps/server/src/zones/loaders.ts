import { rowLoader } from "../core/loader.js";
import type { ZoneRow } from "../state/rows.js";

export const loadZone = rowLoader(
  async (db, ids) => (await db.zone.findMany({ where: { id: { in: ids } } })) as unknown as ZoneRow[],
);
