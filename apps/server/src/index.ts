export { readConfig, type Config, type ConfigOverrides } from "./config.js";
export { ManualClock, realClock, type Clock } from "./core/clock.js";
export type { Services } from "./core/context.js";
export { startEmbeddedPostgres, type Postgres } from "./database/embedded/postgres.js";
export type { StartOptions } from "./runtime.js";
export { startServer, type RunningServer } from "./start-server.js";
export { startWorker, type RunningWorker } from "./start-worker.js";
export { clearDemoData } from "./demo/clear.js";
