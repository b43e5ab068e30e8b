import { spawnSync } from "node:child_process";
import { closeSync, existsSync, openSync } from "node:fs";
import { createRequire } from "node:module";
import { expect, test } from "vitest";

test.skipIf(!existsSync("/dev/full"))("a log on a full disk does not end the process", () => {
  const module = createRequire(import.meta.url).resolve("#built/apps/server/src/platform/log.js");
  const script = `const log = (await import(process.argv[1])).createLog("info"); log.info("a"); log.info("b"); console.log("alive")`;
  const full = openSync("/dev/full", "w");
  const { stdout, status } = spawnSync(process.execPath, ["--input-type=module", "-e", script, module], {
    stdio: ["ignore", "pipe", full],
  });
  closeSync(full);
  expect([String(stdout), status]).toEqual(["alive\n", 0]);
});
