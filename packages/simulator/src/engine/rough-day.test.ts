import { beforeAll, expect, test } from "vitest";
import { Random } from "#model";
import { generateDay, readConditions, readHeadsUp, simulate } from "../index.js";

const whole = generateDay("surge", 2);
const day = {
  ...whole,
  orders: whole.orders.filter((_, i) => i % 2 === 0).map((order) => ({ ...order, quotedReadyAt: undefined })),
};
const random = new Random(3);
const habitOf = (merchant) => day.merchants.findIndex(({ id }) => id === merchant) % 3;
const conditions = {
  traffic: new Array(24).fill(1.3),
  riders: Object.fromEntries(
    day.riders.map(({ id }) => [
      id,
      { pace: random.between(0.8, 1.3), reactionMinutes: random.between(0, 1) },
    ]),
  ),
  orders: Object.fromEntries(
    day.orders.map(({ id, merchant, placedAt, readyAt }) => [
      id,
      {
        tapAt: [readyAt, null, placedAt + 1][habitOf(merchant)],
        luck: random.between(0.9, 1.1),
        doorMinutes: random.between(3, 6),
      },
    ]),
  ),
};

let learned;
beforeAll(async () => void (learned = await simulate(day, { conditions })));

test("no food is collected before it is really ready, whatever was tapped", () => {
  expect(learned.summary.delivered).toBe(day.orders.length);
  expect(learned.orders.filter(({ pickedUpAt, readyAt }) => pickedUpAt < readyAt)).toEqual([]);
});

test("learning brings the ETAs nearer, and the window holds most deliveries", async () => {
  const { eta } = learned.summary;
  const { eta: unlearned } = (await simulate(day, { conditions, settings: { learnTravel: false } })).summary;
  expect(eta.pickupError).toBeLessThan(unlearned.pickupError / 1.5);
  expect(Math.abs(eta.firstBias)).toBeLessThan(unlearned.firstBias / 1.5);
  expect(eta.windowHeld).toBeGreaterThan(0.6);
  expect(Object.keys(learned.trace.etas)).toHaveLength(day.orders.length);
});

test("the planner's first decision is the same as on a calm day, since it cannot see the conditions", async () => {
  const firstRequest = async (options) => {
    const requests = [];
    await simulate(
      { ...day, orders: day.orders.slice(0, 1) },
      { ...options, onStage: ({ request }) => requests.push(request) },
    );
    return requests[0].problem.riders;
  };
  expect(await firstRequest({ conditions })).toEqual(await firstRequest({}));
});

test.each([
  [{ traffic: [1] }, "traffic must have 24 values"],
  [
    { riders: { ...conditions.riders, r1: { pace: 0, reactionMinutes: 0 } } },
    "riders.r1.pace must be above 0",
  ],
  [{ orders: {} }, `orders.${day.orders[0].id} is missing`],
])("a conditions file is refused with the cause (%#)", (change, message) => {
  expect(() => readConditions(Buffer.from(JSON.stringify({ ...conditions, ...change })), day)).toThrow(
    message,
  );
});

test("Almost ready taps bring riders and food nearer to each other", async () => {
  const headsUp = Object.fromEntries(
    day.orders.map(({ id, placedAt, readyAt }) => [id, Math.max(placedAt, readyAt - 6)]),
  );
  const apart = ({ summary }) => summary.riderWait + summary.foodWait;
  expect(apart(await simulate(day, { conditions, headsUp }))).toBeLessThan(apart(learned) - 0.5);
});

test.each([
  [{ nothing: 5 }, "nothing is not an order"],
  [{ [day.orders[0].id]: -1 }, "is tapped before it is placed"],
  [{ [day.orders[0].id]: "soon" }, day.orders[0].id],
])("a heads-up file is refused with the cause (%#)", (taps, message) => {
  expect(() => readHeadsUp(Buffer.from(JSON.stringify(taps)), day)).toThrow(message);
});
