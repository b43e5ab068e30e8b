import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/**
 * Runs a program in the project's folder. Its output is shown only if it fails, which ends this process too.
 * @param {string} command
 * @param {string[]} args
 */
export function run(command, args) {
  const options = { cwd: ROOT, maxBuffer: Infinity };
  const { status, signal, error, stdout, stderr } = spawnSync(command, args, options);
  if (status === 0) return;
  if (signal !== "SIGINT") {
    console.error(`${error?.message ?? `${stdout}${stderr}`}\nFailed: ${[command, ...args].join(" ")}`);
  }
  process.exit(status ?? 1);
}

/** @param {string} name A file in this folder. */
export function runScript(name) {
  run(process.execPath, [fileURLToPath(new URL(name, import.meta.url))]);
}
