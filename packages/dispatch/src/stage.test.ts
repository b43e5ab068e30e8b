import { describe, expect, test } from "vitest";
import { defaultSettings, directRiders, evaluateRoutes, offersFor, prepareStage } from "./index.js";
import { km, order, rider, routesOf, stage, stops, toMerchant, zone } from "./testing/zone.js";

describe("planning", () => {
  test("food in a bag stays there, and is not picked up again", async () => {
    const state = zone(
      [rider("far", km(-6), { route: stops("+a -a") }), rider("near", km(0))],
      [order("a", { carriedBy: "far" })],
    );
    expect(routesOf(await stage(state))).toEqual(["-a", ""]);
  });

  test("a second order for the same street joins the visit of the rider who is on the way", async () => {
    const riders = [
      rider("r", km(-2), { route: stops("+a -a"), leg: toMerchant(["a"]) }),
      rider("s", km(-3)),
    ];
    const { directions } = await stage(zone(riders, [order("a"), order("b", { to: km(2.1) })]));
    expect(directions[0].route.map(({ kind, joinsVisit }) => [kind, joinsVisit]).slice(0, 2)).toEqual([
      ["pickup", false],
      ["pickup", true],
    ]);
  });

  test("an order past its refusal time is not put off for newer ones", async () => {
    const overdue = order("a", { placedAt: 0, dueAt: 40, refuseAt: 70, to: km(2) });
    const state = zone(
      [rider("r", km(0), { capacity: 1 })],
      [order("b", { to: km(-1.8), dueAt: 200, refuseAt: 230 }), overdue],
    );
    expect(routesOf(await stage(state))).toEqual(["+a -a +b -b"]);
  });

  test("a long trip that is overdue stops giving way to short ones", async () => {
    const firstAfter = async (minutesOverdue, settings) => {
      const dueAt = 100 - minutesOverdue;
      const far = order("a", { placedAt: dueAt - 40, dueAt, refuseAt: dueAt + 30, to: km(6) });
      const state = zone([rider("r", km(0), { capacity: 1 })], [far, order("b", { to: km(-1.2) })], settings);
      return routesOf(await stage(state))[0].slice(0, 2);
    };
    expect(await firstAfter(-20)).toBe("+b");
    expect(await firstAfter(45)).toBe("+a");
  });

  test("the paper's preset plans with the paper's distance weight, and no order is urgent", () => {
    const state = zone([], [order("a", { dueAt: 10, refuseAt: 30 })], defaultSettings("paper"));
    const { costs, orders } = prepareStage(state, 1).problem;
    expect([costs.perKm, orders[0].urgency]).toEqual([0.2, undefined]);
  });

  test("an order changes rider for a real gain, and not for a negligible one", async () => {
    const withOtherAt = (x) =>
      zone(
        [rider("r", km(-2), { route: stops("+a -a") }), rider("s", km(x))],
        [order("a", { readyAt: 120 })],
      );
    expect(routesOf(await stage(withOtherAt(-1.98)))).toEqual(["+a -a", ""]);
    const late = withOtherAt(-1);
    late.orders[0].readyAt = 100;
    expect(routesOf(await stage(late))).toEqual(["", "+a -a"]);
  });

  test("a rider who was told to go keeps the order, though a nearer one has come free", async () => {
    const riders = [
      rider("r", km(-5), { route: stops("+a -a"), leg: toMerchant(["a"], { arriveAt: 109 }) }),
      rider("s", km(0)),
    ];
    expect(routesOf(await stage(zone(riders, [order("a")])))).toEqual(["+a -a", ""]);
  });

  test("a stale rider gets nothing new, and a rider whose shift ends first does not either", async () => {
    const riders = [rider("stale", km(0), { closed: true }), rider("leaving", km(0), { shiftEnd: 110 })];
    const { unassigned } = await stage(zone(riders, [order("a", { readyAt: 115 })]));
    expect(unassigned).toEqual([{ order: "a", reason: "shift-ends" }]);
  });

  test("a zone has its own parameters at peak hours, across midnight too", () => {
    const settings = {
      algorithm: "cluster-ga",
      parameters: { w: 0.3 },
      peakParameters: { w: 0.8 },
      peakHours: [{ from: 1380, to: 60 }],
    };
    const wAt = (minuteOfDay) => prepareStage({ ...zone([], [], settings), minuteOfDay }, 1).parameters.w;
    expect([1379, 1380, 30, 60].map(wAt)).toEqual([0.3, 0.8, 0.8, 0.3]);
  });
});

