import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, fstatSync, openSync, readFileSync } from "node:fs";
import { access, constants, mkdir, readFile, rm } from "node:fs/promises";
import { createRequire } from "node:module";
import { createServer, type AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import { repeat } from "../../repeat.js";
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
  /** Told when Postgres stops by itself. */
  readonly log?: Logger;
}

/** One run of Postgres. */
interface Run {
  readonly ended: Promise<unknown>;
  readonly stop: () => Promise<void>;
}

const POLL_MS = 25;
const RESTART_MS = 1_000;

/**
 * Starts the Postgres that lives in `dataDir`, creating it if need be, and starts it again whenever it ends before it
 * is stopped. It never outlives this process.
 */
export async function startEmbeddedPostgres(
  dataDir: string,
  options: PostgresOptions = {},
): Promise<Postgres> {
  const { durable = true, log } = options;
  const cluster = new Cluster(dataDir);
  await checkWritable(cluster);
  await clearLock(cluster);
  await cluster.writeOwner();
  await rm(cluster.logFile, { force: true });

  const port = options.port ?? (await freePort());
  let run: Run | undefined = await startRun(cluster, port, durable);
  const stopRestarting = repeat(
    RESTART_MS,
    async (signal) => {
      if (!run) {
        // A folder that has been unmounted or removed must not come back as an empty database.
        if (!cluster.exists) throw new Error(`The database in ${cluster.dataDir} is gone.`);
        await clearLock(cluster, process.pid);
        run = await startRun(cluster, port, durable, signal);
      }
      if (signal.aborted) return;
      const waiting = new AbortController();
      await Promise.race([run.ended, once(signal, "abort", waiting)]).finally(() => waiting.abort());
      if (signal.aborted) return;
      run = undefined;
      log?.error(
        `The embedded Postgres has stopped, and will be started again. Its log is ${cluster.logFile}.`,
      );
    },
    (error) => log?.error({ err: error }, "the embedded Postgres could not be started again"),
  );
  return {
    url: await cluster.url(port),
    async stop() {
      await stopRestarting();
      await run?.stop();
    },
  };
}

/** The address of the Postgres in `dataDir`, if some Tiffin has it running. */
export async function findEmbeddedPostgres(dataDir: string): Promise<string | undefined> {
  const cluster = new Cluster(dataDir);
  const lock = await cluster.readLock();
  return lock?.port && (await cluster.probe(lock.port)) === "ready" ? cluster.url(lock.port) : undefined;
}

/** Resolves once Postgres answers. */
async function startRun(
  cluster: Cluster,
  port: number,
  durable: boolean,
  signal?: AbortSignal,
): Promise<Run> {
  const launch = await prepareLaunch(cluster, port, durable);
  const script = createRequire(import.meta.url).resolve(
    "#built/apps/server/src/platform/database/embedded/supervisor.js",
  );
  const log = openSync(cluster.logFile, "a", 0o600);
  const logStart = fstatSync(log).size;
  // In its own process group, Ctrl-C does not reach Postgres before the server has finished with it.
  const supervisor = spawn(process.execPath, [script, JSON.stringify(launch)], {
    detached: true,
    stdio: ["pipe", log, log],
    env: { ...process.env, LC_ALL: "C", NODE_OPTIONS: "" },
  });
  closeSync(log);
  const ended = once(supervisor, "exit");

  while (!signal?.aborted && (await cluster.probe(port)) !== "ready") {
    if (supervisor.exitCode !== null || supervisor.signalCode !== null) {
      const output = (await readFile(cluster.logFile)).subarray(logStart).toString().trim();
      // Postgres always says why, unless it cannot write its log.
      throw new Error(`The embedded Postgres did not start:\n${output || "Its disk may be full."}`);
    }
    await sleep(POLL_MS);
  }
  return {
    ended,
    async stop() {
      supervisor.stdin?.destroy();
      await ended;
    },
  };
}

async function prepareLaunch(cluster: Cluster, port: number, durable: boolean): Promise<LaunchOptions> {
  const user = postgresUser(cluster.folder);
  const binaries = await prepareBinaries(user);
  try {
    if (!cluster.exists) await cluster.create(binaries.initdb, user, durable);
    await chownToUser(cluster.folder, user);
  } catch (error) {
    if (binaries.copy) await rm(binaries.copy, { recursive: true });
    throw error;
  }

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
  return {
    command: binaries.postgres,
    args: ["-D", pathFromWithin(cluster.folder, user), ...args],
    cwd: cluster.folder,
    user,
    temporary: binaries.copy,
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

/**
 * Deals with a lock file: one in use is refused, an orphaned Postgres is stopped, and a stale one is removed.
 * A Postgres that `formerOwner` started counts as orphaned.
 */
async function clearLock(cluster: Cluster, formerOwner?: number): Promise<void> {
  const lock = await cluster.readLock();
  if (!lock) return;
  const isResponding = async () => lock.port > 0 && (await cluster.probe(lock.port)) !== "absent";
  if (isAlive(lock.pid) && (await isResponding())) {
    const owner = await cluster.readOwner();
    if (owner !== formerOwner && isAlive(owner)) {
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
