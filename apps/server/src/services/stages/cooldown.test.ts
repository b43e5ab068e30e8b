import { expect, test } from "vitest";
import { startCooldown, cooldownLeftMs } from "./cooldown.js";

test("a zone rests for longer the more orders it has, up to a limit, and holds up no other zone", () => {
  const [small, large, huge, idle] = [{}, {}, {}, {}];
  startCooldown(small, 20, 5_000);
  startCooldown(large, 800, 5_000);
  startCooldown(huge, 30_000, 5_000);
  expect([small, large, huge, idle].map((zone) => cooldownLeftMs(zone, 5_100))).toEqual([0, 1_500, 1_900, 0]);
});
