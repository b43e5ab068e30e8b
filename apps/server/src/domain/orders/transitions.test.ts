import { expect, test } from "vitest";
import { catchApiError } from "../../platform/errors.js";
import { endDelivery } from "../riders/dropoffs.js";
import { pickUp } from "../riders/pickups.js";
import { assign } from "../routes/edits.js";
import { minute, testZone } from "../testing/draft.js";
import { retry } from "./endings.js";
import { markReady } from "./kitchen-reports.js";
import { DELIVERY_STATES } from "./states.js";
import { setState } from "./transitions.js";

test.each(Object.keys(DELIVERY_STATES))(
  "from %s, the listed states are allowed and every other is refused by name",
  (state) => {
    const zone = testZone();
    const order = zone.order(zone.place(0));
    const reached = Object.keys(DELIVERY_STATES).filter((next) => {
      const outcome = catchApiError(() => setState({ ...order, state }, next));
      if (outcome)
        expect(outcome.error.message).toContain(`is ${DELIVERY_STATES[state].label}, so it cannot be`);
      return !outcome;
    });
    expect(reached.sort()).toEqual(DELIVERY_STATES[state].next.toSorted());
  },
);

test("an order goes from placing to the door with an event for each step, and its ride and lateness are priced", () => {
  const zone = testZone();
  const orderId = zone.place(0, { dueAt: minute(10) });
  const types = (draft) => draft.events.map(({ type }) => type);
  expect(types(zone.change(1, (draft) => markReady(draft, draft.order(orderId))))).toEqual(["ORDER_READY"]);
  expect(types(zone.change(1, (draft) => assign(draft, { orderId, riderId: "a" })))).toEqual([
    "ORDER_PLANNED",
    "ORDER_PINNED",
    "ORDER_COMMITTED",
  ]);
  zone.change(5, (draft) => pickUp(draft, draft.rider("a"), [draft.order(orderId)]));
  zone.change(12, (draft) =>
    endDelivery(draft, draft.rider("a"), draft.order(orderId), { state: "DELIVERED" }),
  );

  expect(zone.order(orderId)).toMatchObject({
    state: "DELIVERED",
    live: false,
    meters: expect.closeTo(1500, -1),
  });
  expect(zone.order(orderId).overtimeCost).toBeGreaterThan(0);
  expect(zone.rider("a")).toMatchObject({ route: [], leg: null });
});

test("cooking a failed order again frees its rider, and leaves the kitchen nothing to undo", () => {
  const zone = testZone();
  const orderId = zone.place(0);
  zone.change(1, (draft) => {
    markReady(draft, draft.order(orderId));
    assign(draft, { orderId, riderId: "a" });
  });
  zone.change(2, (draft) => pickUp(draft, draft.rider("a"), [draft.order(orderId)]));
  zone.change(3, (draft) => endDelivery(draft, draft.rider("a"), draft.order(orderId), { state: "FAILED" }));
  zone.change(4, (draft) => retry(draft, draft.order(orderId), true));
  expect(zone.order(orderId)).toMatchObject({
    state: "OPEN",
    riderId: null,
    kitchenState: "RECEIVED",
    kitchenUndo: null,
  });
});
