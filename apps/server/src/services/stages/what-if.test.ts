import { execFile } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { defaultSettings } from "#dispatch";
import { decompressRecord } from "../../store/stages/record-codec.js";
import { useServer } from "../../testing/index.js";
import { startShift, type Shift } from "../../testing/shift.js";

const t = useServer();
const CLI = createRequire(import.meta.url).resolve("#built/apps/cli/src/main.js");
const OUTCOME = `{ algorithm km weights { perKm perWaitMinute } costByStageWeights { total } costByNewWeights { total }
  plan { routes { riderId stops { orderId kind } } } }`;
const WHAT_IF = `query ($stageId: ID!, $input: WhatIfInput!) {
  whatIf(stageId: $stageId, input: $input) { recorded ${OUTCOME} alternative ${OUTCOME} changes { kind } }
}`;

let shift: Shift;
let stageId: string;

/** A stage with a warm start, food in a bag and enough orders for the seed to matter. */
async function busyStage(settings = {}) {
  const busy = await startShift(t, {
    merchants: ["A", "B", "C", "D"],
    riders: 5,
    settings: { solveSeconds: 10, ...settings },
  });
  const first = await busy.place(0);
  for (let order = 1; order < 8; order++) await busy.place(order % 4);
  await busy.stage();
  await busy.wait(3);
  await busy.pickUp(first);
  for (let order = 0; order < 16; order++) await busy.place(order % 4);
  return { shift: busy, stageId: await busy.stage() };
}

const whatIf = async (input) => (await t.admin.ask(WHAT_IF, { stageId, input })).whatIf;

beforeAll(async () => void ({ shift, stageId } = await busyStage()));

test.each([
  ["lns", {}],
  ["lns cut short by its time limit", { solveSeconds: 0.05 }],
  ["cluster-ga", { algorithm: "CLUSTER_GA", solveSeconds: 0.2 }],
])("tiffin solve gives the recorded plan from the problem file of %s", async (_name, settings) => {
  const { stageId: id } = await busyStage(settings);
  const { stage } = await t.admin.ask(`{ stage(id: "${id}") { problemFile solverFallback } }`);
  const folder = await mkdtemp(join(tmpdir(), "tiffin-replay-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  await writeFile(join(folder, "stage.json"), stage.problemFile);

  const { stdout } = await promisify(execFile)(process.execPath, [CLI, "solve", join(folder, "stage.json")]);
  const { result } = await decompressRecord(
    await t.db.stageRecord.findUniqueOrThrow({ where: { stageId: id } }),
  );
  expect(stage.solverFallback).toBeNull();
  expect(result.plan.routes.length).toBeGreaterThan(1);
  expect(JSON.parse(stdout).routes).toEqual(result.plan.routes);
});

test("with nothing changed, it gives the recorded plan", async () => {
  const { recorded, alternative, changes } = await whatIf({});
  expect(recorded.weights.perWaitMinute).toBe(defaultSettings().costs.perWaitMinute);
  expect(alternative).toEqual(recorded);
  expect(changes).toEqual([]);
});

test("dear kilometres give shorter routes, and both plans are costed by both sets of weights", async () => {
  const { recorded, alternative } = await whatIf({ weights: { perKm: 500 } });
  expect(alternative.weights).toEqual({ ...recorded.weights, perKm: 500 });
  expect(alternative.km).toBeLessThan(recorded.km);
  expect(alternative.costByNewWeights.total).toBeLessThan(recorded.costByNewWeights.total);
  expect(alternative.costByStageWeights.total).toBeGreaterThan(recorded.costByStageWeights.total);
});

test("another algorithm's plan is set beside the recorded one, and nothing is stored", async () => {
  const where = { zoneId: shift.zoneId };
  const stored = () =>
    Promise.all([
      t.db.zone.findUnique({ where: { id: shift.zoneId } }),
      t.db.order.findMany({ where, orderBy: { id: "asc" } }),
      t.db.rider.findMany({ where, orderBy: { id: "asc" } }),
      t.db.stage.count({ where }),
      t.db.event.count({ where }),
    ]);
  const before = await stored();
  const { recorded, alternative, changes } = await whatIf({ algorithm: "SOONEST" });
  await t.settled();
  expect([recorded.algorithm, alternative.algorithm]).toEqual(["LNS", "SOONEST"]);
  expect(changes).toContainEqual({ kind: "REASSIGNED" });
  expect(await stored()).toEqual(before);
});

test("while what-ifs queue, one too many is refused and requests are still answered", async () => {
  // The thread's first solve does not begin until the test lets it.
  const { thread } = t.services.whatIfPool;
  const run = thread.run.bind(thread);
  let release;
  const released = new Promise((resolve) => (release = resolve));
  vi.spyOn(thread, "run").mockImplementationOnce((...args) => released.then(() => run(...args)));

  const requests = Array.from({ length: 5 }, () => t.admin.request(WHAT_IF, { stageId, input: {} }));
  expect((await Promise.race(requests)).errors?.[0].extensions.code).toBe("RATE_LIMITED");
  await t.admin.ask("{ retentionDays }");
  release();
  expect((await Promise.all(requests)).filter(({ errors }) => !errors)).toHaveLength(4);
});

test.each([
  [{ seconds: 3600 }, "input.seconds"],
  [{ weights: { perKm: -1 } }, "input.weights.perKm"],
])("%j is refused with its field", async (input, field) => {
  expect(await t.admin.refusal(WHAT_IF, { stageId, input })).toMatchObject({ code: "INVALID_INPUT", field });
});

test("a problem that is too large for the algorithm is refused in the solver's words", async () => {
  const { request } = await decompressRecord(
    await t.db.stageRecord.findUniqueOrThrow({ where: { stageId } }),
  );
  const riders = Array.from({ length: 1000 }, (_, place) => ({
    ...request.problem.riders[0],
    id: `r${place}`,
  }));
  await expect(
    t.services.whatIfPool.solve({ ...request, algorithm: "exact", problem: { ...request.problem, riders } }),
  ).rejects.toMatchObject({
    field: "input.algorithm",
    message: expect.stringContaining("exact takes at most"),
  });
});
