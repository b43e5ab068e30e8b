import { expect, test } from "vitest";
import { SeriesColors } from "./colors";

test("riders who are on screen together get different colours, and keep them", () => {
  const colors = new SeriesColors();
  const of = (ids: string) => [...ids].map((id) => colors.of(id));
  const first = of("aiqbcd");
  expect(new Set(first).size).toBe(6);
  expect(of("qia")).toEqual(first.slice(0, 3).reverse());
  // Three have gone home, and three others have come.
  expect(new Set(of("aiqxyz")).size).toBe(6);
});
