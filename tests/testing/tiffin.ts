import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";

const MAIN = fileURLToPath(new URL("../../dist/apps/cli/src/main.js", import.meta.url));

/** Runs the built command to its end. */
export function tiffin(...args: string[]): Promise<{ stdout: string; stderr: string; status: unknown }> {
  return new Promise((resolve) => {
    execFile(process.execPath, [MAIN, ...args], (error, stdout, stderr) =>
      resolve({ stdout, stderr, status: error?.code ?? 0 }),
    );
  });
}
