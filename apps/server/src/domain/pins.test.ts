import { expect, test } from "vitest";
import {
  bestSureDoor,
  contradictsPin,
  needsAddressServer,
  withRememberedPin,
  withServerMatches,
} from "./pins.js";
import { north, testZone } from "./testing/draft.js";

const { area } = testZone().rows().zone;
const found = (precision, km, sure = true) => ({
  sure,
  matches: [{ label: `${precision} ${km}`, at: north(km), precision }],
});

test("a remembered pin beats an estimate, however far from it", () => {
  expect(contradictsPin(found("EXACT", 1), north(2), area)).toBe(true);
  expect(contradictsPin(found("INTERPOLATED", 1), north(2), area)).toBe(false);
  expect(withRememberedPin(found("INTERPOLATED", 1), "8 Mill Lane", north(2), area)).toMatchObject({
    sure: true,
    matches: [{ at: north(2), precision: "EXACT", remembered: true }],
  });
});

test("an address server's sure house beats an estimate, and nothing less does", () => {
  const estimate = found("INTERPOLATED", 1);
  expect([estimate, found("EXACT", 1), found("PLACE", 1)].map(needsAddressServer)).toEqual([
    true,
    false,
    false,
  ]);
  const best = (local, remote) => {
    const { sure, matches } = withServerMatches(local, remote);
    return [sure, matches[0].label];
  };
  expect(best(estimate, found("EXACT", 2))).toEqual([true, "EXACT 2"]);
  for (const remote of [found("EXACT", 2, false), found("STREET", 2, false), { sure: false, matches: [] }])
    expect(best(estimate, remote)).toEqual([true, "INTERPOLATED 1"]);
  expect(best(found("STREET", 1, false), found("EXACT", 2, false))).toEqual([false, "EXACT 2"]);
});

test("of several texts for one door, an estimate counts last", () => {
  const [unsure, estimate] = [found("EXACT", 3, false), found("INTERPOLATED", 1)];
  expect(bestSureDoor([unsure, estimate, found("EXACT", 2)])).toEqual({ to: north(2) });
  expect(bestSureDoor([unsure, estimate])).toEqual({ to: north(1), doorSource: "ESTIMATE" });
  expect(bestSureDoor([unsure])).toBeUndefined();
});
