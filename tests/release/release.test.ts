import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import { buildSchema, findBreakingChanges, findDangerousChanges } from "graphql";
import pg from "pg";
import { describe, expect, onTestFinished, test } from "vitest";
import { restore } from "#server";
import { solve } from "#solvers";
import { searchBackup } from "../../apps/server/src/testing/backup-text.js";
import { mutation, openDistrict, query } from "../../apps/server/src/testing/district.js";
import { createTestDatabase, startTestServer } from "../../apps/server/src/testing/index.js";
import { TOWN } from "../../packages/places/src/testing/town.js";

const pathOf = (file) => fileURLToPath(new URL(file, import.meta.url));
const readSchema = (file) => buildSchema(readFileSync(pathOf(file), "utf8"));

/** Makes the release's tables with the migrations that it had applied, and puts its rows in. */
async function loadDump(url, { tables, sequences }) {
  const db = new pg.Client(url);
  await db.connect();
  for (const name of tables._prisma_migrations.map((row) => row.migration_name).sort()) {
    await db.query(readFileSync(pathOf(`../../prisma/migrations/${name}/migration.sql`), "utf8"));
  }
  await db.query(`
    CREATE TABLE _prisma_migrations (
      id text PRIMARY KEY, checksum text, finished_at timestamptz, migration_name text, logs text,
      rolled_back_at timestamptz, started_at timestamptz DEFAULT now(), applied_steps_count int);
    SET session_replication_role = replica`);
  for (const [table, rows] of Object.entries(tables)) {
    const insert = `INSERT INTO "${table}" SELECT * FROM json_populate_recordset(null::"${table}", $1)`;
    await db.query(insert, [JSON.stringify(rows)]);
  }
  for (const { name, value } of sequences)
    await db.query("SELECT setval(quote_ident($1), $2)", [name, value]);
  await db.end();
}

/** The answer without what a later version may add: more kinds of alert, more remedies, more CSV columns, riders with no entries. */
function withoutAdditions(actual, released, field) {
  if (actual == null || released == null) return actual;
  if (field === "alerts") actual = actual.filter(({ id }) => released.some((alert) => alert.id === id));
  if (field === "zoneMoney")
    actual = { ...actual, riders: actual.riders.filter(({ totals }) => Object.values(totals).some(Boolean)) };
  if (field === "remedies") return actual.filter((remedy) => released.includes(remedy));
  if (field === "text" || field === "routesCsv") {
    const [rows, releasedRows] = [actual, released].map((text) => parse(text, { bom: true }));
    const width = releasedRows[0].length;
    const isSame = JSON.stringify(rows.map((row) => row.slice(0, width))) === JSON.stringify(releasedRows);
    return isSame ? released : actual;
  }
  // A forecast is worked out from the stored history, and a later version may do that better.
  if (field === "readyEstimate")
    return Object.keys(released).every(
      (name) => Math.abs(Date.parse(actual[name]) - Date.parse(released[name])) <= 90_000,
    )
      ? released
      : actual;
  // It promises only to change with the booked orders, and not to start from any one number.
  if (field === "upcomingVersion" && Number.isInteger(actual)) return released;
  // Postgres may add up a sum's terms in any order.
  if (typeof actual === "number") return Math.abs(actual - released) < 1e-9 ? released : actual;
  if (Array.isArray(actual)) return actual.map((item, i) => withoutAdditions(item, released[i]));
  if (typeof actual !== "object") return actual;
  return Object.fromEntries(
    Object.entries(actual).map(([name, value]) => [name, withoutAdditions(value, released[name], name)]),
  );
}

