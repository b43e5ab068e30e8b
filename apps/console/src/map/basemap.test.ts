import { expect, test } from "vitest";
import { styleInPlaceOf } from "./basemap";
import { circleRing } from "./geometry";

const own = {
  metadata: { "tiffin:elsewhere": "another style" },
  sources: { streets: { bounds: [8.99, 44.99, 9.01, 45.01] } },
};

test("another server draws a zone in another city, but not one that lies all round the map", () => {
  expect(styleInPlaceOf(own, circleRing({ lat: 46, lon: 9 }, 5_000))).toBe("another style");
  expect(styleInPlaceOf(own, circleRing({ lat: 45, lon: 9 }, 20_000))).toBeUndefined();
});
