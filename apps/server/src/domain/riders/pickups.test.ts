import { expect, test } from "vitest";
import { markReady } from "../orders/kitchen-reports.js";
import { assign } from "../routes/edits.js";
import { testZone } from "../testing/draft.js";
import { pickUp } from "./pickups.js";

function zoneWithRider({ capacity = 4 } = {}) {
  const zone = testZone();
  zone.change(0, (draft) => (draft.rider("a").capacity = capacity));
  return {
    ...zone,
    give({ isReady }) {
      const orderId = zone.place(1);
      if (isReady) zone.change(1, (draft) => markReady(draft, draft.order(orderId)));
      zone.change(1, (draft) => assign(draft, { orderId, riderId: "a" }));
      return orderId;
    },
    collect: (at, id) => zone.change(at, (draft) => pickUp(draft, draft.rider("a"), [draft.order(id)])),
  };
}

test("a pickup of food that was never marked ready is accepted, and gives it no ready time", () => {
  const { give, collect, order } = zoneWithRider();
  const orderId = give({ isReady: false });
  collect(3, orderId);
  expect(order(orderId)).toMatchObject({
    state: "PICKED_UP",
    kitchenState: "READY",
    readyAt: null,
    learned: true,
  });
});

test("a pickup out of turn is refused if the bag has no room for it", () => {
  const { give, collect } = zoneWithRider({ capacity: 1 });
  collect(1, give({ isReady: true }));
  const second = give({ isReady: true });
  expect(() => collect(1, second)).toThrow(expect.objectContaining({ code: "INFEASIBLE_ROUTE" }));
});
