import { createDatabase, createPool } from "../platform/database/client.js";
import { PipelinedClient } from "../platform/database/pipelined-client.js";
import { Hub } from "../platform/notifications/hub.js";
import { createPlatform, type Platform } from "../platform/platform.js";
import type { Teardown } from "../platform/teardown.js";
import { createServices, stopServices, type Services } from "../services/context.js";
import { createStore } from "../store/store.js";
import { EVENT_HANDLERS } from "./jobs.js";

/** What one thread needs in order to work on a database that has been migrated. */
export function openServices(
  parts: Pick<Platform, "config" | "clock" | "log">,
  url: string,
  teardown: Teardown,
): Services {
  const pool = createPool(url, "requests", parts.config.poolSize, parts.log, PipelinedClient);
  const db = createDatabase(pool);
  teardown.add(() => pool.end());
  teardown.add(() => db.$disconnect());
  const platform = createPlatform({ ...parts, pool, db, hub: new Hub() });
  const services = createServices(createStore(platform, EVENT_HANDLERS));
  teardown.add(() => stopServices(services));
  return services;
}
