import { expect, test } from "vitest";
import { limitMinorChanges } from "./route-changes.js";

const stop = (order, shift = 0) => ({
  ...{ order, kind: "dropoff", at: { lat: 45, lon: 9 }, load: 0 },
  ...{ leaveAt: 10, arriveAt: 15 + shift, doneAt: 16 + shift },
});
const stored = { route: [stop("o")], leg: null, freeMinute: 0, wakeAt: null };
const direction = (rider, shift, more = {}) => ({
  rider: `${rider}`,
  route: [stop("o", shift)],
  freeAt: 0,
  ...more,
});
/** Rider n's route has moved by half a minute and n thousandths. */
const fleet = (riders) => Array.from({ length: riders }, (_, n) => direction(n, 0.5 + n / 1000));

test("a small fleet gets every change at once", () => {
  expect(limitMinorChanges(fleet(99), () => stored)).toEqual(fleet(99));
});

test("in a large fleet the largest minor changes go first, and later stages bring the rest", () => {
  const rows = new Map(fleet(100).map(({ rider }) => [rider, stored]));
  const stage = () => {
    const changed = limitMinorChanges(fleet(100), (id) => rows.get(id)).filter(
      ({ rider, route }) => route[0].doneAt !== rows.get(rider).route[0].doneAt,
    );
    for (const { rider, route } of changed) rows.set(rider, { ...stored, route });
    return changed.map(({ rider }) => Number(rider));
  };
  const from = (first) => Array.from({ length: 25 }, (_, n) => first + n);
  expect([stage(), stage(), stage(), stage(), stage()]).toEqual([from(75), from(50), from(25), from(0), []]);
});

test.each([
  ["a shift of two minutes", direction("x", 2)],
  ["another order", direction("x", 0, { route: [stop("other")] })],
  ["a moved door", direction("x", 0, { route: [{ ...stop("o"), at: { lat: 45.1, lon: 9 } }] })],
  ["a go", direction("x", 0, { leg: { kind: "dropoff", orders: ["o"], leftAt: 10, arriveAt: 15 } })],
  ["a hold", direction("x", 0, { wakeAt: 10 })],
])("%s is never postponed", (_, change) => {
  const directions = [...fleet(100), ...Array(30).fill(change)];
  expect(limitMinorChanges(directions, () => stored).slice(100)).toEqual(directions.slice(100));
});
