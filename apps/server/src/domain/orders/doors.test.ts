import { describe, expect, test } from "vitest";
import { addMinutes } from "../../platform/time.js";
import { isMoving } from "../riders/fixes.js";
import { minute, north, testZone } from "../testing/draft.js";
import { riderAtWork } from "../testing/rider-at-work.js";
import { placeCustomerPin } from "./customer-pin.js";
import { editOrder, holdForPin } from "./edit.js";
import { cancel } from "./endings.js";
import { erasePersonalData } from "./personal-data.js";

const address = "8 Mill Lane";

/** An order for 1.5 km north, which is a ride of five minutes. */
function orderWith(columns, input = {}) {
  const zone = testZone();
  const id = zone.place(0, { address, ...input });
  const change = (at, rule) => zone.change(at, (draft) => rule(draft, draft.order(id)));
  change(0, (_draft, order) => Object.assign(order, columns));
  return {
    change,
    order: () => zone.order(id),
    edit: (edit, door?, at = 1) => change(at, (draft, order) => editOrder(draft, order, edit, door)),
    pin: (to, at = 1) => change(at, (draft, order) => placeCustomerPin(draft, order, to)),
  };
}
const minutesBetween = (from, to) => Math.round((to - from) / 60_000);

describe("an estimate", () => {
  test.each([
    ["other details change", { note: "Ring" }, {}, "ESTIMATE"],
    ["a program sends its point back", { to: north(1.5), note: "Ring" }, {}, "ESTIMATE"],
    ["it moves to another estimate", { to: north(2) }, { doorSource: "ESTIMATE" }, "ESTIMATE"],
    ["it moves to a sure match", { to: north(2) }, { rememberPin: false }, null],
    ["a person moves it", { to: north(2) }, {}, null],
    ["a person confirms it", { to: north(1.5) }, { rememberPin: true }, null],
  ])("when %s", (_name, edit, door, doorSource) => {
    const o = orderWith({ doorSource: "ESTIMATE" });
    o.edit(edit, door);
    expect(o.order().doorSource).toBe(doorSource);
    if (doorSource) expect(o.order().pinRememberedAt).toBeNull();
  });

  test("ends when the order is held", () => {
    const o = orderWith({ doorSource: "ESTIMATE" });
    o.change(1, holdForPin);
    expect(o.order()).toMatchObject({ doorSource: null, addressUnclear: true });
  });
});

describe("the promise of a held order that gets its door", () => {
  test("counts from then, with the new ride", () => {
    const o = orderWith({ addressUnclear: true, kitchenState: "READY" });
    const { events, zone } = o.edit({ to: north(3) }, {}, 40);
    expect(minutesBetween(minute(40), o.order().dueAt)).toBe(10 + zone.settings.dueMinutes);
    expect(o.order().refuseAt > o.order().dueAt).toBe(true);
    expect(events[0].values).toEqual({ fields: ["to", "dueAt"] });
  });

  test("changes only by the ride while the food is still cooking", () => {
    const o = orderWith({ addressUnclear: true });
    const { dueAt } = o.order();
    o.edit({ to: north(3) });
    expect(minutesBetween(dueAt, o.order().dueAt)).toBe(5);
  });

  test.each([
    ["its sender gave it", { addressUnclear: true }, { dueAt: minute(50) }],
    ["it ends a window", { addressUnclear: true }, { deliverFrom: minute(300) }],
    ["the order was not held", {}, {}],
  ])("stays if %s", (_name, columns, input) => {
    const o = orderWith(columns, input);
    const { dueAt } = o.order();
    o.edit({ to: north(3) }, {}, 45);
    expect(o.order().dueAt).toEqual(dueAt);
  });
});

describe("a customer's pin", () => {
  test("releases a held order in their name, and is not remembered", () => {
    const o = orderWith({ addressUnclear: true });
    expect(o.pin(north(2)).events).toMatchObject([{ type: "ORDER_UPDATED", actorRole: "CUSTOMER" }]);
    expect(o.order()).toMatchObject({
      ...north(2),
      ...{ addressUnclear: false, doorSource: "CUSTOMER", pinnedAddress: null, pinRememberedAt: null },
    });
  });

  test("can be corrected, which moves the promise by the ride alone", () => {
    const o = orderWith({ doorSource: "ESTIMATE" });
    const { dueAt } = o.order();
    o.pin(north(4.5), 20);
    o.pin(north(3), 40);
    expect(minutesBetween(dueAt, o.order().dueAt)).toBe(5);
  });

  test("changes nothing when it is repeated, even far from a road or after the end", () => {
    const o = orderWith({ doorSource: "CUSTOMER", offRoadMeters: 300 });
    expect(o.pin(north(1.5)).events).toEqual([]);
    o.change(2, cancel);
    expect(o.pin(north(1.5)).events).toEqual([]);
  });

  test.each([
    [{}, north(2), /already set/],
    [{ addressUnclear: true }, north(30), /outside the delivery area/],
    [{ addressUnclear: true, state: "PICKED_UP" }, north(2), /picked up/],
    [{ addressUnclear: true, state: "CANCELLED", closedAt: minute(0) }, north(2), /has ended/],
  ])("is refused for %o", (columns, to, message) => {
    expect(() => orderWith(columns).pin(to)).toThrow(message);
  });

  test("is the customer's no longer once staff have moved or confirmed it", () => {
    for (const to of [north(1.5), north(2)]) {
      const o = orderWith({ doorSource: "CUSTOMER" });
      o.edit({ to }, { rememberPin: true });
      expect(() => o.pin(north(3))).toThrow(/already set/);
    }
  });
});

