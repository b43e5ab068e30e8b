import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT, runScript } from "./run.mjs";

/** @typedef {{ label: string, script: string, inputs: string[], output: string }} Step */

/** @type {Step} */
export const DATABASE_CLIENT = {
  label: "Generating the database client",
  script: "generate-client.mjs",
  inputs: ["prisma/schema"],
  output: "apps/server/src/generated/client.ts",
};

/** @type {Step} */
export const CONSOLE = {
  label: "Building the console",
  script: "build-console.mjs",
  inputs: ["src", "public", "next.config.mjs", "tsconfig.json"].map((path) => `apps/console/${path}`),
  output: "dist/console/index.html",
};

/**
 * Runs a step, unless its output was made from the inputs as they are now.
 * @param {Step} step
 */
export function runStep({ label, script, inputs, output }, { always = false } = {}) {
  const stamp = join(ROOT, "node_modules/.cache/tiffin", `${script}.sha256`);
  const wanted = fingerprint([...inputs, "package-lock.json", `scripts/${script}`]);
  const isFresh =
    existsSync(join(ROOT, output)) && existsSync(stamp) && readFileSync(stamp, "utf8") === wanted;
  if (isFresh && !always) return;

  console.error(`${label}…`);
  rmSync(stamp, { force: true });
  runScript(script);
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, wanted);
}

/** @param {string[]} paths */
function fingerprint(paths) {
  const hash = createHash("sha256");
  for (const file of paths.flatMap(filesAt)) hash.update(`${file}\0`).update(readFileSync(join(ROOT, file)));
  return hash.digest("hex");
}

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesAt(path) {
  if (/\/generated$|\.test\.ts$/.test(path)) return [];
  if (!statSync(join(ROOT, path)).isDirectory()) return [path];
  return readdirSync(join(ROOT, path))
    .sort()
    .flatMap((name) => filesAt(`${path}/${name}`));
}
