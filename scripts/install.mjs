import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { ROOT, run } from "./run.mjs";

/**
 * @param {string} file
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
export const packagesIn = (file) => JSON.parse(readFileSync(join(ROOT, file), "utf8")).packages;

/** Whether node_modules holds what the lock file asks for. npm writes its own record last, when all is in place. */
export function isInstalled() {
  const record = "node_modules/.package-lock.json";
  if (!existsSync(join(ROOT, record))) return false;
  const installed = packagesIn(record);
  return Object.entries(packagesIn("package-lock.json")).every(
    ([path, { version, optional }]) =>
      !path || (installed[path] ? installed[path].version === version : optional),
  );
}

export function install() {
  // No dependency needs its install script, and Prisma's would try to download an engine that is never used.
  const args = ["ci", "--include=dev", "--include=optional", "--ignore-scripts", "--no-audit", "--no-fund"];
  const npm = process.env.npm_execpath;
  if (npm && basename(npm) === "npm-cli.js") run(process.execPath, [npm, ...args]);
  else run("npm", args);
}
