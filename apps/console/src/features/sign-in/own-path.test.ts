import { expect, test } from "vitest";
import { ownPath } from "./own-path";

const origin = "http://localhost:4000";

test("a path on this site is kept, with its query", () => {
  expect(ownPath("/order?id=7", origin)).toBe("/order?id=7");
});

test.each([
  "",
  "https://example.com/",
  "//example.com",
  "/\\example.com",
  "/.//example.com",
  "/\t/example.com",
  "javascript:void 0",
  "//",
])("%j is not followed", (address) => expect(ownPath(address, origin)).toBeUndefined());
