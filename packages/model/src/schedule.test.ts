import { describe, expect, test } from "vitest";
import {
  evaluatePlan,
  findViolations,
  latenessPenalty,
  metersBetween,
  promiseFor,
  ridesOf,
} from "./index.js";

const km = (x) => ({ x: 1000 * x, y: 0 });
const order = (id, more) => ({
  id,
  merchant: "m",
  to: km(3),
  placedAt: 0,
  readyAt: 0,
  dueAt: 99,
  refuseAt: 199,
  ...more,
});
const problemOf = (orders, rider = {}, more = {}) => ({
  travel: { metersPerMinute: 500 },
  service: { pickupMinutes: 2, dropoffMinutes: 4 },
  costs: { perKm: 1, perWaitMinute: 10, overtime: 100, refusal: 7, perDeliveryMinute: 1000 },
  merchants: [
    { id: "m", at: km(1) },
    { id: "n", at: km(2) },
  ],
  riders: [{ id: "r", at: km(0), freeAt: 1, capacity: 2, ...rider }],
  orders,
  ...more,
});
/** "+a" picks up order a, and "-a" drops it off. */
const planOf = (stops) => ({
  routes: [
    {
      rider: "r",
      stops: stops
        .split(" ")
        .map((stop) => ({ order: stop[1], kind: stop[0] === "+" ? "pickup" : "dropoff" })),
    },
  ],
  unassigned: [],
});
const timesOf = (problem, stops) =>
  evaluatePlan(problem, planOf(stops)).schedules[0].stops.map((stop) => stop.doneAt);
const rulesBroken = (problem, stops) => findViolations(problem, planOf(stops)).map(({ rule }) => rule);

describe("timing and cost", () => {
  test("half of the service time is the walk in, and half the walk out", () => {
    expect(timesOf(problemOf([order("a")]), "+a -a")).toEqual([1 + 2 + 1, 4 + 1 + 4 + 2]);
  });

  test("pickups at one merchant are one visit", () => {
    expect(timesOf(problemOf([order("a"), order("b", { readyAt: 6 })]), "+a +b -a -b")).toEqual([
      4, 6, 13, 17,
    ]);
  });

  test("each term has its own weight", () => {
    const { cost } = evaluatePlan(
      problemOf([order("a", { readyAt: 9, dueAt: 14, refuseAt: 22 })]),
      planOf("+a -a"),
    );
    expect(cost).toEqual({ distance: 3, waiting: 50, overtime: 25, delivery: 16_000, total: 16_078 });
  });

  test("the lateness penalty rises to 1 and then steps", () => {
    const penalties = [10, 15, 30, 30.1].map((time) => latenessPenalty({ dueAt: 10, refuseAt: 30 }, time, 7));
    expect(penalties).toEqual([0, 0.25, 1, 7]);
  });

  test("an order's own promised time wins, and keeps the gap to refusal", () => {
    const margins = { dueMinutes: 15, refuseMinutes: 45 };
    const input = { placedAt: 100, expectedPrepMinutes: 12, directRideMinutes: 5 };
    expect(promiseFor(input, margins)).toEqual({ dueAt: 132, refuseAt: 162 });
    expect(promiseFor({ ...input, dueAt: 120 }, margins)).toEqual({ dueAt: 120, refuseAt: 150 });
  });
});

describe("travel", () => {
  test("a degree of a great circle is 111.195 km, across the date line too", () => {
    expect(metersBetween({ lat: 0, lon: 179.5 }, { lat: 0, lon: -179.5 })).toBeCloseTo(111_195.08, 1);
  });

  test("a detour lengthens a leg before it is rounded up", () => {
    const ride = ridesOf({ metersPerMinute: 400, detourFactor: 1.3, wholeMinutes: true });
    expect(ride(km(0), km(1))).toEqual({ meters: 1300, minutes: 4 });
  });

  test("roads may be one-way, and a place off the table is reached in a straight line", () => {
    const table = {
      points: [km(0), km(1)],
      minutes: [
        [0, 6],
        [null, 0],
      ],
      meters: [
        [0, 1500],
        [null, 0],
      ],
    };
    const ride = ridesOf({ metersPerMinute: 500, table });
    expect(ride(km(0), km(1), 250)).toEqual({ meters: 1500, minutes: 12 });
    expect(ride(km(1), km(0)).minutes).toBe(Infinity);
    expect(ride(km(1), km(2))).toEqual({ meters: 1000, minutes: 2 });
  });
});

test.each([
  ["nothing", problemOf([order("a")], { shiftEnd: 4 }), "+a -a", []],
  ["a drop-off first", problemOf([order("a")]), "-a +a", ["sequence", "sequence"]],
  ["a full bag", problemOf([order("a", { size: 2 }), order("b")]), "+a +b -a -b", ["capacity"]],
  ["a pickup off shift", problemOf([order("a", { readyAt: 5 })], { shiftEnd: 4 }), "+a -a", ["shift"]],
  ["a second pickup", problemOf([order("a", { carriedBy: "r" })]), "+a -a", ["once"]],
  ["another rider's order", problemOf([order("a", { pinnedTo: "s" })]), "+a -a", ["rider"]],
  ["a forgotten order", problemOf([order("a"), order("b")]), "+a -a", ["once"]],
  [
    "two merchants in one trip",
    problemOf([order("a"), order("b", { merchant: "n" })], {}, { singleMerchant: true }),
    "+a +b -a -b",
    ["single-merchant"],
  ],
])("the hard rules find %s", (_name, problem, stops, rules) => {
  expect(rulesBroken(problem, stops)).toEqual(rules);
});
