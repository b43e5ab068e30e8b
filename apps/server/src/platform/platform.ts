import { join } from "node:path";
import pLimit, { type LimitFunction } from "p-limit";
import type { Logger } from "pino";
import { Registry } from "prom-client";
import { Catalogues } from "#messages";
import type { Config } from "./config.js";
import type { DataSource } from "./database/loader.js";
import { MapFolder } from "./maps/map-folder.js";
import type { Hub } from "./notifications/hub.js";
import { PACKAGE_ROOT } from "./package.js";

/** What one server or worker shares among its requests and jobs, apart from anything about delivery. */
export interface Platform extends DataSource {
  readonly config: Config;
  readonly hub: Hub;
  readonly log: Logger;
  readonly metrics: Registry;
  readonly maps: MapFolder;
  readonly catalogues: Catalogues;
  /**
   * Keeps transactions from taking the pool's last connection. Reads go on while they wait for locks, and a
   * transaction that reads outside itself cannot starve the pool.
   */
  readonly limitTransactions: LimitFunction;
}

export function createPlatform(
  parts: Pick<Platform, "config" | "clock" | "pool" | "db" | "hub" | "log">,
): Platform {
  const limitTransactions = pLimit(parts.config.poolSize - 1);
  return {
    ...parts,
    metrics: new Registry(),
    loaders: new Map(),
    maps: new MapFolder(parts.config.dataDir),
    catalogues: new Catalogues(join(PACKAGE_ROOT, "packages/messages/locales")),
    limitTransactions,
  };
}
