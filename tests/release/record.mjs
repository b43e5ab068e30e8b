// Saves what a release stores and answers, for the tests in this folder to hold later versions to.
// Usage: node tests/release/record.mjs BUILT_RELEASE_FOLDER
import { once } from "node:events";
import { copyFile, mkdir, mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join, relative, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import pg from "pg";
import { fillDatabase } from "./fill-database.mjs";
import { readEverything } from "./read-everything.mjs";

const ADMIN_KEY = "the-key-of-the-release-fixture";
const release = resolve(process.argv[2]);
const { version } = JSON.parse(await readFile(join(release, "package.json"), "utf8"));
const target = fileURLToPath(new URL(`fixtures/${version}`, import.meta.url));
const { addMap, MapFolder, backUp, ManualClock, startEmbeddedPostgres, startServer } = await import(
  pathToFileURL(join(release, "dist/apps/server/src/index.js")).href
);

const folder = await mkdtemp(join(tmpdir(), "tiffin-test-"));
const postgres = await startEmbeddedPostgres(folder, { durable: false });
const db = new pg.Client(postgres.url);
await db.connect();
const receiver = createServer(({ url }, response) => response.writeHead(url === "/up" ? 204 : 500).end());
await once(receiver.listen(0, "127.0.0.1"), "listening");
const clock = new ManualClock(new Date("2026-03-06T17:00:00Z"));

async function withServer(settings, work) {
  const config = {
    port: 0,
    databaseUrl: postgres.url,
    adminKey: ADMIN_KEY,
    logLevel: "error",
    dataDir: join(folder, "server"),
    ...settings,
  };
  const server = await startServer({ config, env: {}, clock });
  async function request(query, variables, token = ADMIN_KEY) {
    const response = await fetch(`${server.url}/graphql`, {
      method: "POST",
      headers: { "content-type": "application/json", ...(token && { authorization: `Bearer ${token}` }) },
      body: JSON.stringify({ query, variables }),
    });
    const { data, errors } = await response.json();
    if (errors) throw new Error(`${query}\n${errors[0].message}`);
    return { data, session: /session=([^;]+)/.exec(response.headers.get("set-cookie") ?? "")?.[1] };
  }
  return work({ ...server, request, clock }).finally(server.stop);
}

/** Every row of every table, with the sequences and the record of migrations. */
async function dump() {
  const tables = {};
  const names = await db.query("SELECT tablename FROM pg_tables WHERE schemaname = 'public' ORDER BY 1");
  for (const { tablename } of names.rows) {
    const { rows } = await db.query(`SELECT json_agg(t) AS rows FROM "${tablename}" t`);
    if (!rows[0].rows) throw new Error(`The table ${tablename} is empty. Fill it in fill-database.mjs.`);
    tables[tablename] = rows[0].rows;
  }
  const sequences = await db.query(
    "SELECT sequencename AS name, last_value AS value FROM pg_sequences WHERE schemaname = 'public'",
  );
  return { tables, sequences: sequences.rows };
}

/** The files of a data folder to which the release has added the invented town, by their paths, in base64. */
async function mapFiles() {
  const [dataDir, module, extract] = ["map-data", "town.mjs", "town.osm.pbf"].map((name) =>
    join(folder, name),
  );
  const entryPoints = [fileURLToPath(new URL("../../packages/places/src/testing/town.ts", import.meta.url))];
  await build({ entryPoints, bundle: true, format: "esm", platform: "node", outfile: module });
  await writeFile(extract, (await import(pathToFileURL(module).href)).townMap());
  await addMap(new MapFolder(dataDir), extract, "town.osm.pbf", () => {});
  const files = {};
  for (const entry of await readdir(dataDir, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile()) files[relative(dataDir, path)] = await readFile(path, "base64");
  }
  return files;
}

try {
  const hooks = `http://127.0.0.1:${receiver.address().port}`;
  const access = await withServer({ allowPrivateWebhooks: true, twilioUrl: hooks }, (server) =>
    fillDatabase(server, hooks),
  );
  // A worker sums the days when it starts.
  await withServer({}, async ({ settled }) => {
    const unsummed = `SELECT FROM "Zone" z WHERE NOT EXISTS (SELECT FROM "DaySumMark" WHERE "zoneId" = z.id)`;
    while ((await db.query(unsummed)).rowCount > 0) await sleep(50);
    await settled();
  });
  // Sessions and invitations expire by real time, and the fixture must not.
  await db.query(`UPDATE "Credential" SET "expiresAt" = '2999-01-01Z' WHERE "expiresAt" IS NOT NULL`);

  const schemaFile = join(release, "apps/server/schema.graphql");
  const schema = await readFile(schemaFile, "utf8");
  const answers = await withServer({ worker: false }, (server) => readEverything(server, schema, access));

  await rm(target, { recursive: true, force: true });
  await mkdir(target, { recursive: true });
  const save = (name, value) => writeFile(join(target, name), gzipSync(JSON.stringify(value), { level: 9 }));
  await copyFile(schemaFile, join(target, "schema.graphql"));
  await save("database.json.gz", await dump());
  await save("answers.json.gz", { now: clock.now(), adminKey: ADMIN_KEY, access, answers });
  await save("map.json.gz", await mapFiles());
  await backUp({ databaseUrl: postgres.url }, join(target, "backup.gz"));
  console.log(`Saved ${answers.length} answers of ${version} in ${target}.`);
} finally {
  receiver.close();
  await db.end();
  await postgres.stop();
  await rm(folder, { recursive: true });
}
