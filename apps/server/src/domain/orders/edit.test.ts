import { expect, test } from "vitest";
import { toMinutes } from "../../platform/time.js";
import { endDelivery } from "../riders/dropoffs.js";
import { pickUp } from "../riders/pickups.js";
import { assign, handOver } from "../routes/edits.js";
import { minute, north, testZone } from "../testing/draft.js";
import { startCookingAt } from "./cooking-time.js";
import { editOrder } from "./edit.js";
import { retry } from "./endings.js";
import { startPreparing, undoLastReport } from "./kitchen-reports.js";
import { orderEditSchema } from "./order-input.js";

function carrying(input = {}) {
  const zone = testZone();
  const orderId = zone.place(0, { to: north(3), ...input });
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

test.each([
  [{ deliverFrom: minute(1440), quotedReadyAt: minute(1425) }, null, 1, 1],
  [{ quotedReadyAt: minute(40) }, minute(1440), 1380, 1440],
])("a ready time does not outlive the day that it was given for: %j", (input, deliverFrom, from, to) => {
  const zone = testZone();
  const orderId = zone.place(0, input);
  zone.change(1, (draft) => editOrder(draft, draft.order(orderId), { deliverFrom }));
  const order = zone.order(orderId);
  expect(order).toMatchObject({ quoteAt: null, live: !deliverFrom });
  expect(+startCookingAt(order)).toBeGreaterThanOrEqual(+minute(from));
  expect(+startCookingAt(order)).toBeLessThanOrEqual(+minute(to));
  expect(toMinutes(order.forecastAt) - toMinutes(startCookingAt(order))).toBeLessThan(30);
});

test("undoing a mistaken Start gives a booked order its cooking time back", () => {
  const zone = testZone();
  const orderId = zone.place(0, { deliverFrom: minute(1440) });
  const { cookAt } = zone.order(orderId);
  zone.change(1, (draft) => startPreparing(draft, draft.order(orderId)));
  zone.change(2, (draft) => undoLastReport(draft, draft.order(orderId)));
  expect(toMinutes(zone.order(orderId).cookAt)).toBeCloseTo(toMinutes(cookAt));
});

test("a failed delivery that is put off until tomorrow is booked and cooked again, not carried overnight", () => {
  const { orderId, order, change, edit } = carrying();
  change(12, (draft) => endDelivery(draft, draft.rider("a"), draft.order(orderId), { state: "FAILED" }));
  edit(13, { deliverFrom: minute(1440) });
  expect(() => change(14, (draft) => retry(draft, draft.order(orderId), false))).toThrow("cooked again");
  change(14, (draft) => retry(draft, draft.order(orderId), true));
  expect(order(orderId)).toMatchObject({ live: false, state: "OPEN" });
  expect(+startCookingAt(order(orderId))).toBeGreaterThan(+minute(1380));
});

test("food that is handed over is dropped off where it costs least, not last", () => {
  const { change, place, rider, orderId } = carrying();
  const own = [1, 6].map((km) => place(1, { to: north(km) }));
  change(1, (draft) => own.forEach((id) => assign(draft, { orderId: id, riderId: "b" })));
  change(2, (draft) =>
    pickUp(
      draft,
      draft.rider("b"),
      own.map((id) => draft.order(id)),
    ),
  );
  change(3, (draft) => handOver(draft, { orderId, riderId: "b" }));
  expect(rider("b").route.map(({ order }) => order)).toEqual([own[0], orderId, own[1]]);
});

test("neither a handover nor a retry leaves food with a rider who lacks its tags", () => {
  const { orderId, change, edit } = carrying();
  change(2, (draft) => (draft.rider("a").tags = ["alcohol"]));
  edit(2, { needs: ["alcohol"] });
  expect(() => change(3, (draft) => handOver(draft, { orderId, riderId: "b" }))).toThrow("needs alcohol");
  change(12, (draft) => endDelivery(draft, draft.rider("a"), draft.order(orderId), { state: "FAILED" }));
  edit(13, { needs: ["car"] });
  expect(() => change(14, (draft) => retry(draft, draft.order(orderId), false))).toThrow("needs car");
});

test("a rider keeps no road table, with its customers' doors, once their route is done", () => {
  const { orderId, rider, change } = carrying();
  change(12, (draft) => {
    draft.rider("a").roads = { points: [north(3)], minutes: [[0]], meters: [[0]] };
    endDelivery(draft, draft.rider("a"), draft.order(orderId), { state: "DELIVERED" });
  });
  expect(rider("a").roads).toBeNull();
});

test("a window that is already open, sent again, changes nothing", () => {
  const zone = testZone();
  const window = { deliverFrom: minute(-10), dueAt: minute(40) };
  const id = zone.place(0, window);
  expect(zone.change(1, (draft) => editOrder(draft, draft.order(id), window)).events).toEqual([]);
});

test("an order that has ended cannot be edited, and a failed one can", () => {
  const { orderId, order, change, edit } = carrying();
  const end = (at, state) =>
    change(at, (draft) => endDelivery(draft, draft.rider("a"), draft.order(orderId), { state }));
  end(12, "FAILED");
  edit(13, { to: north(2) });
  expect(order(orderId)).toMatchObject(north(2));
  change(14, (draft) => retry(draft, draft.order(orderId), false));
  end(20, "DELIVERED");
  expect(() => edit(21, { note: "Late" })).toThrow("is delivered");
});
