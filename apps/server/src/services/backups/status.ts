import type { Config } from "../../platform/config.js";
import type { BackupFile } from "../../platform/database/backup/backup-folder.js";
import type { Database } from "../../platform/database/client.js";
import type { Platform } from "../../platform/platform.js";
import { addMinutes } from "../../platform/time.js";

/** A day, an hour for a change of the clocks, and an hour to make the next. */
const OVERDUE_MINUTES = 26 * 60;

export interface BackupStatus {
  keep: number;
  last: BackupFile | null;
  failure: { at: Date; message: string } | null;
  overdue: boolean;
}

/** 0 where no daily backups are made. */
export function backupsToKeep({ demo, backupKeep }: Config): number {
  return demo ? 0 : backupKeep;
}

export function firstZone(db: Database) {
  return db.zone.findFirst({
    orderBy: [{ createdAt: "asc" }, { id: "asc" }],
    select: { timeZone: true, createdAt: true },
  });
}

export async function backupStatus({
  db,
  config,
  clock,
}: Pick<Platform, "db" | "config" | "clock">): Promise<BackupStatus> {
  const keep = backupsToKeep(config);
  const [record, zone] = await Promise.all([db.backupRecord.findFirst(), firstZone(db)]);
  const last = record?.madeAt ? { file: record.file!, madeAt: record.madeAt, bytes: record.bytes! } : null;
  const since = last?.madeAt ?? zone?.createdAt;
  return {
    keep,
    last,
    failure: keep > 0 && record?.failedAt ? { at: record.failedAt, message: record.failure! } : null,
    overdue: keep > 0 && since !== undefined && addMinutes(since, OVERDUE_MINUTES) < clock.now(),
  };
}
