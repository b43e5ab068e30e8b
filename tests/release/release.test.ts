import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import { parse } from "csv-parse/sync";
import { buildSchema, findBreakingChanges, findDangerousChanges } from "graphql";
import pg from "pg";
import { describe, expect, onTestFinished, test } from "vitest";
import { restore } from "#server";
import { solve } from "#solvers";
import { createTestDatabase, startTestServer } from "../../apps/server/src/testing/index.js";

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

/** The answer without what a later version may add: more kinds of alert, more remedies, more CSV columns. */
function withoutAdditions(actual, released, field) {
  if (actual == null || released == null) return actual;
  if (field === "alerts") actual = actual.filter(({ id }) => released.some((alert) => alert.id === id));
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
      // The board's lists are in no set order.
      for (const list of [actual.board, data.board].flatMap((board) => Object.values(board ?? {}))) {
        if (Array.isArray(list)) list.sort((a, b) => (a.id ?? a.riderId).localeCompare(b.id ?? b.riderId));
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
