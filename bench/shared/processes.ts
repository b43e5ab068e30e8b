import { execFile } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import type { Command } from "commander";

/** Runs a script in a fresh Node process, and returns the JSON that it prints. */
export async function jsonFrom<Output>(script: string, args: string[]): Promise<Output> {
  try {
    const { stdout } = await promisify(execFile)(process.execPath, [script, ...args], {
      maxBuffer: Infinity,
    });
    return JSON.parse(stdout) as Output;
  } catch (cause) {
    const { stdout = "", stderr = "" } = cause as { stdout?: string; stderr?: string };
    throw new Error(`${[script, ...args].join(" ")} failed:\n${stderr}${stdout}`, { cause });
  }
}

export async function inScratchFolder<Result>(work: (folder: string) => Promise<Result>): Promise<Result> {
  const folder = await mkdtemp(join(tmpdir(), "tiffin-bench-"));
  return work(folder).finally(() => rm(folder, { recursive: true }));
}

/** A run that a signal to this process aborts, so that it can stop what it has started. */
export function interruptibleRun(): AbortController {
  const run = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"])
    process.on(signal, () => run.abort(new Error("Interrupted.")));
  return run;
}

export async function runBenchmark(program: Command): Promise<void> {
  await program.parseAsync().catch((error: Error) => program.error(error.message));
}

/** Every process on the machine, with its resident memory. */
export async function listProcesses(): Promise<{ pid: number; parentPid: number; bytes: number }[]> {
  const { stdout } = await promisify(execFile)("ps", ["-A", "-o", "pid=,ppid=,rss="]);
  return stdout
    .trim()
    .split("\n")
    .map((line) => {
      const [pid, parentPid, kilobytes] = line.trim().split(/ +/).map(Number);
      return { pid: pid!, parentPid: parentPid!, bytes: 1024 * kilobytes! };
    });
}
