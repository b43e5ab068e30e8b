import { expect, test } from "vitest";
import { directRiders } from "./index.js";
import { km, order, rider, routesOf, stage, stops, zone } from "./testing/zone.js";

const driver = (id, at, more = {}) => rider(id, at, { returnsTo: "m", ...more });
const legOf = (one, orders = []) => directRiders(zone([one], orders))[0].leg;

test("a driver with an empty bag is called back as they walk out, with no stage", () => {
  expect(legOf(driver("d", km(3), { freeAt: 101 }))).toMatchObject({
    ...{ kind: "move", merchant: "m" },
    ...{ leftAt: 101, arriveAt: 107 },
  });
});

test("one whose next order is far from ready rides back too, and is not bound to it", () => {
  const held = driver("d", km(3), { route: stops("+a -a") });
  expect(legOf(held, [order("a", { readyAt: 130 })])).toMatchObject({ kind: "move", orders: [] });
});

test("one who is riding back is told to collect food that will be ready, and arrives no later", async () => {
  const leg = { kind: "move", merchant: "m", orders: [], leftAt: 98, arriveAt: 104, arrived: false };
  const riding = driver("d", km(3), { leg, route: stops("+a -a") });
  const legAfterStage = async (more) => (await stage(zone([riding], [order("a", more)]))).directions[0].leg;
  expect(await legAfterStage({ readyAt: 130 })).toEqual(leg);
  expect(await legAfterStage({})).toMatchObject({ kind: "pickup", orders: ["a"], arriveAt: 104 });
});

test.each([
  ["is at the door", driver("d", km(0.1)), []],
  ["is on a break", driver("d", km(3), { freeAt: 120 }), []],
  ["is out of touch", driver("d", km(3), { closed: true }), []],
  ["has ended their shift", driver("d", km(3), { shiftEnd: 99 }), []],
  ["belongs to a merchant that is gone", driver("d", km(3), { returnsTo: "gone" }), []],
  [
    "is due at another merchant",
    driver("d", km(3), { route: stops("+a -a") }),
    [order("a", { merchant: "n", readyAt: 150 })],
  ],
])("no driver is called back who %s", (_name, one, orders) => {
  expect(legOf(one, orders)).toBeUndefined();
});

test("two doors that are close together and far out share a driver, which leaves one at the shop", async () => {
  const orders = [order("a", { to: km(3) }), order("b", { to: km(3, 0.425) })];
  const used = async (make, settings) =>
    routesOf(await stage(zone([make("d", km(0)), make("e", km(0))], orders, settings))).filter(Boolean)
      .length;
  const slowly = { travel: { metersPerMinute: 320 }, service: { pickupMinutes: 4, dropoffMinutes: 4 } };
  expect(await used(rider, slowly)).toBe(2);
  expect(await used(driver, slowly)).toBe(1);
  expect(await used(driver, {})).toBe(1);
});
