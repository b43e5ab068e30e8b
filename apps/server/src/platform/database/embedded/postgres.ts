import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import { access, constants, mkdir, readFile, rm } from "node:fs/promises";
import { createRequire } from "node:module";
import { createServer, type AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { prepareBinaries } from "./binaries.js";
import { Cluster } from "./cluster.js";
import type { LaunchOptions } from "./supervisor.js";
import { chownToUser, pathFromWithin, postgresUser } from "./system-user.js";

export interface Postgres {
  readonly url: string;
  readonly stop: () => Promise<void>;
}

export interface PostgresOptions {
  /** By default, any free port on loopback. */
  readonly port?: number;
  /** False skips the flushes to disk that guard against a power cut. */
  readonly durable?: boolean;
}

const POLL_MS = 25;

/** Starts the Postgres that lives in `dataDir`, creating it if need be. It never outlives this process. */
export async function startEmbeddedPostgres(
  dataDir: string,
  options: PostgresOptions = {},
): Promise<Postgres> {
  const { durable = true } = options;
  const cluster = new Cluster(dataDir);
  const user = postgresUser();
  await checkWritable(cluster);
  await clearLock(cluster);
  await cluster.writeOwner();

  const binaries = await prepareBinaries(user);
  try {
    if (!cluster.exists) await cluster.create(binaries.initdb, user, durable);
    await chownToUser(cluster.folder, user);
  } catch (error) {
    if (binaries.copy) await rm(binaries.copy, { recursive: true });
    throw error;
  }

  const port = options.port ?? (await freePort());
  const settings = {
    port,
    listen_addresses: "127.0.0.1",
    unix_socket_directories: "",
    fsync: durable,
    jit: false,
    // The default would write a failed statement's values, and so customers' details, to the log.
    log_error_verbosity: "terse",
    log_checkpoints: false,
  };
  const args = Object.entries(settings).map(([name, value]) => `--${name}=${value}`);
  return startSupervisor(cluster, port, {
    command: binaries.postgres,
    args: ["-D", pathFromWithin(cluster.folder, user), ...args],
    cwd: cluster.folder,
    user,
    temporary: binaries.copy,
  });
}

/** The address of the Postgres in `dataDir`, if some Tiffin has it running. */
export async function findEmbeddedPostgres(dataDir: string): Promise<string | undefined> {
  const cluster = new Cluster(dataDir);
  const lock = await cluster.readLock();
  return lock?.port && (await cluster.probe(lock.port)) === "ready" ? cluster.url(lock.port) : undefined;
}

async function startSupervisor(cluster: Cluster, port: number, launch: LaunchOptions): Promise<Postgres> {
  const script = createRequire(import.meta.url).resolve(
    "#built/apps/server/src/platform/database/embedded/supervisor.js",
  );
  const log = openSync(cluster.logFile, "w", 0o600);
  // In its own process group, Ctrl-C does not reach Postgres before the server has finished with it.
  const supervisor = spawn(process.execPath, [script, JSON.stringify(launch)], {
    detached: true,
    stdio: ["pipe", log, log],
    env: { ...process.env, LC_ALL: "C", NODE_OPTIONS: "" },
  });
  closeSync(log);
  const ended = once(supervisor, "exit");

  while ((await cluster.probe(port)) !== "ready") {
    if (supervisor.exitCode !== null || supervisor.signalCode !== null) {
      throw new Error(
        `The embedded Postgres did not start:\n${(await readFile(cluster.logFile, "utf8")).trim()}`,
      );
    }
    await sleep(POLL_MS);
  }
  return {
    url: await cluster.url(port),
    async stop() {
      supervisor.stdin?.destroy();
      await ended;
    },
  };
}

async function checkWritable({ dataDir, folder }: Cluster): Promise<void> {
  try {
    await mkdir(dataDir, { recursive: true, mode: 0o700 });
    await access(dataDir, constants.W_OK);
    await access(folder, constants.W_OK).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== "ENOENT") throw error;
    });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const remedy = "Run as the user who made it, or choose another with --data-dir.";
    throw new Error(`The data folder ${dataDir} cannot be written (${code}). ${remedy}`, { cause: error });
  }
}

/** Deals with a lock file: one in use is refused, an orphaned Postgres is stopped, and a stale one is removed. */
async function clearLock(cluster: Cluster): Promise<void> {
  const lock = await cluster.readLock();
  if (!lock) return;
  const isResponding = async () => lock.port > 0 && (await cluster.probe(lock.port)) !== "absent";
  if (isAlive(lock.pid) && (await isResponding())) {
    const owner = await cluster.readOwner();
    if (isAlive(owner)) {
      const remedy = "Stop it, or choose another folder with --data-dir.";
      throw new Error(
        `Another Tiffin (process ${owner}) is using the data folder ${cluster.dataDir}. ${remedy}`,
      );
    }
    if (isAlive(lock.pid)) process.kill(lock.pid, "SIGINT");
    while (isAlive(lock.pid)) await sleep(POLL_MS);
  }
  await cluster.removeLock();
}

function isAlive(pid: number): boolean {
  if (!(pid > 0)) return false;
  try {
    // A container may have nothing that reaps dead processes, and those still take signals.
    if (process.platform === "linux") return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}
