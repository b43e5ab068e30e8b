import { expect, test } from "vitest";
import { localPath } from "./local-path";

const origin = "http://localhost:4000";

test("a path on this site is kept, with its query", () => {
  expect(localPath("/order?id=7", origin)).toBe("/order?id=7");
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
])("%j is not followed", (address) => expect(localPath(address, origin)).toBeUndefined());
