// Installs the package outside the checkout, from the last commit's git URL, and uses it.
// If INSTALL_FOLDER names an empty folder, the install is made there and kept, for tests/evening.test.ts.
import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { ROOT } from "./run.mjs";

const DEMO_WAIT_MS = 180_000;
const scratch = process.env.INSTALL_FOLDER || mkdtempSync(join(tmpdir(), "tiffin-install-"));
// What npm tells its scripts of this package, and the settings of any real installation, must not reach the copies.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local)|INIT_CWD|TIFFIN_|DATABASE_URL)/.test(name),
  ),
);

// The install from git builds a clone, which may copy this checkout's console instead of building it again.
const buildEnv = { ...env, TIFFIN_BUILT_CHECKOUT: ROOT };

/** @type {(cwd: string, program: string, ...args: string[]) => Promise<string>} */
const run = async (cwd, program, ...args) =>
  (await promisify(execFile)(program, args, { cwd, env: buildEnv, maxBuffer: Infinity })).stdout.trim();

/** @param {string} folder */
async function install(folder) {
  const repository = `git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}`;
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  await run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", repository);
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  assert.equal(await run(folder, "npx", "--no", "--", "tiffin", "--version"), version);
}

/** @param {string} folder */
async function checkLibrary(folder) {
  const [, example] =
    /## As a library.*?```ts\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/api.md"), "utf8")) ?? [];
  assert(example, "docs/api.md has no library example.");
  // If the types were missing or loose, the mistake in the last line would pass, and the directive would fail.
  writeFileSync(
    join(folder, "example.ts"),
    `${example}// @ts-expect-error\nvoid (() => solve({ problem: 1 }));\n`,
  );
  await run(
    folder,
    process.execPath,
    join(ROOT, "node_modules/typescript/bin/tsc"),
    "--strict",
    "--module",
    "nodenext",
    "example.ts",
  );
  assert.match(await run(folder, process.execPath, "example.js"), /pickup.*dropoff/s);
}

/** @type {(folder: string, flags: string[]) => Promise<void>} */
async function checkDemo(folder, flags) {
  const key = randomBytes(24).toString("hex");
  const demo = spawn("npx", ["--no", "--", "tiffin", "demo", "--port", "0", ...flags], {
    cwd: folder,
    env: { ...env, TIFFIN_ADMIN_KEY: key },
    // A group of its own, so that it can be stopped as Ctrl-C would stop it.
    detached: true,
  });
  const closed = once(demo, "close");
  let output = "";
  for (const stream of [demo.stdout, demo.stderr]) stream.on("data", (text) => (output += text));

  /** @type {<Value>(what: string, find: () => Value | Promise<Value>) => Promise<NonNullable<Value>>} */
  const until = async (what, find) => {
    for (
      const end = Date.now() + DEMO_WAIT_MS;
      Date.now() < end && demo.exitCode === null;
      await setTimeout(250)
    ) {
      const found = await find();
      if (found) return found;
    }
    throw new Error(`The demo gave no ${what}. It printed:\n${output}`);
  };

  try {
    const url = await until("address", () => /http:\/\/127\.0\.0\.1:\d+/.exec(output)?.[0]);
    /** @param {string} query */
    const ask = async (query) => {
      const headers = { authorization: `Bearer ${key}`, "content-type": "application/json" };
      const response = await fetch(`${url}/graphql`, {
        method: "POST",
        headers,
        body: JSON.stringify({ query }),
      });
      const { data, errors } = JSON.parse(await response.text());
      assert.equal(errors, undefined);
      return data;
    };
    const script = /<script src="([^"]+)"/.exec(await (await fetch(url)).text())?.[1];
    assert(script && (await fetch(url + script)).ok, "The console is not served.");
    const zone = await until("zone", async () => (await ask("{ zones { id } }")).zones[0]);
    await until("delivered order", async () => {
      const { orders } = await ask(
        `{ orders(zoneId: "${zone.id}", states: [DELIVERED], first: 1) { nodes { id } } }`,
      );
      return orders.nodes[0];
    });
  } finally {
    if (demo.pid && demo.exitCode === null) process.kill(-demo.pid, "SIGINT");
    await closed;
  }
}

try {
  await install(scratch);
  await checkLibrary(scratch);
  await checkDemo(scratch, ["--replay", join(ROOT, "tests/testing/four-orders"), "--speed", "max"]);
  console.log("Installed from git: the library is typed, and the demo serves the console and dispatches.");
} finally {
  if (!process.env.INSTALL_FOLDER) rmSync(scratch, { recursive: true, force: true });
}
