import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const MAIN = fileURLToPath(new URL("../../dist/apps/cli/src/main.js", import.meta.url));

/** This process's environment, without the settings of any real installation, or the test runner's NODE_ENV. No backups are made. */
export const BARE_ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(TIFFIN_|DATABASE_URL$|NODE_ENV$|npm_)/.test(name)),
  ),
  TIFFIN_BACKUP_KEEP: "0",
};

/** The built `tiffin` as a real process, with no settings but `env`. */
export function spawnTiffin(args: string[], env: Record<string, string> = {}, main = MAIN) {
  const child = spawn(process.execPath, [main, ...args], { env: { ...BARE_ENV, ...env } });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text) => {
      output += text;
      child.emit("output");
    });
  }
  const ended = once(child, "close").then(([code]) => ({ code, output }));

  function stop(signal: NodeJS.Signals = "SIGTERM") {
    child.kill(signal);
    return ended;
  }

  /** Waits for the output to match, and gives the match. */
  async function prints(pattern: RegExp): Promise<string> {
    for (let isOver = false; !pattern.test(output);) {
      if (isOver) throw new Error(`tiffin ${args.join(" ")} ended without printing ${pattern}:\n${output}`);
      isOver = await Promise.race([once(child, "output").then(() => false), ended.then(() => true)]);
    }
    return pattern.exec(output)![0];
  }
  return {
    pid: child.pid!,
    ended,
    output: () => output,
    stop,
    prints,
    url: () => prints(/(?<=is running at )\S+(?=\n)/),
  };
}

/** The same, but killed if it outlives the test. */
export function tiffin(args: string[], env?: Record<string, string>, main?: string) {
  const child = spawnTiffin(args, env, main);
  onTestFinished(async () => void (await child.stop("SIGKILL")));
  return child;
}

/** A folder that only this user may enter, which is removed after the test. */
export async function temporaryFolder(): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), "tiffin-test-"));
  onTestFinished(() => rm(folder, { recursive: true, maxRetries: 10 }));
  return folder;
}
