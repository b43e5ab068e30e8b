import { expect, test } from "vitest";
import { toMinutes } from "../../platform/time.js";
import { pickUp } from "../riders/pickups.js";
import { assign } from "../routes/edits.js";
import { minute, NOON, north, testZone } from "../testing/draft.js";
import { pickupSlipMinutes, startCookingAt } from "./cooking-time.js";
import { markReady, startPreparing } from "./kitchen-reports.js";

/** Rider "a" is 30 minutes from the merchant. */
function withDistantRider(settings = {}) {
  const zone = testZone(settings);
  zone.change(0, (draft) => Object.assign(draft.rider("a"), north(9)));
  const orderId = zone.place(0);
  zone.change(0, (draft) => assign(draft, { orderId, riderId: "a" }));
  return { ...zone, orderId };
}

test("the kitchen is told to start so that the food meets a distant rider, unless that is switched off", () => {
  const { order, orderId, rider } = withDistantRider();
  expect(toMinutes(order(orderId).forecastAt)).toBeCloseTo(rider("a").route[0].doneAt, 0);
  expect(startCookingAt(order(orderId)) > minute(10)).toBe(true);
  const off = withDistantRider({ timedCooking: false });
  expect(startCookingAt(off.order(off.orderId))).toEqual(NOON);
});

test("a rider who is held for the food never puts its start off", () => {
  const zone = testZone();
  const orderId = zone.place(0);
  zone.change(0, (draft) => assign(draft, { orderId, riderId: "a" }));
  for (const at of [0.5, 1, 1.5, 20]) {
    const draft = zone.change(at, (draft) => draft.redirect(draft.rider("a")));
    expect(startCookingAt(zone.order(orderId))).toEqual(NOON);
    expect(pickupSlipMinutes(draft.zone, zone.order(orderId), zone.rider("a"), draft.now)).toBe(0);
  }
});

test("once cooking has begun, a later rider is a slip", () => {
  const { change, order, orderId, rider } = withDistantRider();
  const start = startCookingAt(order(orderId));
  const { zone, now } = change(40, (draft) => draft.redirect(draft.rider("a")));
  expect(startCookingAt(order(orderId))).toEqual(start);
  expect(pickupSlipMinutes(zone, order(orderId), rider("a"), now)).toBe(10);
});

test.each([
  ["says when it began", true, [8]],
  ["does not", false, undefined],
])("the wait that we asked for is no prep time, if the kitchen %s", (_name, tapsStart, learned) => {
  const { change, order, orderId } = withDistantRider();
  const start = toMinutes(startCookingAt(order(orderId))) - toMinutes(NOON);
  if (tapsStart) change(start, (draft) => startPreparing(draft, draft.order(orderId)));
  change(start + 8, (draft) => markReady(draft, draft.order(orderId)));
  const draft = change(35, (draft) => pickUp(draft, draft.rider("a"), [draft.order(orderId)]));
  expect(draft.learned.kitchens.get("m")?.recent).toEqual(learned);
});
