import type { Bounds } from "#osm";
import type { Config } from "../platform/config.js";
import { withConnection } from "../platform/database/client.js";
import { Cluster } from "../platform/database/embedded/cluster.js";
import { appliedMigrations } from "../platform/database/migrate.js";
import { borrowDatabase } from "../platform/database/open.js";
import { zonesLeftWithoutMap } from "../services/maps/zone-map.js";

/** As `zonesLeftWithoutMap`, for a command, which may find a server running or not, or no database at all. */
export async function findZonesLeftWithoutMap(
  config: Config,
  inUse: Bounds,
  next: Bounds,
): Promise<string[]> {
  if (!config.databaseUrl && !new Cluster(config.dataDir).exists) return [];
  return borrowDatabase(config, async ({ db, url }) =>
    (await withConnection(url, appliedMigrations)).length > 0 ? zonesLeftWithoutMap(db, inUse, next) : [],
  );
}
