import { expect, test } from "vitest";
import { beginRest, restLeftMs } from "./rest.js";

test("a zone rests for longer the more orders it has, up to a limit, and holds up no other zone", () => {
  const [small, large, huge, idle] = [{}, {}, {}, {}];
  beginRest(small, 20, 5_000);
  beginRest(large, 800, 5_000);
  beginRest(huge, 30_000, 5_000);
  expect([small, large, huge, idle].map((zone) => restLeftMs(zone, 5_100))).toEqual([0, 500, 650, 0]);
});
