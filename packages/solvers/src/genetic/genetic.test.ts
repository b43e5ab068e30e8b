import { evaluatePlan, findViolations, Random } from "#model";
import { describe, expect, test } from "vitest";
import { solve } from "../index.js";
import { Instance } from "../instance.js";
import { openProblem } from "../testing/open-problem.js";
import { randomProblem } from "../testing/problems.js";
import { cross, swapOrders } from "./chromosome.js";
import { cluster, orderDistance } from "./clustering.js";
import { Decoder } from "./decoder.js";
import { randomChromosome } from "./first-population.js";

const run = (algorithm, problem, iterations, parameters?) =>
  solve({ algorithm, problem, seed: 1, budget: { iterations }, parameters });
const costOf = (problem, { plan }) => evaluatePlan(problem, plan).cost.total;

describe("the operators", () => {
  test("mutation gives the paper's example", () => {
    const genes = [1, 3, 2, 4, 7, 5, 6, 8];
    swapOrders(genes, 2, 4);
    expect(genes.join("-")).toBe("1-7-2-8-3-5-6-4");
  });

  test("crossover keeps the head, fills in from the other parent, and takes each rider with its pickup", () => {
    const first = { genes: [1, 3, 2, 4, 7, 5, 6, 8], riders: [0, 0, 0, 0] };
    const second = { genes: [5, 3, 7, 8, 4, 1, 6, 2], riders: [1, 1, 1, 1] };
    expect(cross(first, second, 3)).toEqual({ genes: [1, 3, 2, 5, 7, 8, 4, 6], riders: [0, 0, 1, 1] });
  });

  test("any child decodes to a plan that keeps the hard rules", () => {
    for (let seed = 0; seed < 300; seed++) {
      const problem = randomProblem(seed);
      const random = new Random(seed);
      const decoder = new Decoder(new Instance(problem));
      const [mother, father] = [0, 1].map(() => randomChromosome(decoder, random));
      const { sequences, cost, unserved } = decoder.decode(
        cross(mother, father, random.below(mother.genes.length)),
      );
      const plan = decoder.instance.planOf(sequences);
      const stranded = new Set(plan.unassigned.map(({ order }) => order));
      expect(findViolations(problem, plan).filter(({ order }) => !stranded.has(order))).toEqual([]);
      expect(cost).toBeCloseTo(costOf(problem, { plan }), 6);
      expect(unserved).toBe(stranded.size);
    }
  });
});

describe("clustering", () => {
  // Orders 0 and 1 share a merchant, 0 and 2 a customer, and 0 and 3 a ready time; likewise for the other pairs.
  const problem = openProblem(1, 4, 1);
  problem.merchants = [0, 3000].map((x, i) => ({ id: `m${i}`, at: { x, y: 0 } }));
  problem.orders.forEach((order, i) =>
    Object.assign(order, {
      merchant: `m${i >> 1}`,
      to: { x: 0, y: 4000 * (i % 2) },
      readyAt: [0, 10, 10, 0][i],
    }),
  );
  const instance = new Instance(problem);

  test("the order distance is the paper's", () => {
    const distance = orderDistance(instance, { w: 0.25, delta: 0.5, lambda: 0.6 });
    expect(distance(0, 3)).toBeCloseTo(0.6 * (0.25 * 3 + 0.75 * 4));
    expect(distance(0, 1)).toBeCloseTo(0.6 * 0.75 * 4 + 0.4 * 0.5 * 10);
  });

  test.each([
    [{ w: 1, lambda: 1 }, "01 23"],
    [{ w: 0, lambda: 1 }, "02 13"],
    [{ w: 1, lambda: 0 }, "03 12"],
  ])("the weights %o decide what is grouped", (weights, expected) => {
    const distance = orderDistance(instance, { delta: 1, ...weights });
    const clusters = cluster([0, 1, 2, 3], 1, distance, new Random(1));
    expect(clusters.map((members) => members.join("")).sort()).toEqual(expected.split(" "));
  });
});

describe("the three algorithms", () => {
  const problem = openProblem(1, 30, 6);

  test("clustering gives a better first population, and evolution improves both", async () => {
    const [random, randomEvolved, clustered, clusteredEvolved] = await Promise.all(
      ["ga", "cluster-ga"].flatMap((algorithm) =>
        [0, 200].map(async (generations) => costOf(problem, await run(algorithm, problem, generations))),
      ),
    );
    expect(clustered).toBeLessThan(random);
    expect(randomEvolved).toBeLessThan(random);
    expect(clusteredEvolved).toBeLessThan(clustered);
  });

  test("without crossover or mutation nothing evolves", async () => {
    const still = await run("cluster-ga", problem, 50, { crossover: 0, mutation: 0 });
    expect(still.plan).toEqual((await run("cluster-ga", problem, 0)).plan);
  });

  test("only riderMove changes how many orders the riders have, once crossover is off", async () => {
    const loads = async (generations, riderMove) => {
      const { plan } = await run("ga", problem, generations, {
        population: 2,
        crossover: 0,
        elite: 0,
        selection: 0,
        riderMove,
      });
      return plan.routes.map(({ stops }) => stops.length);
    };
    expect(await loads(500, 0)).toEqual(await loads(0, 0));
    expect(await loads(500, 0.3)).not.toEqual(await loads(0, 0.3));
  });

  test("only cluster-ga-no-prep is blind to ready times", async () => {
    const shuffled = {
      ...problem,
      orders: problem.orders.map((order) => ({ ...order, readyAt: 30 - order.readyAt })),
    };
    const plans = (algorithm) =>
      Promise.all([problem, shuffled].map(async (p) => (await run(algorithm, p, 20)).plan));
    const [blind, blindShuffled] = await plans("cluster-ga-no-prep");
    const [seeing, seeingShuffled] = await plans("cluster-ga");
    expect(blindShuffled).toEqual(blind);
    expect(seeingShuffled).not.toEqual(seeing);
  });

  test.each([10, 100])("a search that the clock stops after %i readings can be replayed", async (seconds) => {
    let now = 0;
    const request = { algorithm: "cluster-ga", problem, seed: 1 };
    const result = await solve({ ...request, budget: { seconds } }, { clock: () => now++ });
    expect(result.work[0] + result.work[1]).toBeLessThanOrEqual(seconds);
    expect((await solve({ ...request, budget: { work: result.work } })).plan).toEqual(result.plan);
  });
});
