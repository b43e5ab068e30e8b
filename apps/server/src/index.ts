export { readConfig } from "./config.js";
export { ManualClock } from "./core/clock.js";
export type { Services } from "./core/context.js";
export { backUp } from "./database/backup/backup.js";
export { restore } from "./database/backup/restore.js";
export { startEmbeddedPostgres } from "./database/embedded/postgres.js";
export { clearDemoData } from "./demo/clear.js";
export { startServer, type RunningServer } from "./start-server.js";
export { startWorker } from "./start-worker.js";
