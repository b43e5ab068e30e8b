import { expect, test } from "vitest";
import { areaSchema, isFarFrom } from "./area.js";

const areaOf = (...corners) => corners.map(([lat, lon]) => ({ lat, lon }));

test.each([
  ["a concave outline", areaOf([0, 1], [4, 1], [4, 5], [2, 2], [0, 5]), true],
  ["one that ends on its first corner", areaOf([48, 11], [48, 12], [49, 12], [48, 11]), true],
  ["one across the 180th meridian", areaOf([-17, 179.9], [-17, -179.9], [-16, -179.9], [-16, 179.9]), true],
  ["a bow tie", areaOf([48, 11], [48.2, 11.2], [48, 11.2], [48.2, 11]), false],
])("%s is an area: %3$s", (_name, area, isValid) => {
  expect(areaSchema.safeParse(area).success).toBe(isValid);
});

test("a place is far only well outside the area, also across the 180th meridian", () => {
  const area = areaOf([-17, 179.9], [-17, -179.9], [-16.9, -179.9]);
  expect(areaOf([-17, -179.8], [-17, -179.5], [-17.3, 180]).map((place) => isFarFrom(area, place))).toEqual([
    false,
    true,
    true,
  ]);
});
