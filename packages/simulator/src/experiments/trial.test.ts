import { metersBetween } from "#model";
import { describe, expect, test } from "vitest";
import { PAPER_SETTING, paperDay } from "./setting.js";
import { firstStageOf } from "./stage-costs.js";
import { routeNotation } from "./stage-routes.js";
import { mean } from "./statistics.js";
import runTrial from "./trial.js";

const prepOf = (order) => order.readyAt - order.placedAt;

describe("the paper's setting", () => {
  test("has Table 8's orders in each stage, and the promises of equations 1 and 2", () => {
    const { orders, riders, merchants } = paperDay(PAPER_SETTING, 1);
    const counts = [1, 2, 3, 4].map(
      (stage) => orders.filter((order) => firstStageOf(order, 10) === stage).length,
    );
    expect(counts).toEqual([10, 17, 23, 10]);
    expect(riders).toHaveLength(10);
    for (const order of orders) {
      const ride = metersBetween(merchants.find(({ id }) => id === order.merchant).at, order.to) / 330;
      expect(order.dueAt).toBeCloseTo(order.readyAt + ride + 25);
      expect(order.refuseAt).toBeCloseTo(order.readyAt + ride + 45);
    }
  });

  test("draws prep times from N(μ, σ²), and changes nothing else with them", () => {
    const days = [10, 20].map((prepMean) => paperDay({ ...PAPER_SETTING, orders: 6000, prepMean }, 1));
    const preps = days[1].orders.map(prepOf);
    expect(mean(preps)).toBeCloseTo(20, 0);
    expect(mean(preps.map((prep) => (prep - 20) ** 2))).toBeCloseTo(9, 0);
    const [short, long] = days.map(({ orders }) => orders.map(({ to, placedAt }) => [to, placedAt]));
    expect(short).toEqual(long);
  });
});

test("a route is written as the paper writes it", () => {
  const stops = ["42", "37", "34", "34"].map((order, i) => ({ order, kind: i === 2 ? "pickup" : "dropoff" }));
  expect(routeNotation(stops)).toBe("42-37-(34)-34");
});

describe.each(["cluster-ga", "ga", "cluster-ga-no-prep", "annealing", "exact", "lns"])(
  "a peak under %s",
  (algorithm) => {
    const trial = { kind: "peak", setting: PAPER_SETTING, seed: 2, algorithm, budget: { iterations: 5 } };

    test("has stages whose costs add up to the day's, and whose routes hold each order once", async () => {
      const { stages, cost, km } = await runTrial(trial);
      const sum = (of) => stages.reduce((total, stage) => total + of(stage), 0);
      for (const term of Object.keys(cost))
        expect(sum((stage) => stage.cost[term])).toBeCloseTo(cost[term], 6);
      expect(sum((stage) => stage.km)).toBeCloseTo(km, 6);

      expect(new Set(stages[0].riders.map(({ start }) => start))).toEqual(new Set(["Distribution centre"]));
      expect(stages[3].riders.flatMap(({ carried }) => carried)).not.toEqual([]);
      for (const { riders, orders } of stages) {
        expect(riders.flatMap(({ added }) => added)).toHaveLength(orders);
        const stops = riders.flatMap(({ route }) => route.split("-").filter(Boolean));
        expect(new Set(stops).size).toBe(stops.length);
        for (const { route, carried, replanned, added } of riders) {
          const expected = [
            ...carried,
            ...[...replanned, ...added].flatMap((order) => [order, `(${order})`]),
          ];
          expect(route.split("-").filter(Boolean).sort()).toEqual(expected.sort());
        }
      }
    });
  },
);
