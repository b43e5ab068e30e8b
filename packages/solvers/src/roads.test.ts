import { expect, test } from "vitest";
import { evaluatePlan, PRESETS, ridesOf } from "#model";
import { Instance } from "./instance.js";
import { solve } from "./solve.js";

const [KITCHEN, DOOR, NEAR, FAR] = [0, 1000, -200, -600].map((y) => ({ x: 0, y }));
const profile = (legs) => ({ metersPerMinute: 200, legs, minutesPerKm: [[6]], metersPerKm: [[1500]] });
const problem = {
  travel: {
    metersPerMinute: 200,
    roads: {
      points: [KITCHEN, DOOR, NEAR],
      hubs: [KITCHEN],
      mainProfile: "bicycle",
      profiles: {
        bicycle: profile([
          [0, 1, 7, 1400],
          [2, 0, 1, 200],
        ]),
        car: profile([
          [0, 1, 5, 2000],
          [2, 0, 30, 9000],
        ]),
      },
    },
  },
  service: { pickupMinutes: 0, dropoffMinutes: 0 },
  costs: PRESETS.service.costs,
  merchants: [{ id: "m", at: KITCHEN }],
  riders: [
    { id: "near car", at: NEAR, freeAt: 0, capacity: 2, profile: "car" },
    { id: "far bicycle", at: FAR, freeAt: 0, capacity: 2 },
  ],
  orders: [{ id: "o", merchant: "m", to: DOOR, placedAt: 0, readyAt: 0, dueAt: 30, refuseAt: 60 }],
};

test("a leg is its profile's own, or an estimate from the hubs, at the rider's speed", () => {
  const ride = ridesOf(problem.travel);
  expect(ride(KITCHEN, DOOR, 100)).toEqual({ meters: 1400, minutes: 14 });
  expect(ride(KITCHEN, DOOR, 200, "car")).toEqual({ meters: 2000, minutes: 5 });
  expect(ride(DOOR, KITCHEN)).toEqual({ meters: 1500, minutes: 6 });
  expect(new Instance(problem).transit(0, 1, 1400, 0)).toBe(5);
});

test.each(["lns", "soonest", "exact"])(
  "%s passes over a nearer rider whose own roads are longer",
  async (algorithm) => {
    const { plan } = await solve({ algorithm, problem, seed: 1, budget: { iterations: 200 } });
    expect(plan.routes.map(({ rider }) => rider)).toEqual(["far bicycle"]);
    expect(evaluatePlan(problem, plan).totals.deliveryMinutes).toBeCloseTo(0.6 * 6 + 7);
  },
);
