import { afterAll, beforeAll, expect, onTestFailed, test, vi } from "vitest";
import { WORKER_LOCK } from "../apps/server/src/platform/jobs/queue.js";
import { openTown } from "../apps/server/src/testing/town.js";
import { PATIENCE, startCluster } from "./testing/faults/cluster.js";
import { createLoad } from "./testing/faults/load.js";
import { openScreen } from "./testing/faults/screen.js";

const PERIOD_MINUTES = 0.25;
let cluster, load, screen;

beforeAll(async () => {
  cluster = await startCluster();
  const { zoneId, merchantId, addRider } = await openTown(cluster.admin);
  const riderIds = await Promise.all([1, 2, 3, 4].map((number) => addRider(`Rider ${number}`)));
  await cluster.admin.ask(`mutation {
    updateZone(zoneId: "${zoneId}", input: { settings: { periodMinutes: ${PERIOD_MINUTES} } }) { id }
    setDispatchPaused(zoneId: "${zoneId}", paused: false) { id }
  }`);
  load = createLoad(cluster.admin, merchantId, riderIds);
  screen = openScreen(cluster.admin, zoneId);
  await load.during(() => firstStage("true"));
});

afterAll(() => {
  screen?.close();
  return cluster?.stop();
});

const firstStage = (where) =>
  vi.waitUntil(
    async () => (await cluster.sql(`SELECT * FROM "Stage" WHERE ${where} ORDER BY number LIMIT 1`))[0],
    PATIENCE,
  );

/** Causes the fault under load, checks all that must hold after any fault, and returns the stages since. */
async function survive(fault) {
  onTestFailed(() => console.error(cluster.logs()));
  load.errorCodes.clear();
  const [{ before }] = await cluster.sql(`SELECT max(number) AS before FROM "Stage"`);
  await load.during(async () => {
    await fault();
    const count = load.acknowledged.length;
    const [{ last }] = await cluster.sql(`SELECT max(number) AS last FROM "Stage"`);
    // One stage may have been under way during the fault. The one after it must be solved as usual.
    const stage = await firstStage(`number > ${last + 1}`);
    expect(stage.solverFallback).toBeNull();
    await vi.waitUntil(() => load.acknowledged.length > count + 5, PATIENCE);
  });

  const events = await cluster.sql(`SELECT "orderId", type AS event FROM "Event"`);
  const stored = new Set(events.map((event) => JSON.stringify(event)));
  expect(load.acknowledged.filter((change) => !stored.has(JSON.stringify(change)))).toEqual([]);
  expect([...load.errorCodes]).not.toContain("INTERNAL");

  const stops = await cluster.sql(`
    SELECT r.id AS "inRouteOf", o."riderId" FROM "Rider" r, jsonb_array_elements(r.route) stop, "Order" o
    WHERE o.id = stop->>'order'`);
  expect(stops.length).toBeGreaterThan(0);
  expect(stops.filter(({ inRouteOf, riderId }) => inRouteOf !== riderId)).toEqual([]);

  await vi.waitFor(async () => {
    const open = await cluster.sql(`SELECT id, state, "riderId" FROM "Order" WHERE "closedAt" IS NULL`);
    const shown = [...screen.orders].filter(([, { state }]) => state !== "CANCELLED");
    expect(Object.fromEntries(shown)).toEqual(
      Object.fromEntries(open.map(({ id, ...order }) => [id, order])),
    );
  }, PATIENCE);
  expect(screen.failures).toEqual([]);
  return cluster.sql(`SELECT trigger, "solverFallback" FROM "Stage" WHERE number > ${before}`);
}

test("a solver thread crashes", async () => {
  const stages = await survive(() => cluster.breakSolver("crash"));
  expect(stages.flatMap(({ solverFallback }) => solverFallback ?? [])).toEqual([
    expect.stringContaining("failed"),
  ]);
});

test("a solver thread hangs", async () => {
  const stages = await survive(() => cluster.breakSolver("hang"));
  expect(stages.flatMap(({ solverFallback }) => solverFallback ?? [])).toEqual([
    expect.stringContaining("stopped"),
  ]);
});

test("every LISTEN connection is cut", () =>
  survive(async () => {
    const cut = await cluster.sql(`
      SELECT pg_terminate_backend(pid) FROM pg_stat_activity
      WHERE application_name = 'tiffin listener' OR pid IN (SELECT pid FROM pg_locks WHERE locktype = 'advisory')`);
    // Three processes listen for changes, and two of them for jobs.
    expect(cut.length).toBeGreaterThanOrEqual(5);
  }));

test("Postgres crashes and restarts, and both workers take jobs again", async () => {
  await survive(cluster.crashPostgres);
  const workers = `SELECT FROM pg_locks WHERE locktype = 'advisory' AND classid = ${WORKER_LOCK} AND granted`;
  await expect.poll(() => cluster.sql(workers), PATIENCE).toHaveLength(2);
});

test("the server is killed with -9", () => survive(cluster.killServer));

test("a worker is killed with -9 in mid-stage", async () => {
  const stages = await survive(async () => (await cluster.breakSolver("hang")).stop("SIGKILL"));
  expect(stages.map(({ trigger }) => trigger)).toContain("RECOVERY");
});
