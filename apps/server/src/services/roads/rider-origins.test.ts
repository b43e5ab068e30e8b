import { expect, test } from "vitest";
import { km } from "../../testing/district.js";
import { doorToDoor } from "./network.js";
import { legFromPosition } from "./rider-origins.js";

test.each([
  ["toward its end", 0.2, 1800, 9],
  ["away from it", -0.2, 2200, 11],
])(
  "a leg measured before the rider moved 200 m %s keeps its detour, and adds no walk",
  (_, moved, meters, minutes) => {
    const leg = { vehicle: "ebike", from: km(moved), to: km(1) };
    const measured = { seconds: 600, meters: 2000, start: km(0), end: km(1) };
    expect(doorToDoor(leg, legFromPosition(leg, km(0), measured))).toEqual({
      meters: expect.closeTo(meters, -1),
      minutes: expect.closeTo(minutes, 1),
    });
  },
);