describe("releasing riders", () => {
  test("a rider is held, free to be planned again, until it is time to meet the food", async () => {
    const state = zone([rider("r", km(-2))], [order("a", { readyAt: 120 })]);
    const [held] = (await stage(state)).directions;
    expect(held).toMatchObject({ leg: undefined, wakeAt: 115 });
    const [sent] = directRiders({ ...state, now: 115, riders: [rider("r", km(-2), { route: held.route })] });
    expect(sent.leg).toMatchObject({ kind: "pickup", orders: ["a"], leftAt: 115, arriveAt: 119 });
  });

  test("the dearer waiting is, the later the rider leaves for food whose time is unsure", async () => {
    const wakeAtFor = async (perWaitMinute) => {
      const costs = { ...defaultSettings().costs, perWaitMinute };
      const state = zone([rider("r", km(-2.5))], [order("a", { placedAt: 100, readyAt: undefined })], {
        costs,
      });
      return (await stage(state)).directions[0].wakeAt;
    };
    expect(await wakeAtFor(1)).toBeGreaterThan((await wakeAtFor(0.3)) + 1);
  });

  test("a waiting rider leaves with what is ready", async () => {
    const waiting = rider("r", km(0), {
      route: stops("+b -a -b"),
      leg: toMerchant(["a", "b"], { leftAt: 90, arriveAt: 95, arrived: true }),
    });
    const cooking = order("b", { readyAt: undefined, quote: { readyAt: 125, revised: true } });
    const { directions } = await stage(zone([waiting], [order("a", { carriedBy: "r" }), cooking]));
    expect(directions[0].leg).toMatchObject({ kind: "dropoff", orders: ["a"] });
  });

  test("an idle rider far from all demand is moved toward it, if the zone says so", async () => {
    const legFor = async (moveIdleRiders) => {
      const state = zone([rider("r", km(0, 5))], [], { moveIdleRiders });
      for (let placedAt = 0; placedAt < 80; placedAt += 2) {
        state.forecast.learn({ merchant: "m", placedAt, readyAt: placedAt + 10, pickedUpAt: placedAt + 11 });
      }
      return (await stage(state)).directions[0].leg;
    };
    expect(await legFor(true)).toMatchObject({ kind: "move", merchant: "m" });
    expect(await legFor(false)).toBeUndefined();
  });
});

describe("what happens during a solve", () => {
  const riders = [rider("near", km(0)), rider("far", km(-4))];
  const before = zone(riders, [order("a")]);

  test.each([
    ["a cancellation", zone(riders, []), ["", ""]],
    ["a pin", zone(riders, [order("a", { pinnedTo: "far" })]), ["", "+a -a"]],
    ["a pickup", zone(riders, [order("a", { carriedBy: "far" })]), ["", "-a"]],
    ["a rider leaving", zone(riders.slice(1), [order("a")]), ["+a -a"]],
    [
      "a new order",
      zone(riders, [order("a"), order("b", { merchant: "n", to: km(-4, 5) })]),
      ["+a -a", "+b -b"],
    ],
  ])("%s stands", async (_name, after, routes) => {
    expect(routesOf(await stage(before, after))).toEqual(routes);
  });
});

describe("previews", () => {
  const state = zone([rider("far", km(-4), { route: stops("+a -a") }), rider("near", km(-1))], [order("a")]);

  test("offers come cheapest first, and differ by what the change would save", () => {
    const [best, next] = offersFor(state, "a");
    expect([best.rider, next.rider]).toEqual(["near", "far"]);
    const moved = evaluateRoutes(state, [{ rider: "far", stops: [] }, best]);
    expect(evaluateRoutes(state).cost.total - moved.cost.total).toBeCloseTo(
      next.addedCost - best.addedCost,
      6,
    );
    expect(moved.schedules[0].stops[1].doneAt).toBeCloseTo(best.deliveredAt, 6);
  });

  test("a drop-off before its pickup is named", () => {
    const { violations } = evaluateRoutes(state, [{ rider: "far", stops: stops("-a +a") }]);
    expect(violations[0].message).toBe("a is dropped off before it is picked up.");
  });
});
