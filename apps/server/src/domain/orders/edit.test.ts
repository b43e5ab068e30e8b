import { expect, test } from "vitest";
import { toMinutes } from "../../platform/time.js";
import { pickUp } from "../riders/pickups.js";
import { assign } from "../routes/edits.js";
import { minute, north, testZone } from "../testing/draft.js";
import { startCookingAt } from "./cooking-time.js";
import { editOrder } from "./edit.js";
import { orderEditSchema } from "./order-input.js";

function carrying() {
  const zone = testZone();
  const orderId = zone.place(0, { to: north(3) });
  zone.change(0, (draft) => assign(draft, { orderId, riderId: "a" }));
  zone.change(1, (draft) => pickUp(draft, draft.rider("a"), [draft.order(orderId)]));
  const edit = (at, input) =>
    zone.change(at, (draft) => editOrder(draft, draft.order(orderId), orderEditSchema.parse(input)));
  return { ...zone, orderId, edit };
}

test("a new door turns the rider round from where they have got to, and keeps the promise", () => {
  const { orderId, order, rider, edit } = carrying();
  const { dueAt } = order(orderId);
  const { events } = edit(7, { to: north(-1), note: "Side door" });
  expect(events).toMatchObject([{ type: "ORDER_UPDATED", values: { fields: ["note", "to"] } }]);
  expect(rider("a").lat).toBeCloseTo(north(1.5).lat, 3);
  expect(rider("a").route).toMatchObject([
    { at: north(-1), arriveAt: expect.closeTo(toMinutes(minute(7 + 2500 / 300)), 0) },
  ]);
  expect(order(orderId).dueAt).toEqual(dueAt);
  expect(edit(8, { to: north(-1), note: "Side door" }).events).toEqual([]);
});

test.each([
  [{ size: 5 }, "bag holds 4"],
  [{ to: north(40) }, "outside the zone"],
  [{ needs: ["car"] }, "tags that its rider lacks"],
  [{ deliverFrom: minute(600) }, "put off by more than 2 hours"],
  [{ dueAt: minute(-5) }, "due before"],
  [{ deliverFrom: minute(60), dueAt: minute(50) }, "cannot end before it begins"],
])("an impossible edit of food in a bag is refused with the reason: %j", (input, reason) => {
  expect(() => carrying().edit(2, input)).toThrow(reason);
});

test("a window that is moved keeps its length, and takes the order off the board and back", () => {
  const zone = testZone();
  const orderId = zone.place(0, { deliverFrom: minute(30), dueAt: minute(50) });
  const edit = (input) => zone.change(1, (draft) => editOrder(draft, draft.order(orderId), input));
  zone.change(0, (draft) => assign(draft, { orderId, riderId: "a" }));

  edit({ deliverFrom: minute(1440) });
  expect(zone.order(orderId)).toMatchObject({
    dueAt: minute(1460),
    live: false,
    riderId: null,
    state: "OPEN",
  });
  expect(zone.rider("a").route).toEqual([]);
  expect(edit({ deliverFrom: null }).events.map(({ type }) => type)).toEqual([
    "ORDER_UPDATED",
    "ORDER_RELEASED",
  ]);
  expect(zone.order(orderId).dueAt < minute(60)).toBe(true);
  expect(startCookingAt(zone.order(orderId))).toEqual(minute(1));
});
