import { evaluatePlan, findViolations, PRESETS } from "#model";
import { describe, expect, test } from "vitest";
import { solve, SolverRefusal } from "../index.js";
import { bruteForce } from "../testing/brute-force.js";
import { openProblem } from "../testing/open-problem.js";
import { randomProblem } from "../testing/problems.js";
import { partition } from "./partition.js";

const exact = (problem, budget, hooks?) => solve({ algorithm: "exact", problem, seed: 1, budget }, hooks);
const costOf = (problem, { plan }) => evaluatePlan(problem, plan).cost.total;
/** Skips the annealing, so that the listing and the MILP must find the optimum themselves. */
const LISTING_ALONE = { work: [0, 1e9, 0, 0, 1] };

async function expectOptimum(problem, budget, label) {
  const best = bruteForce(problem);
  // A bag that no route can empty has no feasible plan to compare with.
  if (!best) return;
  const result = await exact(problem, budget);
  expect(findViolations(problem, result.plan), label).toEqual([]);
  expect(result.optimal, label).toBe(true);
  expect(problem.orders.length - result.plan.unassigned.length, label).toBe(best.served);
  expect(costOf(problem, result), label).toBeCloseTo(best.cost, 5);
}

describe("exact", () => {
  test("agrees with brute force under every rule of the model", async () => {
    for (let seed = 0; seed < 150; seed++) {
      const problem = randomProblem(seed, { maxOrders: 4, maxRiders: 3 });
      await expectOptimum(problem, seed % 3 === 0 ? { iterations: 1000 } : LISTING_ALONE, `seed ${seed}`);
    }
  });

  test.each([
    ["waiting is dear", { ...PRESETS.paper.costs, perWaitMinute: 5 }],
    ["a refused order costs less than a late one", { ...PRESETS.paper.costs, overtime: 50, refusal: 0 }],
  ])("agrees with brute force when %s, so that earlier is not better", async (_, costs) => {
    for (let seed = 0; seed < 15; seed++) {
      await expectOptimum(openProblem(seed, 4, 1, costs), LISTING_ALONE, `seed ${seed}`);
    }
  });

  test.each(["paper", "service"])("proves 8 orders and 3 riders under the %s costs", async (preset) => {
    const problem = openProblem(1, 8, 3, PRESETS[preset].costs);
    const result = await exact(problem, { iterations: 100_000 });
    const rival = await solve({ algorithm: "lns", problem, seed: 1, budget: { iterations: 2000 } });
    expect(result).toMatchObject({ optimal: true, bound: costOf(problem, result) });
    expect(result.bound).toBeLessThanOrEqual(costOf(problem, rival) + 1e-6);
  });

  test("cut short, gives a plan, no proof, and a bound below the optimum", async () => {
    const problem = openProblem(2, 8, 3, PRESETS.service.costs);
    const optimum = costOf(problem, await exact(problem, { iterations: 100_000 }));
    const result = await exact(problem, { iterations: 1 });
    expect(findViolations(problem, result.plan)).toEqual([]);
    expect(result.optimal).toBe(false);
    expect(result.bound).toBeGreaterThan(optimum / 2);
    expect(result.bound).toBeLessThan(optimum);
  });

  test("replays a search that the clock stopped", async () => {
    const problem = openProblem(3, 30, 6);
    for (const readings of [3, 40, 1500]) {
      let now = 0;
      const result = await exact(problem, { seconds: 100 * readings }, { clock: () => (now += 100) });
      const replay = await exact(problem, { work: result.work });
      expect(result.optimal).toBe(false);
      expect(replay.plan).toEqual(result.plan);
    }
  });

  test("refuses a problem past its size", async () => {
    const refusal = await exact(openProblem(1, 101, 10), {}).catch((error) => error);
    expect(refusal).toBeInstanceOf(SolverRefusal);
    expect(refusal.message).toMatch(/at most 100 orders .* has 101/);
  });
});

test("the MILP branches where the relaxation is fractional, and can stop at any improvement", () => {
  // Half of each pair covers all three orders for 3; whole routes cannot do better than a pair and a single.
  const column = (rider, orders, cost) => ({ rider, orders, cost, nodes: [] });
  const start = [0, 1, 2].map((rider) => column(rider, [rider], 3 + rider));
  const others = [0, 1, 2].flatMap((rider) => [
    column(rider, [], 0),
    column(rider, [rider, (rider + 1) % 3], 2),
  ]);
  const run = (improvements) =>
    partition([...start, ...others], start, { secondsLeft: () => Infinity, nodes: 100, improvements });
  const total = ({ chosen }) => chosen.reduce((sum, { cost }) => sum + cost, 0);

  const whole = run(Infinity);
  expect(whole).toMatchObject({ finished: true, bound: 3 });
  expect(total(whole)).toBe(5);
  expect(run(whole.improvements)).toMatchObject({ finished: false, chosen: whole.chosen });
  expect(total(run(0))).toBe(12);
});
