import { evaluatePlan, PRESETS } from "#model";
import { describe, expect, test } from "vitest";
import { insertionPlan, solve } from "../index.js";
import { openProblem } from "../testing/open-problem.js";

const anneal = (problem, budget, hooks?) =>
  solve({ algorithm: "annealing", problem, seed: 1, budget }, hooks);
const costOf = (problem, plan) => evaluatePlan(problem, plan).cost.total;

describe("annealing", () => {
  test.each(["paper", "service"])("comes close to small optima under the %s costs", async (preset) => {
    for (let seed = 0; seed < 4; seed++) {
      const problem = openProblem(seed, 6, 3, PRESETS[preset].costs);
      const { bound } = await solve({ algorithm: "exact", problem, seed, budget: { iterations: 1000 } });
      const { plan } = await anneal(problem, { iterations: 60_000 });
      expect(costOf(problem, plan)).toBeLessThan(1.05 * bound);
    }
  });

  test("reports falling costs, from the greedy plan's to its own", async () => {
    const problem = openProblem(1, 40, 8);
    const costs = [];
    const { plan, work } = await anneal(
      problem,
      { iterations: 50_001 },
      { onImprove: (cost) => costs.push(cost) },
    );
    expect(costs[0]).toBeCloseTo(costOf(problem, insertionPlan(problem)), 6);
    expect(costs.at(-1)).toBeCloseTo(costOf(problem, plan), 6);
    expect(costs.at(-1)).toBeLessThan(0.95 * costs[0]);
    expect(work.reduce((sum, moves) => sum + moves)).toBe(50_001);
  });

  test("cools by the clock, and the work replays it", async () => {
    const problem = openProblem(2, 20, 4);
    let now = 0;
    const result = await anneal(problem, { seconds: 400 }, { clock: () => now++ });
    expect(result.work).not.toContain(0);
    expect((await anneal(problem, { work: result.work })).plan).toEqual(result.plan);
  });
});
