import { IANAZone } from "luxon";
import { expect, test } from "vitest";
import { areRulesOld, offsetsOf } from "./time-zones.js";

const NOW = new Date("2026-03-10T12:00:00Z");

test.each([
  "America/Vancouver",
  "Africa/Casablanca",
  "Australia/Lord_Howe",
  "America/St_Johns",
  "America/Recife",
  "UTC",
])("the listed offsets of %s are those with which the server reads and writes times", (name) => {
  const offsets = offsetsOf(name, NOW);
  const times = offsets.slice(1).flatMap(({ from }) => [+from - 1000, +from]);
  for (let ms = Date.UTC(2000, 0); ms < Date.UTC(2036, 0); ms += 5 * 86_400_000) times.push(ms);
  expect(times.map((ms) => offsets.findLast(({ from }) => +from <= ms).minutes)).toEqual(
    times.map((ms) => IANAZone.create(name).offset(ms)),
  );
});

test("rules are old once a whole year has passed with none of its releases", () => {
  expect(["2026a", "2025a", "2024b", "unknown"].map((release) => areRulesOld(NOW, release))).toEqual([
    false,
    false,
    true,
    false,
  ]);
});
