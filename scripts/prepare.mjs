// Builds what the package ships. npm runs this on `npm pack`, and in its own clone when it installs from a git URL.
import { execFileSync } from "node:child_process";
import { realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { sep } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const { npm_command: command = "", INIT_CWD: startedIn = root } = process.env;

// npm also runs it whenever it installs this folder's own dependencies, which calls for no build.
const isOwnInstall =
  !["pack", "publish", "run", "run-script"].includes(command) &&
  `${realpathSync(startedIn)}${sep}`.startsWith(root);

/** @param {string[]} words */
function node(...words) {
  // `npm pack` prints the tarball's name on standard output, and scripts read it from there.
  execFileSync(process.execPath, words, { cwd: root, stdio: ["ignore", process.stderr, process.stderr] });
}

if (!isOwnInstall) {
  node("scripts/setup.mjs");
  node(createRequire(import.meta.url).resolve("typescript/bin/tsc"), "-p", "tsconfig.library.json");
}
