import { expect, test } from "vitest";
import { PRESETS } from "#model";
import { minute, north, NOON, testZone } from "../testing/draft.js";
import { pastChoice, riderOptions } from "./rider-options.js";

test("riders are weighed for an order that came while the solver ran", () => {
  const zone = testZone();
  const id = zone.place(0, { quotedReadyAt: minute(1) });
  const problem = {
    ...{ travel: { metersPerMinute: 300 }, service: { pickupMinutes: 2, dropoffMinutes: 2 } },
    ...{ costs: PRESETS.service.costs, merchants: [], orders: [] },
    riders: [9, 6].map((km) => ({ id: `${km} km`, at: north(km), freeAt: 0, capacity: 4 })),
  };
  const orders = [{ id, merchant: "m", from: north(0), to: north(1.5), dueAt: 40, carried: false }];
  const choice = pastChoice(
    { request: { problem }, published: { orders, routes: [] } },
    NOON,
    zone.order(id),
  );
  expect(riderOptions(choice)).toMatchObject([
    { riderId: "6 km", deliveredAt: expect.closeTo(28, 1) },
    { riderId: "9 km", deliveredAt: expect.closeTo(38, 1) },
  ]);
});
