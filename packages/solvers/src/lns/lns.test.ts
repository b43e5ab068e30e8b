import { expect, test } from "vitest";
import { evaluatePlan, findViolations, PRESETS } from "#model";
import { insertionPlan, solve } from "../index.js";
import { openProblem } from "../testing/open-problem.js";
import { randomProblem } from "../testing/problems.js";

const lns = (problem, budget, more = {}, hooks = {}) =>
  solve({ algorithm: "lns", problem, seed: 1, budget, ...more }, hooks);
const costOf = (problem, plan) => evaluatePlan(problem, plan).cost.total;
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
/** A clock on which each look takes this many seconds. */
const ticking = (seconds, now = 0) => ({ clock: () => (now += seconds) });

test("search improves on the first plan", async () => {
  const problem = openProblem(1, 40, 8);
  const { plan } = await lns(problem, { iterations: 5000 });
  expect(costOf(problem, plan)).toBeLessThan(0.9 * costOf(problem, insertionPlan(problem)));
});

test("finds the proved optimum of small problems", async () => {
  for (let seed = 0; seed < 8; seed++) {
    const problem = openProblem(seed, 5, 2);
    const best = await solve({ algorithm: "exact", problem, seed, budget: { iterations: 10_000 } });
    expect(best.optimal).toBe(true);
    expect(costOf(problem, (await lns(problem, { iterations: 3000 })).plan)).toBeCloseTo(
      costOf(problem, best.plan),
      6,
    );
  }
});

test("keeps every bag limit, from nothing and from routes that break them, and still serves every order", async () => {
  const loose = openProblem(6, 40, 6);
  const problem = { ...loose, orders: loose.orders.map((order) => ({ ...order, maxBagMinutes: 10 })) };
  const { plan: careless } = await lns(loose, { iterations: 2000 });
  expect(evaluatePlan(problem, careless).totals.overBag).toBeGreaterThan(5);
  for (const warmStart of [undefined, careless.routes]) {
    const { plan } = await lns(problem, { iterations: 2000 }, { warmStart });
    expect(evaluatePlan(problem, plan).totals).toMatchObject({ delivered: 40, overBag: 0 });
  }
});

test("breaks a bag limit only for food that was carried from the start, or to make a pickup within a shift", async () => {
  for (let seed = 0; seed < 150; seed++) {
    const problem = randomProblem(seed, { bagLimits: true });
    const { plan } = await lns(problem, { iterations: 200 });
    expect(findViolations(problem, plan)).toEqual([]);
    const isForced =
      problem.travel.table ||
      problem.orders.some((order) => order.carriedBy) ||
      problem.riders.some((rider) => rider.shiftEnd);
    if (!isForced) expect(evaluatePlan(problem, plan).totals.overBag).toBe(0);
  }
});

test("a solve by the clock ends on time, and its work gives the same plan again", async () => {
  const problem = openProblem(2, 40, 8);
  const timed = await lns(problem, { seconds: 1 }, {}, ticking(0.001));
  expect(timed.seconds).toBeGreaterThan(0.9);
  expect(timed.seconds).toBeLessThan(1.05);
  expect((await lns(problem, { work: timed.work })).plan).toEqual(timed.plan);
});

test.each([40, 400])("two threads keep the rules and replay exactly, with %i orders", async (orders) => {
  const problem = openProblem(3, orders, orders / 4);
  const first = await lns(problem, { iterations: 4000 }, { threads: 2 });
  expect(findViolations(problem, first.plan)).toEqual([]);
  expect(costOf(problem, first.plan)).toBeLessThan(costOf(problem, insertionPlan(problem)));
  expect(sum(first.work.filter((_, i) => i % 2 === 1))).toBeGreaterThan(1500);
  expect((await lns(problem, { work: first.work }, { threads: 2 })).plan).toEqual(first.plan);

  const timed = await lns(problem, { seconds: 0.4 }, { threads: 2 }, ticking(0.001));
  expect((await lns(problem, { work: timed.work }, { threads: 2 })).plan).toEqual(timed.plan);
});

test.each([1, 2])(
  "a large first plan gains from extra tail swaps, and replays, on %i threads",
  async (threads) => {
    const problem = openProblem(7, 600, 240, PRESETS.service.costs);
    const { plan, work } = await lns(problem, { iterations: 1000 }, { threads });
    expect(findViolations(problem, plan)).toEqual([]);
    expect((await lns(problem, { work }, { threads })).plan).toEqual(plan);

    const withoutSwaps = await lns(problem, { work: work.slice(0, -1) }, { threads });
    expect(sum(withoutSwaps.work)).toBe(1000);
    expect(costOf(problem, plan)).toBeLessThan(costOf(problem, withoutSwaps.plan));
  },
);

test("a warm start in which little changed stops early, no worse than it began", async () => {
  const problem = openProblem(4, 60, 25, PRESETS.service.costs);
  const { plan } = await lns(problem, { iterations: 30_000 });
  const again = await lns(problem, { iterations: 30_000 }, { warmStart: plan.routes });
  expect(sum(again.work)).toBeLessThan(3000);
  expect(costOf(problem, again.plan)).toBeLessThanOrEqual(costOf(problem, plan) + 1e-9);
  expect((await lns(problem, { work: again.work }, { warmStart: plan.routes })).plan).toEqual(again.plan);
});

test("2,000 orders for one rider get a valid plan, though the budget is gone before the search begins", async () => {
  const problem = openProblem(5, 2000, 1);
  const { plan, work } = await lns(problem, { seconds: 1 }, {}, ticking(1));
  expect(sum(work)).toBe(0);
  expect(plan.unassigned).toEqual([]);
  expect(findViolations(problem, plan)).toEqual([]);
});
