// The parent process of the embedded Postgres. Its standard input is a pipe from Tiffin, which closes however
// Tiffin ends, even by kill -9, and Postgres is then stopped. It ends when Postgres does.
import { spawn } from "node:child_process";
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

const { command, args, cwd, user, temporary } = JSON.parse(process.argv[2] ?? "") as LaunchOptions;
const postgres = spawn(command, args, { ...user, cwd, stdio: ["ignore", "inherit", "inherit"] });
postgres.on("error", (error) => console.error(error.message));
postgres.on("close", () => {
  if (temporary) rmSync(temporary, { recursive: true, force: true });
  process.exit();
});

const stop = () => postgres.kill("SIGINT");
process.stdin.on("close", stop).resume();
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, stop);
