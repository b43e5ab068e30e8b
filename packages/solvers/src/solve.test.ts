import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { evaluatePlan, findViolations } from "#model";
import { ALGORITHMS, solve } from "./index.js";
import { openProblem } from "./testing/open-problem.js";
import { randomProblem } from "./testing/problems.js";

const forSeeds = (numRuns, check) =>
  fc.assert(fc.asyncProperty(fc.nat(), check), { seed: 1, numRuns, endOnFailure: true });

describe.each(ALGORITHMS)("%s", (algorithm) => {
  const iterations = algorithm === "exact" ? undefined : ({ lns: 200, annealing: 300 }[algorithm] ?? 5);
  const limits = algorithm === "exact" ? { maxOrders: 4, maxRiders: 3 } : {};
  const solved = (problem, more = {}) =>
    solve({ algorithm, problem, seed: 3, budget: { iterations }, ...more });

  test("keeps the hard rules, from nothing and from another problem's routes", () =>
    forSeeds(algorithm === "exact" ? 25 : 120, async (seed) => {
      const problem = randomProblem(seed, limits);
      const stale = await solve({ algorithm: "soonest", problem: randomProblem(seed + 1), seed, budget: {} });
      for (const warmStart of [undefined, stale.plan.routes]) {
        expect(findViolations(problem, (await solved(problem, { warmStart })).plan)).toEqual([]);
      }
    }));

  test("leaves out only the order that fits in no bag, and says why", async () => {
    const problem = openProblem(5, 4, 2);
    problem.orders[1].size = 9;
    expect((await solved(problem)).plan.unassigned).toEqual([{ order: "o1", reason: "too-large" }]);
  });

  test("gives an order only to a rider with its tags, or says that there is none", async () => {
    const problem = openProblem(5, 4, 3);
    problem.riders[2].tags = ["car"];
    problem.orders[0].needs = ["car"];
    problem.orders[1].needs = ["car", "cold"];
    const { plan } = await solved(problem);
    expect(plan.routes.find(({ stops }) => stops.some(({ order }) => order === "o0")).rider).toBe("r2");
    expect(plan.unassigned).toEqual([{ order: "o1", reason: "missing-tags" }]);
  });

  test("with no rider, lists every order", async () => {
    const { plan } = await solved(openProblem(5, 3, 0));
    expect(plan.unassigned.map(({ reason }) => reason)).toEqual(["no-rider", "no-rider", "no-rider"]);
  });

  test("gives the same plan for the same seed", async () => {
    const problem = openProblem(8, algorithm === "exact" ? 4 : 12, 3);
    expect((await solved(problem)).plan).toEqual((await solved(problem)).plan);
  });
});

test("an order that is due before it is ready is planned with the other ten, and only it is late", async () => {
  const problem = openProblem(2, 11, 8);
  Object.assign(problem.orders[0], { readyAt: 20, dueAt: 10, refuseAt: 60 });
  problem.costs = { ...problem.costs, overtime: 25 };
  const { plan } = await solve({ algorithm: "lns", problem, seed: 1, budget: { iterations: 2000 } });
  expect(evaluatePlan(problem, plan).totals).toMatchObject({ delivered: 11, late: 1 });
});
