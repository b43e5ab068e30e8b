import { found } from "../common/found.js";
import type { Services } from "../core/context.js";
import type { Zone } from "../generated/client.js";
import { loadZone } from "../zones/loaders.js";

/** What it takes to divide a zone's history into days. */
export type ZoneCalendar = Pick<Zone, "id" | "timeZone">;

export async function requireZone(services: Pick<Services, "db">, zoneId: string): Promise<ZoneCalendar> {
  return found(await loadZone(services, zoneId), "zone", zoneId);
}
