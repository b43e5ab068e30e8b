export { readConfig } from "./platform/config.js";
export { ManualClock } from "./platform/clock.js";
export type { Services } from "./services/context.js";
export { backUp } from "./platform/database/backup/backup.js";
export { restore } from "./platform/database/backup/restore.js";
export { startEmbeddedPostgres } from "./platform/database/embedded/postgres.js";
export { clearDemoData } from "./main/clear-demo-data.js";
export { diagnose } from "./main/doctor.js";
export { resetPassword } from "./main/reset-password.js";
export { startServer, type RunningServer } from "./main/start-server.js";
export { startWorker } from "./main/start-worker.js";

export { addMap } from "./platform/maps/add-map.js";
export { MapFolder, readGazetteer, type LoadedMap } from "./platform/maps/map-folder.js";
export { RoadError } from "./platform/roads/engine.js";
export { networkOnMap } from "./services/roads/network-on-map.js";
export { rideOnMap } from "./services/roads/ride-on-map.js";
