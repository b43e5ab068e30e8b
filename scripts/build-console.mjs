// Builds the console as static files and puts them in dist/console.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const source = join(root, "apps/console");
const target = join(root, "dist/console");

const next = createRequire(import.meta.url).resolve("next/dist/bin/next");
const { status, stdout, stderr } = spawnSync(process.execPath, [next, "build"], {
  cwd: source,
  env: { ...process.env, NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" },
  encoding: "utf8",
  maxBuffer: Infinity,
});
if (status !== 0) {
  console.error(`${stdout}${stderr}\nThe console could not be built.`);
  process.exit(1);
}

// A running server may be serving the old files, so the folders are swapped and not overwritten.
const previous = `${target}.${process.pid}`;
mkdirSync(join(root, "dist"), { recursive: true });
if (existsSync(target)) renameSync(target, previous);
renameSync(join(source, "out"), target);
rmSync(previous, { recursive: true, force: true });
