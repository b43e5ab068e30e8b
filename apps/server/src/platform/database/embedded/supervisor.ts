// The parent process of the embedded Postgres. Its standard input is a pipe from Tiffin, which closes however
// Tiffin ends, even by kill -9, and Postgres is then stopped.
import { spawn, type ChildProcess } from "node:child_process";
import { rmSync } from "node:fs";
import type { SystemUser } from "./system-user.js";

export interface LaunchOptions {
  readonly command: string;
  readonly args: string[];
  readonly cwd: string;
  readonly user: SystemUser;
  /** A folder to remove at the end. */
  readonly temporary?: string;
}

/** A Postgres that ends sooner than this has failed to start, and would fail again. */
const RESTART_AFTER_MS = 5_000;

const { command, args, cwd, user, temporary } = JSON.parse(process.argv[2] ?? "") as LaunchOptions;
let postgres: ChildProcess;
let stopping = false;

function start(): void {
  const startedAt = performance.now();
  postgres = spawn(command, args, { ...user, cwd, stdio: ["ignore", "inherit", "inherit"] });
  postgres.on("error", (error) => console.error(error.message));
  postgres.on("close", () => {
    if (!stopping && performance.now() - startedAt > RESTART_AFTER_MS) return start();
    if (temporary) rmSync(temporary, { recursive: true, force: true });
    process.exit();
  });
}

function stop(): void {
  stopping = true;
  postgres.kill("SIGINT");
}

start();
process.stdin.on("close", stop).resume();
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, stop);
