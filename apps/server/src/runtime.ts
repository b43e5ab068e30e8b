import type { DestinationStream } from "pino";
import { Registry } from "prom-client";
import { unknownSettings, type Config, type ConfigOverrides } from "./config.js";
import { realClock, type Clock } from "./core/clock.js";
import type { Services } from "./core/context.js";
import type { Feature } from "./core/feature.js";
import type { Teardown } from "./core/teardown.js";
import { createDatabase, createPool } from "./database/client.js";
import { migrate } from "./database/migrate.js";
import { openPostgres } from "./database/open.js";
import { FEATURES } from "./features.js";
import { startJobs } from "./jobs/runner.js";
import { Hub } from "./live/hub.js";
import { startListener } from "./live/listener.js";
import { createLog } from "./monitoring/log.js";

export interface StartOptions {
  /** These take precedence over the environment. */
  readonly config?: ConfigOverrides;
  readonly env?: NodeJS.ProcessEnv;
  readonly clock?: Clock;
  readonly logTo?: DestinationStream;
  /** Runs once the database is ready, before any job or request. */
  readonly prepare?: (services: Services) => Promise<unknown>;
}

/** What a server and a worker both stand on. */
export interface Runtime {
  readonly services: Services;
  readonly features: readonly Feature[];
  readonly isListening: () => boolean;
}

/** Opens and migrates the database, listens for changes, and runs jobs if the configuration says so. */
export async function startRuntime(
  config: Config,
  { clock = realClock, env, logTo, prepare }: StartOptions,
  embedded: "own" | "join",
  teardown: Teardown,
): Promise<Runtime> {
  const log = createLog(config.logLevel, logTo);
  for (const name of unknownSettings(env))
    log.warn(`${name} is not a setting, and is ignored. Check its spelling.`);
  const { url, stop } = await openPostgres(config, embedded);
  teardown.add(stop);
  await migrate(url, log);

  const pool = createPool(url, "requests", config.poolSize, log);
  const db = createDatabase(pool);
  teardown.add(() => pool.end());
  teardown.add(() => db.$disconnect());

  const hub = new Hub();
  const listener = await startListener(url, hub, log);
  teardown.add(listener.stop);

  const services: Services = { config, clock, db, hub, log, metrics: new Registry() };
  for (const feature of FEATURES) teardown.add(() => feature.stop?.(services));
  await prepare?.(services);
  if (config.worker) teardown.add(startJobs(services, url, FEATURES));
  return { services, features: FEATURES, isListening: listener.isConnected };
}
