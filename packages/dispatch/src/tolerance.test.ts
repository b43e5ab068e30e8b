import { expect, test } from "vitest";
import { steadyDirection, steadyEta } from "./tolerance.js";

const NOW = 100;
const eta = (at, phase = "planned") => ({ at, low: at - 2, high: at + 4, basis: { phase, plannedAt: at } });
const stop = (order, doneAt, more = {}) => ({
  ...{ order, kind: "dropoff", at: { x: 0, y: 0 }, load: 0, joinsVisit: false },
  ...{ leaveAt: NOW, arriveAt: doneAt - 1, doneAt, ...more },
});
const leg = (more = {}) => ({
  kind: "dropoff",
  orders: ["a"],
  leftAt: 99,
  arriveAt: 104,
  arrived: false,
  ...more,
});
const told = { route: [stop("a", 105), stop("b", 160)], leg: leg(), freeAt: 99, wakeAt: 110 };
const steady = (change) => steadyDirection({ rider: "r", ...structuredClone(told), ...change }, told, NOW);

test.each([
  ["a near stop moves by under a minute", { route: [stop("a", 105.9), stop("b", 160)] }],
  ["a stop an hour off moves by five minutes", { route: [stop("a", 105), stop("b", 165)] }],
  ["the leg's end moves by under a minute", { leg: leg({ arriveAt: 104.9 }) }],
])("a route stands when %s", (_, change) => {
  expect(steady(change).route).toBe(told.route);
  expect(steady(change).leg).toBe(told.leg);
});

test.each([
  ["a near stop moves by over a minute", { route: [stop("a", 106.1), stop("b", 160)] }],
  ["a stop an hour off moves by seven minutes", { route: [stop("a", 105), stop("b", 153)] }],
  ["two stops change places", { route: [stop("b", 105), stop("a", 160)] }],
  ["a door is moved", { route: [stop("a", 105, { at: { x: 1, y: 0 } }), stop("b", 160)] }],
  ["a bag limit is passed", { route: [stop("a", 105, { overBagMinutes: 0.2 }), stop("b", 160)] }],
  ["an ETA changes", { route: [stop("a", 105, { eta: eta(107) }), stop("b", 160)] }],
  ["the rider arrives", { leg: leg({ arrived: true }) }],
  ["the leg ends", { leg: undefined }],
])("a route is given anew when %s", (_, change) => {
  expect(steady(change).route).not.toBe(told.route);
  expect(steady(change)).toMatchObject(change);
});

test("a held rider may be woken early, but never late", () => {
  expect([115, 109.9, undefined].map((wakeAt) => steady({ wakeAt }).wakeAt)).toEqual([110, 109.9, undefined]);
  expect(steadyDirection({ ...told, wakeAt: 115 }, told, 110).wakeAt).toBe(115);
});

test("an ETA stands until it or an end of its window is out, or its order reaches the next phase", () => {
  const shown = eta(130);
  expect(steadyEta(eta(132), shown, shown, NOW)).toBe(shown);
  for (const fresh of [eta(134), { ...eta(130), high: 140 }, eta(130, "carried")])
    expect(steadyEta(fresh, shown, shown, NOW)).toBe(fresh);
});

test("a lesson alone does not move an ETA, but one that has passed is replaced", () => {
  const [shown, learned] = [eta(130), { ...eta(130), at: 138, high: 150 }];
  expect(steadyEta(learned, shown, learned, NOW)).toBe(shown);
  expect(steadyEta(learned, shown, learned, 131.1)).toBe(learned);
});
