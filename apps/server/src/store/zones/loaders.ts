import type { ZoneRow } from "../../domain/rows.js";
import { rowLoader, type DataSource } from "../../platform/database/loader.js";
import { requireFound } from "../../platform/require-found.js";
import { parseZone } from "../parse-rows.js";

export const loadZone = rowLoader(async (db, ids) =>
  (await db.zone.findMany({ where: { id: { in: ids } } })).map(parseZone),
);

export async function requireZone(services: DataSource, zoneId: string): Promise<ZoneRow> {
  return requireFound(await loadZone(services, zoneId), "zone", zoneId);
}
