import { expect, test } from "vitest";
import { PRESETS } from "#model";
import { quoteDelivery } from "./index.js";
import { km, order, rider, stage, zone } from "./testing/zone.js";

const request = { merchant: "m", to: km(2) };
const READY_AT_ONCE = { prep: "ignored" };

test("an idle rider's quote is the ride, and it is what a stage then plans", async () => {
  const state = zone([rider("r", km(-1))], [], READY_AT_ONCE);
  expect(quoteDelivery(state, request)).toMatchObject({ servable: true, pickupAt: 103, eta: 109, km: 2 });
  const { directions } = await stage({ ...state, orders: [order("a")] });
  expect(directions[0].route.map((stop) => stop.doneAt)).toEqual([103, 109]);
});

test("it waits for the kitchen's own time, and for a delivery window", () => {
  const state = zone([rider("r", km(-1))], []);
  const quote = { readyAt: 130, revised: true };
  expect(quoteDelivery(state, { ...request, quote }).pickupAt).toBeCloseTo(130.5, 0);
  expect(quoteDelivery(state, { ...request, deliverFrom: 200 })).toMatchObject({ pickupAt: 194, eta: 200 });
});

test.each(["service", "paper"])(
  "it lengthens with orders that have no rider yet, under %s costs",
  (preset) => {
    const etas = [0, 40, 80, 160, 640].map((count) => {
      const orders = Array.from({ length: count }, (_, i) => order(`o${i}`, { to: km(3, (i % 7) - 3) }));
      const settings = { ...READY_AT_ONCE, costs: PRESETS[preset].costs };
      const state = zone([rider("r", km(0)), rider("s", km(0))], orders, settings);
      const before = JSON.stringify(state);
      const { eta } = quoteDelivery(state, request);
      expect(JSON.stringify(state)).toBe(before);
      // No trip of four orders takes less than 20 minutes, and the new order may not jump the queue.
      expect(eta).toBeGreaterThan(100 + (20 * count) / 8);
      return eta;
    });
    expect(etas).toEqual(etas.toSorted((a, b) => a - b));
  },
);

test.each([
  ["no-rider", [], {}],
  ["too-large", [rider("r", km(0))], { size: 9 }],
  ["missing-tags", [rider("r", km(0))], { needs: ["car"] }],
  ["shift-ends", [rider("r", km(0), { shiftEnd: 150 })], { deliverFrom: 200 }],
])("an order that cannot be served says why: %s", (reason, riders, more) => {
  expect(quoteDelivery(zone(riders, []), { ...request, ...more })).toMatchObject({ servable: false, reason });
});
