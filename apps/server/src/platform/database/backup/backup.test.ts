import { mkdtemp, readFile, rm, stat, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { createTestDatabase, sql, startTestServer, useServer } from "../../../testing/index.js";
import { openTown } from "../../../testing/town.js";
import { createLog } from "../../log.js";
import { migrate, readMigrations } from "../migrate.js";
import { backUp } from "./backup.js";
import { restore } from "./restore.js";

const NOTE = "Ring twice\n\\.\n\ttab \\N \u2028 'é' 寿司 🍜";
const TABLES = "SELECT tablename FROM pg_tables WHERE schemaname = 'public' ORDER BY 1";

const t = useServer();
const folder = await mkdtemp(join(tmpdir(), "tiffin-test-"));
const file = join(folder, "first.gz");
const external = (databaseUrl) => ({ databaseUrl, dataDir: "" });
let town, shop, original;

async function contents(url) {
  const tables = (await sql(url, TABLES))
    .map(({ tablename }) => tablename)
    .filter((name) => !name.startsWith("_"));
  const lists = tables.map(
    (table) => `(SELECT json_agg(r ORDER BY r::text) FROM "${table}" r) AS "${table}"`,
  );
  return (await sql(url, `SELECT ${lists.join()}`))[0];
}

/** As a hosted Postgres gives: a database whose owner is no superuser. */
async function hostedDatabase() {
  const url = new URL(await createTestDatabase());
  const name = url.pathname.slice(1);
  await sql(url.href, `CREATE ROLE ${name} LOGIN PASSWORD 'test'; ALTER DATABASE ${name} OWNER TO ${name}`);
  return Object.assign(url, { username: name, password: "test" }).href;
}

beforeAll(async () => {
  town = await openTown(t.admin);
  shop = await t.as("ORDERING");
  await town.addRider("Rider 1");
  await town.place({ note: NOTE });
  await t.admin.ask(`mutation ($id: ID!) { reoptimize(zoneId: $id) { id } }`, { id: town.zoneId });
  await t.settled();
  original = await contents(t.databaseUrl);
  await backUp(external(t.databaseUrl), file);
});
afterAll(() => rm(folder, { recursive: true }));

test("every row goes from a running server to the embedded Postgres, and from there to a hosted one", async () => {
  expect(original.Stage).toHaveLength(1);
  const embedded = { databaseUrl: undefined, dataDir: join(folder, "data") };
  const databaseUrl = await hostedDatabase();
  await restore(embedded, file);
  await backUp(embedded, join(folder, "second.gz"));
  await restore(external(databaseUrl), join(folder, "second.gz"));
  expect(await contents(databaseUrl)).toEqual(original);

  const restored = await startTestServer({ config: { databaseUrl }, clock: t.clock });
  onTestFinished(restored.stop);
  const orders = `query ($id: ID!) { orders(zoneId: $id) { nodes { note } } }`;
  expect(await restored.client(shop.token).ask(orders, { id: town.zoneId })).toEqual({
    orders: { nodes: [{ note: NOTE }] },
  });

  await restored.as("ANALYST");
  expect(await sql(databaseUrl, `SELECT sequence FROM "Account" ORDER BY 1`)).toEqual([
    { sequence: 1 },
    { sequence: 2 },
  ]);
  await restored.admin.ask(`mutation ($id: ID!) { setDispatchPaused(zoneId: $id, paused: false) { id } }`, {
    id: town.zoneId,
  });
  t.clock.advance(10);
  await restored.settled();
  expect(await restored.db.stage.count()).toBeGreaterThan(1);
});

test("a backup is private, and neither command overwrites anything", async () => {
  expect((await stat(file)).mode & 0o077).toBe(0);
  await expect(backUp(external(t.databaseUrl), file)).rejects.toThrow("already exists");
  await expect(restore(external(t.databaseUrl), file)).rejects.toThrow("not empty");
  await expect(backUp(external(t.databaseUrl), join(folder, "typo/x"))).rejects.toThrow("cannot be written");
  await expect(backUp({ dataDir: join(folder, "typo") }, join(folder, "x"))).rejects.toThrow(
    "There is no database in",
  );
});

test.each([
  ["cut short", (bytes) => bytes.subarray(0, bytes.length - 200), "is damaged"],
  ["with a wrong checksum", (bytes) => Buffer.concat([bytes.subarray(0, -8), Buffer.alloc(8)]), "is damaged"],
  ["without its last table", (bytes) => gzipSync(gunzipSync(bytes).subarray(0, -3)), "ends too soon"],
  ["of some other kind", () => gzipSync("id,name\n"), "is not a backup"],
  [
    "from a newer version",
    (bytes) => gzipSync(String(gunzipSync(bytes)).replace("0001_", "9999_")),
    "newer version",
  ],
])("a file %s restores nothing", async (_name, damage, message) => {
  const url = await createTestDatabase();
  await writeFile(join(folder, "damaged.gz"), damage(await readFile(file)));
  await expect(restore(external(url), join(folder, "damaged.gz"))).rejects.toThrow(message);
  expect(await sql(url, TABLES)).toEqual([]);
});

test("a backup from an older version is migrated after it is restored", async () => {
  const [older, newer] = [await createTestDatabase(), await createTestDatabase()];
  const [first, ...later] = readMigrations();
  await migrate(older, createLog("silent"), [first]);
  await backUp(external(older), join(folder, "older.gz"));
  await restore(external(newer), join(folder, "older.gz"));
  expect(await migrate(newer, createLog("silent"))).toEqual(later.map(({ name }) => name));
});
