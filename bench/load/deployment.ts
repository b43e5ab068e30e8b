import { spawn, type ChildProcess } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { startEmbeddedPostgres } from "#server";

const THIS_CHECKOUT = fileURLToPath(new URL("../../..", import.meta.url));
const STOP_TIMEOUT_MS = 20_000;

export interface TiffinProcess {
  name: string;
  url: string;
  pid: number;
  /** When it logged each stage that it committed. */
  stageTimes: number[];
  /** What it logged as a warning or worse. */
  warnings: string[];
}

export interface Deployment {
  databaseUrl: string;
  adminKey: string;
  /** The server, and then the workers. */
  processes: [TiffinProcess, ...TiffinProcess[]];
}

/**
 * Runs `work` against a new Postgres, a server and its workers; with no workers, the server runs the stages.
 * A process that ends early aborts `run`. However `work` ends, nothing is left running.
 */
export async function withDeployment<Result>(
  dataDir: string,
  { checkout = THIS_CHECKOUT, workers }: { checkout?: string; workers: number },
  run: AbortController,
  work: (deployment: Deployment) => Promise<Result>,
): Promise<Result> {
  const postgres = await startEmbeddedPostgres(dataDir);
  const adminKey = randomUUID();
  const children: ChildProcess[] = [];
  // Nothing is inherited, so that no setting of this shell can point the load at real data.
  const env = {
    DATABASE_URL: postgres.url,
    TIFFIN_DATA_DIR: dataDir,
    TIFFIN_ADMIN_KEY: adminKey,
    TIFFIN_BACKUP_KEEP: "0",
    TIFFIN_LOG_LEVEL: "debug",
    TIFFIN_ALLOW_PRIVATE_WEBHOOKS: "true",
  };
  const main = join(checkout, "dist/apps/cli/src/main.js");

  function start(name: string, args: string[]): Promise<TiffinProcess> {
    run.signal.throwIfAborted();
    const child = spawn(process.execPath, [main, ...args, "--host", "127.0.0.1", "--port", "0"], { env });
    children.push(child);
    const log = readLog(child);
    child.on("close", () => run.abort(new Error([`${name} ended early.`, ...log.warnings].join("\n"))));
    return new Promise((resolve) =>
      createInterface(child.stdout).on("line", (line) => {
        const url = /is running at (\S+)/.exec(line)?.[1];
        if (url) resolve({ name, url, pid: child.pid!, ...log });
      }),
    );
  }

  async function deploy(): Promise<Result> {
    const server = await start("Server", workers > 0 ? ["serve", "--no-worker"] : ["serve"]);
    const others = Array.from({ length: workers }, (_, index) => start(`Worker ${index + 1}`, ["worker"]));
    return work({ databaseUrl: postgres.url, adminKey, processes: [server, ...(await Promise.all(others))] });
  }

  try {
    const aborted = once(run.signal, "abort").then(() => Promise.reject(run.signal.reason as Error));
    return await Promise.race([deploy(), aborted]);
  } finally {
    run.abort();
    await Promise.all(children.map(stop));
    await postgres.stop();
  }
}

function readLog(child: ChildProcess): Pick<TiffinProcess, "stageTimes" | "warnings"> {
  const stageTimes: number[] = [];
  const warnings: string[] = [];
  createInterface(child.stderr!).on("line", (line) => {
    if (line.includes("a stage was committed")) stageTimes.push(Date.now());
    else if (!/"level":"(debug|info)"/.test(line)) warnings.push(line);
  });
  return { stageTimes, warnings };
}

async function stop(child: ChildProcess): Promise<void> {
  if (child.exitCode !== null || child.signalCode !== null) return;
  const timer = setTimeout(() => child.kill("SIGKILL"), STOP_TIMEOUT_MS);
  child.kill("SIGTERM");
  await once(child, "exit");
  clearTimeout(timer);
}
