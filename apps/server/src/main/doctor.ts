import { existsSync } from "node:fs";
import { realClock } from "../platform/clock.js";
import { readConfig, unknownSettings, type Config } from "../platform/config.js";
import { borrowDatabase } from "../platform/database/open.js";
import { mapFiles } from "../platform/maps/map-files.js";
import { MapFolder } from "../platform/maps/map-folder.js";
import { backupStatus } from "../services/backups/status.js";
import { checkBackups } from "../services/doctor/backups.js";
import { checkClock, checkTimeZoneRules } from "../services/doctor/clock.js";
import { checkDatabase, unusableDatabase } from "../services/doctor/database.js";
import { checkDisk } from "../services/doctor/disk.js";
import { ok, problem, warning, type Finding } from "../services/doctor/finding.js";
import { checkPublicAddress, checkServer } from "../services/doctor/public-address.js";
import type { StartOptions } from "./runtime.js";

/** The findings of `tiffin doctor`, by subject. It stores nothing, and one check's failure does not stop the others. */
export async function diagnose({
  config: overrides,
  env,
  clock = realClock,
}: Pick<StartOptions, "config" | "env" | "clock"> = {}): Promise<Record<string, Finding[]>> {
  let config: Config;
  try {
    config = readConfig(overrides, env);
  } catch (error) {
    const faults = (error as Error).message.split("\n");
    return { Settings: faults.map((fault) => problem(fault, "Correct it, and run this again.")) };
  }
  const unknown = unknownSettings(env).map((name) =>
    warning(`${name} is not a setting, and is ignored.`, "Check its spelling in docs/operations.md."),
  );

  const notChecked = warning("They were not checked.", "See to the database first.");
  const stored = await borrowDatabase(config, async ({ url, pool, db }) => {
    const database = await checkDatabase(config, url, pool);
    const backups =
      database.level === "ok" ? await checkBackups(await backupStatus({ db, config, clock })) : notChecked;
    return { database, backups, clock: await checkClock(clock, pool) };
  }).catch(async (error: unknown) => ({
    database: unusableDatabase(config, error),
    backups: notChecked,
    clock: await checkClock(clock),
  }));

  return {
    Settings: unknown.length > 0 ? unknown : [ok("All are valid.")],
    Database: [stored.database],
    Disk: await checkDisk(config).catch(unreadable),
    Roads: await checkRoads(new MapFolder(config.dataDir)).catch(unreadable),
    Server: [await checkServer(config)],
    "Public address": await checkPublicAddress(config),
    Clock: [stored.clock],
    "Time zones": [checkTimeZoneRules(clock)],
    Backups: [stored.backups],
  };
}

const unreadable = (error: Error) => [
  problem(error.message, "Run this as Tiffin's user, who must own the data folder and all that is in it."),
];

async function checkRoads(maps: MapFolder): Promise<Finding[]> {
  const [fault, map] = await Promise.all([maps.engine.fault(), maps.current()]);
  if (fault) return [(fault.isInstalled ? problem : warning)(fault.cause, fault.remedy)];
  const add = "Use Settings → Map, or: tiffin map add FILE.osm.pbf";
  if (!map) return [warning("The engine loads, but there is no map, so travel is by straight lines.", add)];
  if (map.hasRoads && existsSync(mapFiles(map.folder).roads))
    return [ok(`The engine loads, and the map is ${map.fileName}.`)];
  const cause = map.hasRoads ? "has lost its roads' files" : "was added while it did not";
  return [problem(`The engine loads, but ${map.fileName} ${cause}.`, `Add it again. ${add}`)];
}