describe("a door is learned", () => {
  const DOOR = north(1.58);
  function atDoor(fix = {}, doorSource = "ESTIMATE") {
    const w = riderAtWork();
    const orderId = w.carry({ address });
    w.act((draft) => (draft.order(orderId).doorSource = doorSource));
    w.pass(6);
    const report = () =>
      w
        .rows()
        .positions.set("a", { riderId: "a", ...DOOR, accuracyMeters: 8, reportedAt: w.inMinutes(0), ...fix });
    report();
    return { ...w, orderId, report, learned: () => w.order(orderId).learnedLat };
  }

  test("from where the rider stands, and the order's own door stays", () => {
    const { tap, order, orderId } = atDoor();
    tap("delivered", { orderId });
    expect(order(orderId)).toMatchObject({
      ...north(1.5),
      ...{
        learnedLat: DOOR.lat,
        learnedLon: DOOR.lon,
        pinnedAddress: "8 mill lane",
        pinRememberedAt: minute(6),
      },
    });
  });

  test.each([
    ["inaccurate", { accuracyMeters: 60 }],
    ["of unknown accuracy", { accuracyMeters: null }],
    ["old", { reportedAt: minute(4) }],
    ["taken while riding", { moving: true }],
    ["far away", north(2)],
    ["at the estimate", north(1.51)],
  ])("from no position that is %s", (_name, fix) => {
    const { tap, learned, orderId } = atDoor(fix);
    tap("delivered", { orderId });
    expect(learned()).toBeNull();
  });

  test.each([null, "CUSTOMER"])("for no door whose source is %s", (source) => {
    const { tap, learned, orderId } = atDoor({}, source);
    tap("delivered", { orderId });
    expect(learned()).toBeNull();
  });

  test("from no dispatcher's tap", () => {
    const { tapForRider, learned, orderId } = atDoor();
    tapForRider("delivered", { orderId });
    expect(learned()).toBeNull();
  });

  test("from no position that came after a queued tap", () => {
    const { tap, pass, report, learned, orderId } = atDoor();
    pass(3);
    report();
    tap("delivered", { orderId, at: minute(6) });
    expect(learned()).toBeNull();
  });

  test("from no tap at the next customer's door", () => {
    const { tap, carry, report, learned, orderId } = atDoor();
    carry({ to: north(1.59), address: "30 Mill Lane" });
    report();
    tap("delivered", { orderId });
    expect(learned()).toBeNull();
  });

  test("until the delivery is undone, or its rider asks for that too late", () => {
    const [prompt, late] = [atDoor(), atDoor()];
    for (const { tap, orderId } of [prompt, late]) tap("delivered", { orderId });
    late.pass(10);
    prompt.tap("undo", { orderId: prompt.orderId, report: "DELIVERED" });
    expect(() => late.tap("undo", { orderId: late.orderId, report: "DELIVERED" })).toThrow(/too late/);
    for (const { order, orderId } of [prompt, late])
      expect(order(orderId)).toMatchObject({
        learnedLat: null,
        pinRememberedAt: null,
        doorSource: "ESTIMATE",
      });
  });

  test("until its customer is erased", () => {
    const { tap, act, order, orderId } = atDoor();
    tap("delivered", { orderId });
    act((draft) => erasePersonalData(draft, draft.order(orderId)));
    expect(order(orderId)).toMatchObject({ learnedLat: null, learnedLon: null, pinnedAddress: null });
  });
});

test("two fixes that are seconds apart show whether a rider is riding", () => {
  const last = { ...north(1), reportedAt: minute(0) };
  const after = (seconds, km) =>
    isMoving(last, { ...north(km), reportedAt: addMinutes(minute(0), seconds / 60) });
  expect([after(15, 1.07), after(15, 1.015), after(300, 2.5)]).toEqual([true, false, null]);
});