describe.each(readdirSync(pathOf("fixtures")))("release %s", (version) => {
  const fixture = (name) => pathOf(`fixtures/${version}/${name}`);
  const readJson = (name) => JSON.parse(gunzipSync(readFileSync(fixture(name))).toString());
  const { now, adminKey, access, answers } = readJson("answers.json.gz");

  async function serve(databaseUrl, config = {}) {
    const server = await startTestServer({ now, config: { databaseUrl, adminKey, ...config } });
    onTestFinished(() => server.stop());
    return server;
  }

  async function expectReleasedAnswers(server) {
    for (const { query, token = adminKey, data } of answers) {
      const actual = await server.client(token).ask(query);
      // These lists are in no set order.
      for (const list of [actual, data].flatMap((one) =>
        Object.values(one.board ?? one.zoneLearning ?? {}),
      )) {
        if (Array.isArray(list) && typeof list[0] === "object")
          list.sort((a, b) => (a.id ?? a.riderId).localeCompare(b.id ?? b.riderId));
      }
      expect.soft(withoutAdditions(actual, data), query.slice(0, 80)).toEqual(data);
    }
  }

  test("nothing in its schema is removed or changed", () => {
    const released = readSchema(`fixtures/${version}/schema.graphql`);
    const current = readSchema("../../apps/server/schema.graphql");
    expect(findBreakingChanges(released, current)).toEqual([]);
    const dangers = findDangerousChanges(released, current);
    expect(dangers.filter(({ type }) => type === "ARG_DEFAULT_VALUE_CHANGE")).toEqual([]);
  });

  test("its database is migrated, and gives the answers that the release gave", async () => {
    const url = await createTestDatabase();
    await loadDump(url, readJson("database.json.gz"));
    await expectReleasedAnswers(await serve(url, { worker: false }));
  });

  test("its backup is restored, and gives the same answers", async () => {
    const databaseUrl = await createTestDatabase();
    await restore({ databaseUrl, dataDir: "" }, fixture("backup.gz"));
    await expectReleasedAnswers(await serve(databaseUrl, { worker: false }));
  });

  test("the problem file of each of its stages gives the plan that the release found", async () => {
    const replays = answers.filter(({ data }) => data.whatIf);
    expect(replays.length).toBeGreaterThan(3);
    for (const { query, data } of replays) {
      const { stage } = answers.find(({ data }) => data.stage && query.includes(data.stage.id)).data;
      const { solve: request, ...problem } = JSON.parse(stage.problemFile);
      const { plan } = await solve({ ...request, problem });
      const routes = plan.routes.map(({ rider, stops }) => ({
        riderId: rider,
        stops: stops.map(({ order, kind }) => ({ orderId: order, kind: kind.toUpperCase() })),
      }));
      expect(routes).toEqual(data.whatIf.recorded.plan.routes);
    }
  });

  if (existsSync(fixture("map.json.gz")))
    test("its map gives addresses and roads with no new upload", async () => {
      const dataDir = mkdtempSync(join(tmpdir(), "tiffin-test-"));
      onTestFinished(() => rmSync(dataDir, { recursive: true }));
      for (const [path, base64] of Object.entries(readJson("map.json.gz"))) {
        mkdirSync(dirname(join(dataDir, path)), { recursive: true });
        writeFileSync(join(dataDir, path), base64, "base64");
      }
      const server = await serve(undefined, { dataDir });
      const { merchantId, act, addRider, read, place } = await openDistrict(server);
      await act("updateMerchant", { merchantId, input: { at: TOWN.restaurant } });
      await addRider(TOWN.restaurant);
      const { to } = await read(
        "order",
        { id: await place({ to: null, address: "2 North Quay" }) },
        "to { lat lon }",
      );
      expect(to).toEqual(TOWN.house("North Quay", 2));
      expect((await read("quoteDelivery", { input: { merchantId, to } }, "km")).km).toBeCloseTo(3.86, 1);
      expect(await server.admin.ask("{ map { drawsStreets } }")).toEqual({ map: { drawsStreets: false } });
      expect(await (await fetch(`${server.url}/map/style.json`)).text()).toContain("Add its file");
    });

  if (access.wrong)
    test("what it stored wrongly is put right, or listed for an operator", async () => {
      const url = await createTestDatabase();
      const { tables } = readJson("database.json.gz");
      await loadDump(url, readJson("database.json.gz"));
      const server = await serve(url, { worker: false });
      const read = async (...args) => (await server.admin.ask(query(...args))).result;
      const { zoneId, corrected, redelivered, putRight, cancelled, handedOver } = access.wrong;
      const days = { zoneId, from: "2026-03-06", to: "2026-03-10" };

      expect(JSON.stringify(tables).match(/Erased \d/g)).toEqual(
        expect.arrayContaining(["Erased 1", "Erased 2"]),
      );
      expect(await searchBackup(server, /Erased \d/)).toEqual([]);
      expect(await server.db.erasedShopOrder.count()).toBe(1);
      expect(await read("order", { id: corrected.orderId }, "cashCollected tip")).toEqual({
        cashCollected: 2500,
        tip: 150,
      });
      expect(await read("order", { id: putRight.orderId }, "cashCollected")).toEqual({ cashCollected: 2000 });
      const { riders } = await read("report", days, "riders { id figures { km } }");
      const { meters } = tables.Order.find(({ id }) => id === handedOver.orderId);
      expect(riders.find(({ id }) => id === handedOver.riderId).figures.km).toBeLessThan(meters / 1000);

      const mismatches = async () =>
        (await read("zoneMoney", days, "mismatches { order { id } differences { kind amount } }")).mismatches;
      expect(await mismatches()).toEqual([
        { order: { id: redelivered.orderId }, differences: [{ kind: "CASH_COLLECTED", amount: 1000 }] },
        { order: { id: cancelled.orderId }, differences: [{ kind: "TIP", amount: 100 }] },
      ]);
      for (const { id } of tables.Order)
        await server.admin.ask(mutation("postOrderDifferences", { orderId: id }));
      expect(await mismatches()).toEqual([]);
      expect(await server.db.moneyEntry.count()).toBe(tables.MoneyEntry.length + 2);
    });

  test("the shift that it left unfinished goes on", async () => {
    const url = await createTestDatabase();
    await loadDump(url, readJson("database.json.gz"));
    const { admin, nobody, clock, settled } = await serve(url);
    const { owner, carried, zoneId, merchantId, to } = access;
    await nobody.ask(`mutation { signIn(email: "${owner.email}", password: "${owner.password}") { id } }`);

    clock.advance(1);
    const { placeOrder } = await admin.ask(
      `mutation ($orderId: ID!, $riderId: ID!, $zoneId: ID!, $input: PlaceOrderInput!) {
        reportDelivered(orderId: $orderId, riderId: $riderId) { id }
        updateZone(zoneId: $zoneId, input: { settings: { dueMinutes: 25 } }) { id }
        placeOrder(input: $input) { id }
        reoptimize(zoneId: $zoneId) { id }
      }`,
      { ...carried, zoneId, input: { merchantId, to } },
    );
    await settled();
    const after = await admin.ask(`{
      old: order(id: "${carried.orderId}") { state }
      new: order(id: "${placeOrder.id}") { riderId }
      zone(id: "${zoneId}") { lastStage { solverFallback } }
    }`);
    expect(after).toEqual({
      old: { state: "DELIVERED" },
      new: { riderId: expect.any(String) },
      zone: { lastStage: { solverFallback: null } },
    });
  });
});
