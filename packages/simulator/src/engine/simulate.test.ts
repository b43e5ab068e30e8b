import { describe, expect, test } from "vitest";
import { byId, Random, ridesOf } from "#model";
import { ALGORITHMS } from "#solvers";
import { generateDay, simulate } from "../index.js";

/** The first hour and a half of a generated evening, for a third of its riders, some of whose shifts end in it. */
function busyDay(seed) {
  const day = generateDay("surge", seed);
  const riders = day.riders
    .slice(0, 12)
    .map((rider, i) => ({ ...rider, shiftEnd: i < 4 ? 1110 + 12.3 * i : 1400 }));
  return { ...day, riders, orders: day.orders.filter((order, i) => order.placedAt < 1170 && i % 3 === 0) };
}

/** Walks each rider's visits, and checks that a real rider could have made them. */
function expectPossible(day, { visits }, { singleMerchant = false } = {}) {
  const [orders, merchants, ride] = [byId(day.orders), byId(day.merchants), ridesOf(day.travel)];
  for (const rider of day.riders) {
    let [at, freeAt, bag] = [rider.at, rider.shiftStart, []];
    for (const visit of visits.filter((visit) => visit.rider === rider.id)) {
      const served = (visit.orders ?? []).map((id) => orders.get(id));
      const to = visit.kind === "dropoff" ? served[0].to : merchants.get(visit.merchant).at;
      const walk = (day.service[`${visit.kind}Minutes`] ?? 0) / 2;
      expect(visit.leftAt).toBeGreaterThan(freeAt - 1e-6);
      expect(visit.doneAt).toBeGreaterThan(
        visit.leftAt + ride(at, to, rider.metersPerMinute).minutes + walk - 1e-6,
      );
      if (visit.kind === "pickup") {
        if (singleMerchant) expect(bag).toEqual([]);
        expect(visit.doneAt).toBeGreaterThanOrEqual(Math.max(...served.map((order) => order.readyAt)));
        expect(visit.doneAt).toBeLessThanOrEqual(rider.shiftEnd);
        expect(visit.leftAt).toBeGreaterThanOrEqual(Math.min(...served.map((order) => order.placedAt)));
        bag.push(...served);
        expect(bag.reduce((load, order) => load + (order.size ?? 1), 0)).toBeLessThanOrEqual(rider.capacity);
      } else if (visit.kind === "dropoff") {
        expect(bag).toContain(served[0]);
        bag = bag.filter((order) => order !== served[0]);
      }
      [at, freeAt] = [to, visit.doneAt + walk];
    }
    expect(bag).toEqual([]);
  }
}

describe("every order is delivered, by rides that could be made", () => {
  test.each([
    ["learned", false],
    ["known", true],
    ["ignored", false],
  ])("with prep %s and single-merchant %s", async (prep, singleMerchant) => {
    for (const seed of [1, 2, 3]) {
      const day = busyDay(seed);
      const { summary, trace } = await simulate(day, { prep, settings: { singleMerchant } });
      expect(summary.delivered).toBe(day.orders.length);
      expectPossible(day, trace, { singleMerchant });
    }
  });

  test.each(ALGORITHMS)("planned by %s", async (algorithm) => {
    const whole = generateDay("small", 4);
    const day = { ...whole, orders: whole.orders.slice(0, 5) };
    const { summary, trace } = await simulate(day, {
      settings: { algorithm, periodMinutes: 5, stageOnEvents: false },
    });
    expect(summary.delivered).toBe(5);
    expectPossible(day, trace);
  });
});

test.each([1100, 1125.2, 1150])(
  "changing anything after minute %d changes no decision before it",
  async (minute) => {
    const day = busyDay(5);
    const random = new Random(minute);
    const later = () => minute + random.between(0.01, 40);
    const changed = {
      ...day,
      riders: [...day.riders, { ...day.riders[5], id: "extra", shiftStart: later() }],
      orders: day.orders.map((order) => {
        if (order.placedAt <= minute) return order.readyAt > minute ? { ...order, readyAt: later() } : order;
        const placedAt = later();
        const { merchant, to } = random.pick(day.orders);
        return { id: order.id, merchant, to, placedAt, readyAt: placedAt + random.between(1, 30) };
      }),
    };
    const decisionsOn = async (played) => {
      const [before, after] = [[], []];
      const onStage = ({ state, request, dispatch }) =>
        (state.now <= minute ? before : after).push(JSON.stringify([request, dispatch]));
      await simulate(played, { onStage });
      return { before, after };
    };
    const [first, second] = [await decisionsOn(day), await decisionsOn(changed)];
    expect(first.before.length).toBeGreaterThan(10);
    expect(second.before).toEqual(first.before);
    expect(second.after).not.toEqual(first.after);
  },
);

test("learning prep times cuts riders' waiting, and knowing them cuts it further", async () => {
  const waitWith = async (prep) =>
    (await simulate(generateDay("small", 2), { prep, settings: { moveIdleRiders: false } })).summary
      .riderWait;
  const learned = await waitWith("learned");
  expect(learned).toBeLessThan((await waitWith("ignored")) / 2);
  expect(await waitWith("known")).toBeLessThan(learned / 2);
});

test("the figures of a day of one order can be worked out by hand", async () => {
  const { summary } = await simulate(
    {
      name: "one",
      travel: { metersPerMinute: 500 },
      service: { pickupMinutes: 2, dropoffMinutes: 2 },
      merchants: [{ id: "m", at: { x: 1000, y: 0 } }],
      riders: [
        { id: "r", at: { x: 0, y: 0 }, vehicle: "motorcycle", capacity: 1, shiftStart: 0, shiftEnd: 99 },
      ],
      orders: [
        { id: "a", merchant: "m", to: { x: 3000, y: 0 }, placedAt: 10, readyAt: 20, dueAt: 25 },
        { id: "huge", merchant: "m", to: { x: 3000, y: 0 }, placedAt: 10, readyAt: 20, size: 5 },
      ],
    },
    { prep: "ignored" },
  );
  expect(summary).toMatchObject({
    orders: 2,
    delivered: 1,
    clickToDoor: 16,
    lateShare: 1,
    riderWait: 7,
    foodWait: 0,
    totalKm: 5,
  });
  expect(summary.co2).toEqual([{ vehicle: "motorcycle", km: 5, gramsPerKm: 80, kg: 0.4 }]);
});

test("windows, bag limits and tags are kept over a whole day", async () => {
  const day = generateDay("small", 3);
  day.riders[0].tags = ["car"];
  day.orders.forEach((order, i) => {
    if (i % 3 === 0) order.deliverFrom = order.placedAt + 60;
    if (i % 5 === 0) order.needs = ["car"];
    order.maxBagMinutes = 20;
  });
  const { orders } = await simulate(day, { prep: "known" });
  orders.forEach(({ rider, pickedUpAt, deliveredAt, deliverFrom = 0 }, i) => {
    expect(deliveredAt).toBeGreaterThanOrEqual(deliverFrom);
    expect(deliveredAt - pickedUpAt).toBeLessThanOrEqual(20);
    if (i % 5 === 0) expect(rider).toBe("r1");
  });
});
