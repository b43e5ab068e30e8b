import { createRequire } from "node:module";
import { setTimeout as sleep } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import type { DestinationStream } from "pino";
import { realClock, type Clock } from "../platform/clock.js";
import { unknownSettings, type Config, type ConfigOverrides } from "../platform/config.js";
import { migrate } from "../platform/database/migrate.js";
import { openPostgres } from "../platform/database/open.js";
import { startJobs, type RunningJobs } from "../platform/jobs/runner.js";
import { startJobThread } from "../platform/jobs/thread.js";
import { createLog } from "../platform/log.js";
import { startListener } from "../platform/notifications/listener.js";
import type { Teardown } from "../platform/teardown.js";
import { areRulesOld, TIME_ZONE_RULES } from "../platform/time-zones.js";
import type { Services } from "../services/context.js";
import { pushKeys } from "../services/push/vapid.js";
import { BACKGROUND_WORK } from "./jobs.js";
import { openServices } from "./open-services.js";

export interface StartOptions {
  /** These take precedence over the environment. */
  readonly config?: ConfigOverrides;
  readonly env?: NodeJS.ProcessEnv;
  readonly clock?: Clock;
  readonly logTo?: DestinationStream;
  /** Runs once the database is ready, before any job or request. */
  readonly prepare?: (services: Services) => Promise<unknown>;
}

/** What a server and a worker have in common. */
export interface Runtime {
  readonly services: Services;
  /** What /readyz reports, apart from the database, by name. */
  readonly readinessChecks: Record<string, () => boolean>;
  readonly jobMetrics?: () => string;
}

/** Start-up waits this long for the job queue's first poll, so that a process is normally ready once it has started. */
const FIRST_POLL_WAIT_MS = 10_000;

const V8_FLAGS = [
  // By default a busy heap grows to four times what is live before it is collected.
  "--heap-growing-percent=40",
  // A collection that is shared with helper threads waits for them whenever the cores are busy.
  "--no-parallel-scavenge",
  "--no-parallel-compaction",
  "--no-parallel-pointer-update",
];

const JOB_THREAD = createRequire(import.meta.url).resolve("#built/apps/server/src/main/job-thread.js");

/** Opens and migrates the database, listens for changes, and runs jobs if the configuration says so. */
export async function startRuntime(
  config: Config,
  { clock = realClock, env, logTo, prepare }: StartOptions,
  role: "server" | "worker",
  teardown: Teardown,
): Promise<Runtime> {
  for (const flag of V8_FLAGS) setFlagsFromString(flag);
  const log = createLog(config.logLevel, logTo);
  for (const name of unknownSettings(env))
    log.warn(`${name} is not a setting, and is ignored. Check its spelling.`);
  if (areRulesOld(clock.now()))
    log.warn(
      `The time zone rules of this Node.js (${TIME_ZONE_RULES}) are old, so local times may be wrong. Upgrade Node.js.`,
    );
  const { url, stop } = await openPostgres(config, role === "server" ? "own" : "join", log);
  teardown.add(stop);
  await migrate(url, log);

  const services = openServices({ config, clock, log }, url, teardown);
  const listener = await startListener(url, services.hub, log);
  teardown.add(listener.stop);
  await pushKeys(services);
  await prepare?.(services);
  const readinessChecks: Runtime["readinessChecks"] = { listening: listener.isConnected };
  let jobs: RunningJobs | undefined;
  if (config.worker) {
    // A worker has no requests to keep out of the way of, and another thread could not read a manual clock.
    const isApart = role === "server" && clock === realClock;
    jobs = isApart
      ? startJobThread(JOB_THREAD, { config, url }, log)
      : startJobs(services, url, BACKGROUND_WORK);
    teardown.add(jobs.stop);
    readinessChecks.jobs = jobs.isHealthy;
    for (let waitedMs = 0; waitedMs < FIRST_POLL_WAIT_MS && !jobs.isHealthy(); waitedMs += 10)
      await sleep(10);
  }
  return { services, readinessChecks, jobMetrics: jobs?.metrics };
}
