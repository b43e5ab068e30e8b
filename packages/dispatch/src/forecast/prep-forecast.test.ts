import { describe, expect, test } from "vitest";
import { Random } from "#model";
import { PrepForecast } from "./index.js";

/** Teaches `count` orders, ten minutes apart. `evidenceOf` says what was seen of each, in minutes from its placing. */
function teach(forecast, merchant, count, evidenceOf, start = 0) {
  const random = new Random(7);
  for (let i = 0; i < count; i++) {
    const placedAt = start + 10 * i;
    const { kitchenLoad, quote, revised = false, ...times } = evidenceOf(random, i, placedAt);
    const shifted = Object.entries(times).map(([name, minutes]) => [name, placedAt + minutes]);
    const quoted = quote && { readyAt: placedAt + quote, revised };
    forecast.learn({ merchant, placedAt, kitchenLoad, quote: quoted, ...Object.fromEntries(shifted) });
  }
  return forecast;
}
const reported = (prep) => ({ readyAt: prep, riderArrivedAt: prep, pickedUpAt: prep + 1 });
const around =
  (mean, deviation = 2) =>
  (random) =>
    reported(random.normal(mean, deviation));
const NOW = 100 * 1440;
function prepOf(forecast, merchant, query = {}, elapsed = 0) {
  const estimate = forecast.estimate({ merchant, placedAt: NOW, ...query }, NOW + elapsed);
  return Object.fromEntries(Object.entries(estimate).map(([name, time]) => [name, time - NOW]));
}
const expectNear = (value, wanted, within) => expect(Math.abs(value - wanted)).toBeLessThan(within);

describe("history", () => {
  test("each merchant has its own, and a new one starts from the zone's", () => {
    const forecast = new PrepForecast();
    for (let i = 0; i < 12; i++) teach(forecast, `slow${i}`, 15, around(30));
    teach(forecast, "fast", 30, around(8));
    expectNear(prepOf(forecast, "slow0").median, 30, 2);
    expectNear(prepOf(forecast, "fast").median, 8, 2);
    expectNear(prepOf(forecast, "new").median, 27, 6);
  });

  test("the 80% interval holds about 80% of skewed prep times", () => {
    const forecast = new PrepForecast();
    let held = 0;
    teach(forecast, "m", 1000, (random, _, placedAt) => {
      const prep = Math.exp(random.normal(2.6, 0.4));
      const { low, high } = forecast.estimate({ merchant: "m", placedAt }, placedAt);
      held += Number(low <= placedAt + prep && placedAt + prep <= high);
      return reported(prep);
    });
    expectNear(held / 1000, 0.8, 0.05);
  });

  test("a busy kitchen is expected to take longer, where load has mattered", () => {
    const forecast = teach(new PrepForecast(), "m", 400, (random) => {
      const kitchenLoad = random.below(8);
      return { kitchenLoad, ...reported(random.normal(10 + 2 * kitchenLoad, 1.5)) };
    });
    const [quiet, busy] = [0, 7].map((kitchenLoad) => prepOf(forecast, "m", { kitchenLoad }).median);
    expect(busy - quiet).toBeGreaterThan(7);
  });

  test("an hour that has been slow on other days is expected to be slower", () => {
    const forecast = teach(new PrepForecast(), "m", 40 * 144, (random, _, placedAt) =>
      reported(random.normal(Math.floor(placedAt / 60) % 24 === 12 ? 24 : 12, 1.5)),
    );
    const at = (hour) => prepOf(forecast, "m", { placedAt: NOW + 60 * hour }, 60 * hour).median - 60 * hour;
    expect(at(12) - at(9)).toBeGreaterThan(5);
  });

  test("it survives being stored as JSON", () => {
    const forecast = teach(new PrepForecast(), "m", 30, around(22));
    const [zone, kitchen] = JSON.parse(JSON.stringify([forecast.zoneMemory(), forecast.kitchenMemory("m")]));
    expect(prepOf(new PrepForecast({ zone, kitchens: new Map([["m", kitchen]]) }), "m")).toEqual(
      prepOf(forecast, "m"),
    );
  });
});

test("with no report, the forecast keeps moving forward", () => {
  const forecast = teach(new PrepForecast(), "m", 50, around(12));
  const waits = [0, 12, 20, 60, 300];
  const medians = waits.map((elapsed) => prepOf(forecast, "m", {}, elapsed).median);
  medians.forEach((median, i) => expect(median).toBeGreaterThan(Math.max(waits[i], medians[i - 1] ?? 0)));
});

