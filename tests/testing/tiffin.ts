import { execFile } from "node:child_process";
import { BARE_ENV, MAIN } from "./processes.js";

/** Runs the built command to its end. */
export function tiffin(...args: string[]): Promise<{ stdout: string; stderr: string; status: unknown }> {
  return new Promise((resolve) => {
    execFile(process.execPath, [MAIN, ...args], { env: BARE_ENV }, (error, stdout, stderr) =>
      resolve({ stdout, stderr, status: error?.code ?? 0 }),
    );
  });
}
