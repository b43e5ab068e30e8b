import type { Command } from "commander";
import { wholeNumber } from "./arguments.js";

export interface ListenFlags {
  host?: string;
  port?: number;
  dataDir?: string;
}

export function withDataDir(command: Command, fallback = "TIFFIN_DATA_DIR, or .tiffin/data"): Command {
  return command.option(
    "--data-dir <folder>",
    `where the embedded Postgres, the map and the backups are kept (default: ${fallback})`,
  );
}

/** For a command that refers to a server, and does not listen itself. */
export function withServerPort(command: Command): Command {
  return command.option(
    "--port <number>",
    "the server's port (default: TIFFIN_PORT, or 4000)",
    wholeNumber(1, 65_535),
  );
}

export function withAddress(command: Command, fallbackPort = "TIFFIN_PORT, or 4000"): Command {
  return command
    .option("--host <address>", "the address to listen on (default: TIFFIN_HOST, or 127.0.0.1)")
    .option(
      "--port <number>",
      `the port, or 0 for any free one (default: ${fallbackPort})`,
      wholeNumber(0, 65_535),
    );
}

/** npm passes on the Ctrl-C that the terminal has already sent, so one press can arrive twice. */
const DUPLICATE_SIGNAL_MS = 1_000;
const FIRST_PARENT = process.ppid;

/**
 * Starts something, and stops it gracefully on Ctrl-C or SIGTERM, even one that comes while it is starting. A
 * second Ctrl-C ends the process at once.
 */
export async function runUntilSignal(start: () => Promise<{ stop: () => Promise<void> }>): Promise<void> {
  let firstAt: number | undefined;
  const signalled = new Promise<void>((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
      process.on(signal, () => {
        firstAt ??= performance.now();
        if (performance.now() - firstAt > DUPLICATE_SIGNAL_MS) process.exit(130);
        resolve();
      });
    }
    onNpmExit(resolve);
  });
  const running = await start();
  await signalled;
  await running.stop();
}

/** npm passes SIGTERM only to the shell that it started, and some shells end without passing it on. */
function onNpmExit(stop: () => void): void {
  if (!["start", "demo"].includes(process.env.npm_lifecycle_event ?? "")) return;
  setInterval(() => process.ppid !== FIRST_PARENT && stop(), 250).unref();
}
