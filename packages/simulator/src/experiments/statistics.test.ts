import { Random } from "#model";
import { expect, test } from "vitest";
import { judgeFigure, judgeNoChange, moreOrLess } from "./claims.js";
import { difference, estimate, relativeChange } from "./statistics.js";

test("an interval is Student's", () => {
  // s = √2.5, and t is 2.776 for four degrees of freedom.
  const { value, low, high } = estimate([1, 2, 3, 4, 5]);
  expect([value, low, high].map((each) => each.toFixed(3))).toEqual(["3.000", "1.037", "4.963"]);
});

test.each([
  [1, 12.706],
  [3, 3.182],
  [19, 2.093],
  [120, 1.98],
])("with %i degrees of freedom, t is the tables' %f", (freedom, t) => {
  // One value of n among n − 1 zeros has a mean of 1 and a standard error of 1.
  expect(estimate([freedom + 1, ...Array(freedom).fill(0)]).high - 1).toBeCloseTo(t, 3);
});

test("pairing takes out what the two lists share", () => {
  expect(difference([10, 50, 90], [11, 51, 91])).toEqual({ value: 1, low: 1, high: 1 });
  for (const end of Object.values(relativeChange([10, 50, 90], [8, 40, 72]))) expect(end).toBeCloseTo(-0.2);
});

test("about 95% of the intervals for a ratio hold the true one", () => {
  const random = new Random(1);
  let held = 0;
  for (let round = 0; round < 2000; round++) {
    const before = Array.from({ length: 20 }, () => random.between(20, 60));
    const after = before.map((cost) => cost * random.normal(0.7, 0.1));
    const { low, high } = relativeChange(before, after);
    if (low <= -0.3 && -0.3 <= high) held++;
  }
  expect(held / 2000).toBeGreaterThan(0.92);
  expect(held / 2000).toBeLessThan(0.98);
});

const between = (low, high) => ({ value: (low + high) / 2, low, high });

test.each([
  [-0.6, -0.4, "Holds", "50.0% less (40.0 to 60.0)"],
  [-0.3, -0.1, "Holds, but by less", "20.0% less (10.0 to 30.0)"],
  [-0.9, -0.7, "Holds, and by more", "80.0% less (70.0 to 90.0)"],
  [-0.6, 0.1, "Not shown", "25.0% less (60.0% less to 10.0% more)"],
  [0.1, 0.2, "Does not hold", "15.0% more (10.0 to 20.0)"],
])("a change from %f to %f, against a claim of 51%% less: %s", (low, high, verdict, words) => {
  expect(judgeFigure(between(low, high), -0.51)).toBe(verdict);
  expect(moreOrLess(between(low, high))).toBe(words);
});

test("a claim of no change needs a narrow interval", () => {
  const changes = [between(-0.02, 0.04), between(-0.2, 0.2), between(0.1, 0.2)];
  expect(changes.map(judgeNoChange)).toEqual(["Holds", "Not shown", "Does not hold"]);
});
