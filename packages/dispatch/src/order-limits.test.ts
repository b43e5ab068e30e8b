import { describe, expect, test } from "vitest";
import { acceptOrder, directRiders, evaluateRoutes, offersFor } from "./index.js";
import { km, order, rider, routesOf, stage, stops, toMerchant, zone } from "./testing/zone.js";

// A kilometre takes 2 minutes, and each walk in or out 1. The customer is 2 km from the merchant.

describe("a delivery window", () => {
  const booked = order("a", { deliverFrom: 160, dueAt: 180, refuseAt: 210 });

  test.each([{}, { justInTime: false }, { algorithm: "soonest" }, { prep: "ignored" }])(
    "holds the rider until a direct ride would arrive as it opens, with %j",
    async (settings) => {
      const [{ leg, wakeAt, route }] = (await stage(zone([rider("r", km(-1))], [booked], settings)))
        .directions;
      expect([leg, wakeAt]).toEqual([undefined, 151]);
      expect(route).toMatchObject([
        { doneAt: 154, waitMinutes: 0 },
        { doneAt: 160, waitMinutes: 0 },
      ]);
    },
  );

  test("is met at the rider's own speed", () => {
    const slow = rider("r", km(0), { metersPerMinute: 100, route: stops("+a -a") });
    expect(directRiders(zone([slow], [booked]))[0].route).toMatchObject([{ doneAt: 138 }, { doneAt: 160 }]);
  });

  test("holds a rider who already has the food, and then sends them", () => {
    const state = zone([rider("r", km(0), { route: stops("-a") })], [{ ...booked, carriedBy: "r" }]);
    expect(directRiders(state)[0]).toMatchObject({ leg: undefined, wakeAt: 155, route: [{ doneAt: 160 }] });
    expect(directRiders({ ...state, now: 155 })[0].leg).toMatchObject({ kind: "dropoff", arriveAt: 159 });
  });

  test("does not keep the rider from an order that is wanted now", async () => {
    expect(routesOf(await stage(zone([rider("r", km(0))], [booked, order("b")])))).toEqual(["+b -b +a -a"]);
  });

  test("is promised from its start", () => {
    const { settings, forecast } = zone([], []);
    const input = { merchant: "m", placedAt: 100, from: km(0), to: km(2), deliverFrom: 600 };
    expect(acceptOrder(settings, forecast, input)).toEqual({ dueAt: 615, refuseAt: 645 });
  });
});

describe("a bag limit", () => {
  const pair = (more) => [order("a", { to: km(3), ...more }), order("b", { to: km(2, 1), ...more })];

  test("splits two orders that would otherwise ride together", async () => {
    const routeFor = async (more) => routesOf(await stage(zone([rider("r", km(0))], pair(more))))[0];
    expect(await routeFor({})).toMatch(/^\+. \+. -. -.$/);
    expect(await routeFor({ maxBagMinutes: 9 })).toMatch(/^\+(.) -\1 \+(.) -\2$/);
  });

  test("counts from the pickup that the rider is on the way to, and from one already made", async () => {
    const [a, b] = [order("a", { to: km(3), maxBagMinutes: 9 }), order("b", { to: km(2, 1) })];
    const going = rider("r", km(-1), { route: stops("+a +b -b -a"), leg: toMerchant(["a"]) });
    expect(routesOf(await stage(zone([going], [a, b])))[0]).toMatch(/-a.*-b/);
    const bag = [a, b].map((each) => ({ ...each, carriedBy: "r", pickedUpAt: 99 }));
    expect(routesOf(await stage(zone([rider("r", km(0), { route: stops("-b -a") })], bag)))).toEqual([
      "-a -b",
    ]);
  });

  test("that even a direct ride breaks is flagged, and the order still goes", async () => {
    const { directions, unassigned } = await stage(
      zone([rider("r", km(0))], [order("a", { maxBagMinutes: 4 })]),
    );
    expect(unassigned).toEqual([]);
    expect(directions[0].route[1].overBagMinutes).toBe(2);
  });
});

describe("tags", () => {
  const wine = order("a", { needs: ["alcohol"] });
  const riders = [rider("near", km(0)), rider("far", km(-5), { tags: ["alcohol", "car"] })];

  test("send the rider who has them, and offer the order to nobody else", async () => {
    expect(routesOf(await stage(zone(riders, [wine])))).toEqual(["", "+a -a"]);
    expect(offersFor(zone(riders, [wine]), "a").map((offer) => offer.rider)).toEqual(["far"]);
  });

  test("take the order from a rider on the way who lacks them, even if it is pinned", async () => {
    const going = rider("near", km(0), { route: stops("+a -a"), leg: toMerchant(["a"]) });
    const dispatch = await stage(zone([going], [{ ...wine, pinnedTo: "near" }]));
    expect(routesOf(dispatch)).toEqual([""]);
    expect(dispatch.unassigned).toEqual([{ order: "a", reason: "missing-tags" }]);
  });

  test("refuse a person's route with the reason", () => {
    const { violations } = evaluateRoutes(zone(riders, [wine]), [{ rider: "near", stops: stops("+a -a") }]);
    expect(violations).toMatchObject([{ rule: "tags", message: "a needs alcohol, which near lacks." }]);
  });
});
