import { mkdir, rm } from "node:fs/promises";
import type pg from "pg";
import { startOfDay } from "../../domain/zones/day.js";
import { BackupFolder, type BackupFile } from "../../platform/database/backup/backup-folder.js";
import { writeBackup } from "../../platform/database/backup/backup.js";
import { withConnection } from "../../platform/database/client.js";
import { freeBytes, sizeText } from "../../platform/disk.js";
import type { Platform } from "../../platform/platform.js";
import { addMinutes, CLOCK_DRIFT_MINUTES } from "../../platform/time.js";
import { backupsToKeep, firstZone } from "./status.js";

const BACKUP_LOCK = 7_413;
/** A backup leaves this much of the disk, which Postgres may be sharing. */
const SPARE_BYTES = 200e6;

/**
 * Makes a backup unless the folder has one from this day of the first zone, so that one which was missed or which failed
 * is made up. Then it deletes the oldest, and records the outcome. One worker does this at a time.
 */
export async function backUpIfDue(platform: Platform, signal?: AbortSignal): Promise<void> {
  const { clock, config, db, log, pool } = platform;
  const keep = backupsToKeep(config);
  // Backups of an empty database must not push out those of one that was lost.
  const zone = keep > 0 && (await firstZone(db));
  if (!zone) return;

  await withConnection(pool.options.connectionString!, async (client) => {
    const { rowCount } = await client.query("SELECT WHERE pg_try_advisory_lock($1)", [BACKUP_LOCK]);
    if (rowCount === 0) return;
    const [folder, now] = [new BackupFolder(config), clock.now()];
    // A file that a wrong clock dated in the future would otherwise hold up every backup until then.
    const list = async () =>
      (await folder.list()).filter(({ madeAt }) => madeAt <= addMinutes(now, CLOCK_DRIFT_MINUTES));
    let backups: BackupFile[] | undefined;
    let failure: string | null = null;
    try {
      backups = await list();
      await folder.removePartials();
      if (!backups[0] || backups[0].madeAt < startOfDay(now, zone.timeZone)) {
        await mkdir(folder.path, { recursive: true, mode: 0o700 });
        await requireRoom(client, folder, backups[0]);
        const { rows } = await writeBackup(client, folder.fileFor(now), signal);
        log.info({ file: folder.fileFor(now), rows }, "made the daily backup");
        backups = await list();
      }
      for (const { file } of backups.slice(keep)) await rm(file, { force: true });
    } catch (error) {
      if (signal?.aborted) return;
      log.error({ err: error }, "the daily backup failed");
      failure = (error as Error).message;
    }
    // A folder that cannot be listed says nothing about the last good one.
    const last = backups && (backups[0] ?? { file: null, madeAt: null, bytes: null });
    const record = { ...last, failure, failedAt: failure === null ? null : now };
    await db.backupRecord.upsert({ where: { id: 1 }, create: { id: 1, ...record }, update: record });
  });
}

/** A backup is taken to be at most half as large again as the last, and the first no larger than the database. */
async function requireRoom(client: pg.Client, folder: BackupFolder, last?: BackupFile): Promise<void> {
  const { rows } = await client.query<{ bytes: number }>(
    "SELECT pg_database_size(current_database())::float8 AS bytes",
  );
  const needed = (last ? 1.5 * last.bytes : rows[0]!.bytes) + SPARE_BYTES;
  const free = await freeBytes(folder.path);
  if (free >= needed) return;
  throw new Error(
    `The disk of ${folder.path} has ${sizeText(free)} free, and a backup needs ${sizeText(needed)}. ` +
      "Make room, or set TIFFIN_BACKUP_DIR to a folder on another disk.",
  );
}
