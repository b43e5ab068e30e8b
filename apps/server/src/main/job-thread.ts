// The thread in which a server runs its stages and other jobs, with connections and caches of its own.
import { workerData } from "node:worker_threads";
import { realClock } from "../platform/clock.js";
import type { Config } from "../platform/config.js";
import { startJobs } from "../platform/jobs/runner.js";
import { lowerThreadPriority, serveJobs } from "../platform/jobs/thread.js";
import { createLog } from "../platform/log.js";
import { Teardown } from "../platform/teardown.js";
import { BACKGROUND_WORK } from "./jobs.js";
import { openServices } from "./open-services.js";

// Only a little, since it takes zones' locks, for which requests may be waiting.
lowerThreadPriority(2);

const { config, url } = workerData as { config: Config; url: string };
const teardown = new Teardown();
const services = openServices({ config, clock: realClock, log: createLog(config.logLevel) }, url, teardown);
const jobs = startJobs(services, url, BACKGROUND_WORK);
teardown.add(jobs.stop);
await serveJobs(jobs, services.metrics);
await teardown.run();
process.exit();
