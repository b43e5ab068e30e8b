import { existsSync } from "node:fs";
import { access, constants } from "node:fs/promises";
import { resolve } from "node:path";
import type { Config } from "../../platform/config.js";
import { BackupFolder } from "../../platform/database/backup/backup-folder.js";
import { freeBytes, nearestExisting, sizeText } from "../../platform/disk.js";
import { MapFolder } from "../../platform/maps/map-folder.js";
import { backupsToKeep } from "../backups/status.js";
import { ok, problem, warning, type Finding } from "./finding.js";

const NEARLY_FULL_BYTES = 300e6;
const LOW_BYTES = 2e9;
const MAKE_ROOM = "Make room. TIFFIN_RETENTION_DAYS limits history, and TIFFIN_BACKUP_KEEP the backups.";

/** The data folder, and any other that Tiffin writes to and that is elsewhere or has something wrong. */
export async function checkDisk(config: Config): Promise<Finding[]> {
  const data = await checkFolder(resolve(config.dataDir));
  const backups = backupsToKeep(config) > 0 ? [new BackupFolder(config).path] : [];
  const inner = [new MapFolder(config.dataDir).path, ...(config.backupDir ? [] : backups)].filter(existsSync);
  const elsewhere = config.backupDir ? backups : [];
  const findings = [data, ...(await Promise.all(elsewhere.map(checkFolder)))];
  for (const folder of inner) findings.push(...(await unwritable(folder)));
  return findings;
}

async function checkFolder(folder: string): Promise<Finding> {
  const [refusal] = await unwritable(folder);
  if (refusal) return refusal;
  const free = await freeBytes(folder);
  const text = `${folder} has ${sizeText(free)} free.`;
  if (free < NEARLY_FULL_BYTES) return problem(text, MAKE_ROOM);
  return free < LOW_BYTES ? warning(text, MAKE_ROOM) : ok(text);
}

function unwritable(folder: string): Promise<Finding[]> {
  // With a closing slash, a file in the folder's place fails too.
  return access(`${nearestExisting(folder)}/`, constants.W_OK).then(
    () => [],
    ({ code }: NodeJS.ErrnoException) => [
      problem(
        `This user cannot write to ${folder} (${code}).`,
        `Make the folder, and give it to the user that Tiffin runs as: chown -R USER ${folder}`,
      ),
    ],
  );
}