describe("quotes", () => {
  test("a merchant's usual error is added to their quote", () => {
    const forecast = teach(new PrepForecast(), "m", 60, (random) => {
      const quote = random.between(8, 30);
      return { quote, ...reported(quote + random.normal(6, 1)) };
    });
    expectNear(prepOf(forecast, "m", { quote: { readyAt: NOW + 10, revised: false } }).median, 16, 1);
    expectNear(forecast.kitchenRecord("m").quoteErrorMinutes, 6, 1);
  });

  test("a revised time replaces history", () => {
    const forecast = teach(new PrepForecast(), "m", 50, around(12));
    expectNear(prepOf(forecast, "m", { quote: { readyAt: NOW + 27, revised: true } }, 5).median, 27, 1);
  });

  test.each([
    ["sooner than they say is taken at their word", -8, 27],
    ["later still is expected later still", 6, 33],
  ])("a merchant whose delayed orders come %s", (_name, error, expected) => {
    const forecast = teach(new PrepForecast(), "m", 60, () => ({
      quote: 20,
      revised: true,
      ...reported(20 + error),
    }));
    expectNear(prepOf(forecast, "m", { quote: { readyAt: NOW + 27, revised: true } }, 5).median, expected, 1);
  });
});

describe("incomplete and false evidence", () => {
  test("pickups alone teach the prep time, though most riders come long after it", () => {
    const forecast = teach(new PrepForecast(), "m", 300, (random) => {
      const riderArrivedAt = random.between(2, 45);
      return { riderArrivedAt, pickedUpAt: Math.max(riderArrivedAt + 1, random.normal(20, 2)) };
    });
    expectNear(prepOf(forecast, "m").median, 20, 2.5);
  });

  test("a pickup with no report says only that the food was ready by then", () => {
    const forecast = teach(new PrepForecast(), "m", 30, around(10));
    teach(forecast, "m", 10, () => ({ riderArrivedAt: 49, pickedUpAt: 50 }), 300);
    expectNear(prepOf(forecast, "m").median, 10, 1.5);
  });

  test("a Ready tap an hour late does no harm", () => {
    const forecast = teach(new PrepForecast(), "m", 60, (random, i) => {
      const seen = reported(random.normal(12, 2));
      if (i % 3 === 0) return { ...seen, readyAt: 72 };
      return i % 10 === 1 ? reported(72) : seen;
    });
    expectNear(prepOf(forecast, "m").median, 12, 2);
  });

  test("a merchant who taps Ready before the food exists is learned from riders, and no longer believed", () => {
    const forecast = teach(new PrepForecast(), "m", 40, (random) => ({
      readyAt: 2,
      riderArrivedAt: 6,
      pickedUpAt: random.normal(19, 2),
    }));
    expectNear(prepOf(forecast, "m").median, 18, 2);
    expectNear(prepOf(forecast, "m", { readyAt: NOW + 2 }, 2).median, 18, 2);
  });
});

describe("whom to believe", () => {
  const tappedAtOnce = (random) => ({ readyAt: 2, riderArrivedAt: 6, pickedUpAt: random.normal(19, 2) });

  test("a new zone believes even a tap that comes at once", () => {
    expect(prepOf(new PrepForecast(), "m", { readyAt: NOW + 1 }, 1).median).toBe(1);
  });

  test("where others tap at once, so is a new kitchen suspected of it, but only if it does", () => {
    const forecast = teach(new PrepForecast(), "honest", 30, around(18));
    teach(forecast, "hasty", 20, tappedAtOnce);
    expect(prepOf(forecast, "new", { readyAt: NOW + 2 }, 2).median).toBeGreaterThan(10);
    expect(prepOf(forecast, "new", { readyAt: NOW + 17 }, 17).median).toBe(17);
    expect(forecast.kitchenRecord("hasty").earlyTapShare).toBeGreaterThan(0.9);
    expect(forecast.kitchenRecord("honest").earlyTapShare).toBe(0);
  });

  test("a kitchen that mends its ways is believed again", () => {
    const forecast = teach(new PrepForecast(), "m", 20, tappedAtOnce);
    teach(forecast, "m", 40, around(19), 200);
    expect(prepOf(forecast, "m", { readyAt: NOW + 16 }, 16).median).toBe(16);
  });

  test("where every handover takes five minutes, that is not held against the kitchens", () => {
    const forecast = teach(new PrepForecast(), "m", 150, (random) => {
      const readyAt = random.normal(12, 2);
      return { readyAt, riderArrivedAt: readyAt + 1, pickedUpAt: readyAt + random.normal(6, 0.5) };
    });
    expect(forecast.kitchenRecord("m").earlyTapShare).toBeLessThan(0.15);
    expectNear(prepOf(forecast, "m").median, 12, 1.5);
  });
});

test("a kitchen that never taps is not taken for slower than it is", () => {
  const forecast = new PrepForecast();
  teach(forecast, "taps", 60, around(15, 6));
  // Only its long times are seen exactly, since riders come after 15 minutes.
  teach(forecast, "silent", 200, (random) => ({
    riderArrivedAt: 15,
    pickedUpAt: Math.max(16, Math.round(random.between(5, 25))),
  }));
  expect(prepOf(forecast, "silent").median).toBeLessThan(16.5);
});
