import { expect, test } from "vitest";
import { addressAfterChoosing } from "./address-text";

test.each([
  ["12 mill la", "12 Mill Lane", "12 Mill Lane"],
  ["12 mill lane flat 3", "12 Mill Lane", "12 mill lane flat 3"],
  ["12b mill lane", "12 Mill Lane", "12b mill lane"],
  ["99 mill lane", "Mill Lane", "99 mill lane"],
  ["geo:4.81,-75.69?z=17", "4.81, -75.69", "4.81, -75.69"],
])("%j matched to %j is kept as %j", (typed, label, kept) =>
  expect(addressAfterChoosing(typed, label)).toBe(kept),
);
