import { createHash } from "node:crypto";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { packagesIn } from "./install.mjs";
import { ROOT, runScript } from "./run.mjs";

/** @typedef {{ label: string, script: string, inputs: string[], output: string }} Step `output` is a file in the folder that the step fills. */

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
  inputs: [
    ...["src", "public", "next.config.mjs", "tsconfig.json"].map((path) => `apps/console/${path}`),
    "packages/messages/locales",
  ],
  output: "dist/console/index.html",
};

/**
 * Runs a step, unless its output was made from the inputs as they are now. TIFFIN_BUILT_CHECKOUT may name another
 * checkout, whose output is copied if it was made from the same inputs.
 * @param {Step} step
 */
export function runStep({ label, script, inputs, output }, { always = false } = {}) {
  const stamp = `node_modules/.cache/tiffin/${script}.sha256`;
  const wanted = fingerprint([...inputs, `scripts/${script}`]);
  /** @param {string} root */
  const isBuiltIn = (root) =>
    !always &&
    [output, stamp].every((file) => existsSync(join(root, file))) &&
    readFileSync(join(root, stamp), "utf8") === wanted;
  if (isBuiltIn(ROOT)) return;

  console.error(`${label}…`);
  rmSync(join(ROOT, stamp), { force: true });
  const other = process.env.TIFFIN_BUILT_CHECKOUT;
  if (other && isBuiltIn(other))
    cpSync(join(other, dirname(output)), join(ROOT, dirname(output)), { recursive: true });
  else runScript(script);
  mkdirSync(dirname(join(ROOT, stamp)), { recursive: true });
  writeFileSync(join(ROOT, stamp), wanted);
}

/**
 * A hash of these files and folders, and of the locked package versions. npm may rewrite the rest of the lock file.
 * @param {string[]} paths
 */
function fingerprint(paths) {
  const hash = createHash("sha256");
  for (const [path, { version }] of Object.entries(packagesIn("package-lock.json")))
    hash.update(`${path}@${version}\0`);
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
