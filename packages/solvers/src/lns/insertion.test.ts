import fc from "fast-check";
import { expect, test } from "vitest";
import { costTerms, evaluatePlan, routeViolations, scheduleRoute } from "#model";
import { dropoffOf, Instance, orderOf, pickupOf } from "../instance.js";
import { openProblem } from "../testing/open-problem.js";
import { randomProblem } from "../testing/problems.js";
import { construct } from "./construct.js";
import { Insertion } from "./insertion.js";
import { Neighbours } from "./neighbours.js";
import { Search } from "./search.js";
import { sequencesFromLinks, Tours } from "./tours.js";

const forSeeds = (numRuns, check) =>
  fc.assert(fc.property(fc.nat(), check), { seed: 1, numRuns, endOnFailure: true });

function plainCost(instance, rider, nodes) {
  const route = {
    rider: instance.problem.riders[rider].id,
    stops: nodes.map((node) => instance.stopOf(node)),
  };
  if (routeViolations(instance.index, route).some(({ rule }) => rule !== "sequence")) return Infinity;
  return costTerms(instance.problem.costs, scheduleRoute(instance.index, route).totals).total;
}

function everyPlacement(nodes, order) {
  return [...Array(nodes.length + 1).keys()].flatMap((i) =>
    [...Array(nodes.length + 1 - i).keys()].map((gap) =>
      nodes.toSpliced(i + gap, 0, dropoffOf(order)).toSpliced(i, 0, pickupOf(order)),
    ),
  );
}

test("an insertion's price is the model's, and on straight lines no other place is cheaper", () => {
  let priced = 0;
  forSeeds(300, (seed) => {
    const instance = new Instance(randomProblem(seed));
    const full = sequencesFromLinks(instance, construct(instance, new Neighbours(instance)).tours.next);
    const order = seed % (instance.orderCount || 1);
    if (instance.orderCount === 0 || instance.carried[order]) return;
    const sequences = full.map((nodes) => nodes.filter((node) => orderOf(node) !== order));

    sequences.forEach((nodes, rider) => {
      const before = plainCost(instance, rider, nodes);
      if (before === Infinity) return;
      const tours = new Tours(instance, sequences);
      const insertion = new Insertion(tours);
      insertion.begin(order, Infinity);
      insertion.tryRider(rider);
      const { table, wholeMinutes } = instance.problem.travel;
      if (!table && !wholeMinutes) {
        const best = Math.min(
          ...everyPlacement(nodes, order).map((placed) => plainCost(instance, rider, placed)),
        );
        expect(insertion.addedCost).toBeCloseTo(best - before, 6);
      }
      if (insertion.rider < 0) return;
      insertion.apply();
      const after = plainCost(instance, rider, sequencesFromLinks(instance, tours.next)[rider]);
      expect(insertion.addedCost).toBeCloseTo(after - before, 6);
      expect(tours.cost[rider]).toBeCloseTo(after, 6);
      priced++;
    });
  });
  expect(priced).toBeGreaterThan(300);
});

test("with bag limits, an insertion's price is still what it adds to the route", () => {
  let penalised = 0;
  forSeeds(300, (seed) => {
    const instance = new Instance(randomProblem(seed, { bagLimits: true, maxRiders: 2 }));
    const full = sequencesFromLinks(instance, construct(instance, new Neighbours(instance)).tours.next);
    full.forEach((nodes, rider) => {
      for (const order of new Set(nodes.map(orderOf))) {
        const tours = new Tours(instance, full);
        const rest = nodes.filter((node) => orderOf(node) !== order);
        tours.setRoute(rider, rest, 0, rest.length);
        const before = tours.cost[rider];
        const insertion = new Insertion(tours);
        insertion.begin(order, Infinity);
        insertion.tryRider(rider);
        if (before === Infinity || insertion.rider < 0) continue;
        insertion.apply();
        expect(insertion.addedCost).toBeCloseTo(tours.cost[rider] - before, 5);
        if (tours.bagCost[rider] > 0) penalised++;
      }
    });
  });
  expect(penalised).toBeGreaterThan(20);
});

test("after many moves made and undone, the running cost and the best cost are the model's", () => {
  forSeeds(150, (seed) => {
    const problem = randomProblem(seed);
    const instance = new Instance(problem);
    const neighbours = new Neighbours(instance);
    const search = new Search(construct(instance, neighbours).tours, neighbours, seed);
    search.run(2, 300);
    const costOf = (links) =>
      evaluatePlan(problem, instance.planOf(sequencesFromLinks(instance, links))).cost.total;
    expect(search.cost).toBeCloseTo(costOf(search.tours.next), 5);
    expect(search.bestCost).toBeCloseTo(costOf(search.bestLinks), 5);
  });
});

test("in long routes, bag limits do not multiply the legs that a first plan measures", () => {
  const loose = openProblem(1, 300, 3);
  const legsMeasured = (maxBagMinutes) => {
    const instance = new Instance({
      ...loose,
      orders: loose.orders.map((order) => ({ ...order, maxBagMinutes })),
      riders: loose.riders.map((rider) => ({ ...rider, capacity: 20 })),
    });
    const { geometry } = instance;
    const meters = geometry.meters.bind(geometry);
    let count = 0;
    geometry.meters = (from, to) => (count++, meters(from, to));
    construct(instance, new Neighbours(instance));
    return count;
  };
  expect(legsMeasured(15)).toBeLessThan(2 * legsMeasured(undefined));
});

test("a search that is out of time begins no further iteration", () => {
  const instance = new Instance(openProblem(1, 20, 3));
  const neighbours = new Neighbours(instance);
  const search = new Search(construct(instance, neighbours).tours, neighbours, 1);
  expect(search.run(1, 100, () => true)).toBe(1);
});
