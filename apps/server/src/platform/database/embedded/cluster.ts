import { execFile } from "node:child_process";
import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { mkdir, mkdtemp, readFile, rename, rm, writeFile } from "node:fs/promises";
import { join, resolve } from "node:path";
import { promisify } from "node:util";
import { withConnection } from "../client.js";
import { failureCodes } from "../failures.js";
import { chownToUser, pathFromWithin, type SystemUser } from "./system-user.js";

const STARTING_OR_STOPPING = "57P03";

/** The embedded database's files within a data folder. */
export class Cluster {
  readonly folder: string;
  readonly logFile: string;

  constructor(readonly dataDir: string) {
    this.folder = resolve(dataDir, "postgres");
    this.logFile = resolve(dataDir, "postgres.log");
  }

  get exists(): boolean {
    return existsSync(join(this.folder, "PG_VERSION"));
  }

  /** Builds it under another name, so that an interrupted start leaves nothing half made. */
  async create(initdb: string, user: SystemUser, durable: boolean): Promise<void> {
    const partial = await mkdtemp(`${this.folder}-draft-`);
    const password = randomBytes(24).toString("hex");
    try {
      await mkdir(join(partial, "data"), { mode: 0o700 });
      await writeFile(join(partial, "password"), password, { mode: 0o600 });
      await chownToUser(partial, user);
      const cwd = join(partial, "data");
      const options = ["--username=tiffin", "--auth=scram-sha-256", "--encoding=UTF8", "--locale=C"];
      await promisify(execFile)(
        initdb,
        [
          `--pgdata=${pathFromWithin(cwd, user)}`,
          "--pwfile=../password",
          ...options,
          // Searches fold the case of every script, whichever locales the machine has.
          "--locale-provider=builtin",
          "--builtin-locale=C.UTF-8",
          ...(durable ? [] : ["--no-sync"]),
        ],
        { ...user, cwd, env: { ...process.env, LC_ALL: "C", TZ: "UTC" } },
      );
      await rename(join(partial, "password"), join(partial, "data", "tiffin.password"));
      await rename(join(partial, "data"), this.folder).catch((error) => {
        if (!this.exists) throw error;
      });
    } finally {
      await rm(partial, { recursive: true, force: true });
    }
  }

  async url(port: number): Promise<string> {
    const password = await readFile(join(this.folder, "tiffin.password"), "utf8");
    return `postgres://tiffin:${password}@127.0.0.1:${port}/postgres`;
  }

  /** Whether this cluster, and not some other program, is on the port. */
  async probe(port: number): Promise<"ready" | "busy" | "absent"> {
    try {
      await withConnection(await this.url(port), (client) => client.query("SELECT 1"));
      return "ready";
    } catch (error) {
      return failureCodes(error).some((code) => [STARTING_OR_STOPPING, "53300"].includes(code))
        ? "busy"
        : "absent";
    }
  }

  /** What Postgres's lock file says, which may be left over from a crash. */
  async readLock(): Promise<{ pid: number; port: number } | undefined> {
    const text = await readFile(join(this.folder, "postmaster.pid"), "utf8").catch(() => undefined);
    const lines = text?.split("\n");
    return lines && { pid: Number(lines[0]), port: Number(lines[3]) };
  }

  removeLock(): Promise<void> {
    return rm(join(this.folder, "postmaster.pid"), { force: true });
  }

  /** The Tiffin process that last started it. */
  async readOwner(): Promise<number> {
    return Number(await readFile(join(this.dataDir, "tiffin.pid"), "utf8").catch(() => NaN));
  }

  writeOwner(): Promise<void> {
    return writeFile(join(this.dataDir, "tiffin.pid"), `${process.pid}\n`);
  }
}
