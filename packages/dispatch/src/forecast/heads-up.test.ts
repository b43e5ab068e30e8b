import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "#model";
import { PrepForecast } from "./index.js";

const NOW = 100 * 1440;

/** Teaches orders that take 8 to 32 minutes. `tapOf` gives the minute of each one's Almost ready tap, if it has one. */
function teach(forecast, merchant, count, tapOf) {
  const random = new Random(5);
  for (let placedAt = 0; placedAt < 10 * count; placedAt += 10) {
    const prep = random.between(8, 32);
    const tap = tapOf(prep, random);
    const [almostReadyAt, readyAt] = [tap === undefined ? undefined : placedAt + tap, placedAt + prep];
    forecast.learn({
      merchant,
      placedAt,
      almostReadyAt,
      readyAt,
      riderArrivedAt: readyAt,
      pickedUpAt: readyAt + 1,
    });
  }
  return forecast;
}
const ahead = (minutes, spread) => (prep, random) =>
  Math.max(0, prep - minutes * Math.exp(random.normal(0, spread)));

function estimate(forecast, merchant, elapsed, isTapped = true) {
  const almostReadyAt = isTapped ? NOW + elapsed : undefined;
  const { low, median, high } = forecast.estimate({ merchant, placedAt: NOW, almostReadyAt }, NOW + elapsed);
  return { lead: median - NOW - elapsed, width: high - low };
}

test("each kitchen's lead is learned, and how sure it is", () => {
  const forecast = new PrepForecast();
  teach(forecast, "quick", 40, ahead(2, 0.1));
  teach(forecast, "early", 40, ahead(7, 0.1));
  teach(forecast, "vague", 40, ahead(7, 0.6));
  const [quick, early, vague] = ["quick", "early", "vague"].map((merchant) =>
    estimate(forecast, merchant, 10),
  );
  expect(quick.lead).toBeCloseTo(2, 0);
  expect(early.lead).toBeCloseTo(7, 0);
  expect(vague.width).toBeGreaterThan(1.5 * early.width);
  expect(forecast.kitchenRecord("early").headsUp.trust).toBeGreaterThan(0.9);
});

test.each([0.1, 0.9, 2.5])(
  "a kitchen that taps %s minutes into every order brings no rider sooner",
  (minute) => {
    const forecast = teach(new PrepForecast(), "m", 20, () => minute);
    const untapped = teach(new PrepForecast(), "m", 20, () => undefined);
    expect(estimate(forecast, "m", minute).lead).toBeGreaterThan(
      estimate(untapped, "m", minute, false).lead - 2,
    );
  },
);

test("a tap at once is believed of a kitchen whose taps have been true", () => {
  const forecast = teach(new PrepForecast(), "m", 40, ahead(12, 0.2));
  expect(estimate(forecast, "m", 0).lead).toBeLessThan(13);
  expect(teach(forecast, "m", 40, () => 0).kitchenRecord("m").headsUp.trust).toBeLessThan(0.5);
});

test("a kitchen that never taps is forecast as it would be if no other did", () => {
  const [withTaps, without] = [ahead(5, 0.3), () => undefined].map((tapOf) => {
    const forecast = new PrepForecast();
    teach(forecast, "other", 30, (prep) => tapOf(prep, new Random(1)));
    return estimate(
      teach(forecast, "m", 30, () => undefined),
      "m",
      12,
      false,
    );
  });
  expect(withTaps).toEqual(without);
});

test("food is not expected soon from a kitchen that always taps, and has not", () => {
  const lowOf = (tapOf) =>
    teach(new PrepForecast(), "m", 40, tapOf).estimate({ merchant: "m", placedAt: NOW }, NOW + 15).low -
    NOW -
    15;
  expect(lowOf(() => undefined)).toBeLessThan(3);
  expect(lowOf(ahead(6, 0.1))).toBeGreaterThan(5);
});

test("a tap that comes hours late still says that the food is minutes away", () => {
  const forecast = teach(new PrepForecast(), "m", 40, ahead(4, 0.2));
  expect(estimate(forecast, "m", 300).lead).toBeCloseTo(4, -0.4);
});

test("a tap that was made after the food had left teaches nothing about the tap", () => {
  const order = { merchant: "m", placedAt: 0, riderArrivedAt: 5, pickedUpAt: 12 };
  const [tapped, untapped] = [new PrepForecast(), new PrepForecast()];
  tapped.learn({ ...order, almostReadyAt: 30 });
  untapped.learn(order);
  expect(tapped.kitchenMemory("m")).toEqual(untapped.kitchenMemory("m"));
});

test("reports in any order of time leave the forecast and its memory finite", () => {
  const time = fc.oneof(fc.integer({ min: 0, max: 30 }), fc.double({ min: -100, max: 300, noNaN: true }));
  const maybe = (value) => fc.option(value, { nil: undefined });
  const order = fc.record({
    merchant: fc.constantFrom("a", "b"),
    placedAt: fc.integer({ min: 0, max: 30 }),
    quote: maybe(fc.record({ readyAt: time, revised: fc.boolean() })),
    almostReadyAt: maybe(time),
    readyAt: maybe(time),
    riderArrivedAt: maybe(time),
    pickedUpAt: maybe(time),
    cancelledAt: maybe(time),
  });
  const staysFinite = (past, next, now) => {
    const forecast = new PrepForecast();
    for (const evidence of past) forecast.learn(evidence);
    const stored = [forecast.estimate(next, now), forecast.zoneMemory(), forecast.kitchenMemory("a")];
    // JSON writes NaN and Infinity as null.
    expect(JSON.stringify(stored)).not.toContain("null");
  };
  fc.assert(fc.property(fc.array(order, { maxLength: 6 }), order, time, staysFinite), {
    seed: 1,
    numRuns: 500,
  });
});
