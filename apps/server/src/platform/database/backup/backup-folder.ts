import { readdir, rm, stat } from "node:fs/promises";
import { join, resolve } from "node:path";
import { DateTime } from "luxon";
import type { Config } from "../../config.js";

const NAME_FORMAT = "'daily-'yyyy-MM-dd'T'HHmmss'Z.tiffin.gz'";
const NAME_OPTIONS = { zone: "utc", locale: "en-US" };
const PARTIAL_NAME = /^daily-[\dT-]+Z\.tiffin\.gz\.\d+\.partial$/;

export interface BackupFile {
  readonly file: string;
  readonly madeAt: Date;
  readonly bytes: number;
}

/** The daily backups. A file has such a name only once it is whole, and no file with another name is touched. */
export class BackupFolder {
  readonly path: string;

  constructor({ backupDir, dataDir }: Pick<Config, "backupDir" | "dataDir">) {
    this.path = backupDir ? resolve(backupDir) : resolve(dataDir, "backups");
  }

  fileFor(madeAt: Date): string {
    return join(this.path, DateTime.fromJSDate(madeAt, NAME_OPTIONS).toFormat(NAME_FORMAT));
  }

  /** Newest first. */
  async list(): Promise<BackupFile[]> {
    const backups = [];
    for (const name of (await this.names()).sort().reverse()) {
      const time = DateTime.fromFormat(name, NAME_FORMAT, NAME_OPTIONS);
      const file = join(this.path, name);
      if (time.isValid) backups.push({ file, madeAt: time.toJSDate(), bytes: (await stat(file)).size });
    }
    return backups;
  }

  /** Removes what a killed process left. No backup may be under way. */
  async removePartials(): Promise<void> {
    for (const name of await this.names())
      if (PARTIAL_NAME.test(name)) await rm(join(this.path, name), { force: true });
  }

  private names(): Promise<string[]> {
    return readdir(this.path).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== "ENOENT") throw error;
      return [];
    });
  }
}
