import { expect, test } from "vitest";
import { belongsTo } from "./address-pin";

const estimate = [{ at: { lat: 45, lon: 9 }, precision: "INTERPOLATED", sure: true }];
const at = { lat: 45.01, lon: 9 };

test("an estimate does not displace a person's pin for the same house", () => {
  expect(belongsTo({ at, address: "", isByHand: true }, "8 Mill Lane", estimate)).toBe(true);
  expect(belongsTo({ at, address: "8 Mill Lane" }, "8 Mill Lane, flat 2", estimate)).toBe(true);
  expect(belongsTo({ at, address: "8 Mill Lane" }, "18 Mill Lane", estimate)).toBe(false);
  expect(belongsTo({ at, address: "Mill Lane" }, "Mill Lane, 8", estimate)).toBe(false);
});
