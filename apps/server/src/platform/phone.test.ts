import { expect, test } from "vitest";
import { countryOfTimeZone, isSamePhone } from "./phone.js";

test.each([
  ["+33 6 12 34 56 78", "06 12 34 56 78", "FR", true],
  ["+33 6 12 34 56 78", "06.12.34.56.78", undefined, true],
  ["+44 (0)7700 900123", "07700 900123", "GB", true],
  ["(604) 555-0100 ext. 12", "+1 604 555 0100", "CA", true],
  ["٠٥٠١٢٣٤٥٦٧", "+971501234567", "AE", true],
  ["+32 6 12 34 56 78", "06 12 34 56 78", "FR", false],
  ["ask at the desk", "no phone", "FR", false],
])("%s and %s in %s are the same number: %s", (a, b, country, isSame) => {
  expect(isSamePhone(a, b, country)).toBe(isSame);
});

test("a time zone gives its country, under its old name or its new one", () => {
  expect(["Europe/Paris", "Asia/Kolkata", "Asia/Calcutta", "UTC"].map(countryOfTimeZone)).toEqual([
    "FR",
    "IN",
    "IN",
    undefined,
  ]);
});
