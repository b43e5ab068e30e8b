import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { readProblemFile } from "./problem-file.js";

const PROBLEM = {
  travel: { metersPerMinute: 300 },
  service: { pickupMinutes: 2, dropoffMinutes: 2 },
  costs: { perKm: 1, perWaitMinute: 1, overtime: 1, refusal: 10, perDeliveryMinute: 0 },
  merchants: [{ id: "café", at: { x: 0, y: 0 } }],
  riders: [{ id: "r", at: { x: 0, y: 100 }, freeAt: 0, capacity: 2 }],
  orders: [
    { id: "o", merchant: "café", to: { x: 900, y: 0 }, placedAt: 0, readyAt: 5, dueAt: 30, refuseAt: 50 },
  ],
};
const [ORDER] = PROBLEM.orders;

test.each(["utf-8", "utf-16le", "utf-16be"])("a problem in %s with a byte-order mark", (encoding) => {
  expect(readProblemFile(iconv.encode(JSON.stringify(PROBLEM), encoding, { addBOM: true }))).toEqual({
    problem: PROBLEM,
  });
});

test.each([
  [{ orders: [{ ...ORDER, readyAt: "5" }] }, 'orders[0].readyAt must be a number, not "5"'],
  [{ orders: [{ ...ORDER, to: { x: 1 } }] }, "orders[0].to.y is missing"],
  [
    { orders: [{ ...ORDER, to: { lat: 1, lon: 2 } }] },
    "orders[0].to is {lat, lon}, but other points are {x, y}",
  ],
  [
    { orders: [{ ...ORDER, merchant: "bar" }] },
    'orders[0].merchant is "bar", which is not among the merchants',
  ],
  [{ orders: [ORDER, ORDER] }, 'orders[1].id is "o", a duplicate of orders[0].id'],
  [{ travel: { metersPerMinute: 0 } }, "travel.metersPerMinute must be above 0"],
])("a bad value is named by its path (%#)", (changes, message) => {
  expect(() => readProblemFile(Buffer.from(JSON.stringify({ ...PROBLEM, ...changes })))).toThrow(message);
});

test("broken JSON is refused with its place", () => {
  expect(() => readProblemFile(Buffer.from('{\n  "orders": [],\n}'))).toThrow(
    /not valid JSON.*line 3, column 1/,
  );
});

test("a bare NaN is named by its path", () => {
  const text = JSON.stringify(PROBLEM).replace('"readyAt":5', '"readyAt":NaN');
  expect(() => readProblemFile(Buffer.from(text))).toThrow('orders[0].readyAt must be a number, not "NaN"');
});
