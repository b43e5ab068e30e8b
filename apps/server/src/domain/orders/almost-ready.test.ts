import { expect, test } from "vitest";
import { toMinutes } from "../../platform/time.js";
import { isLateRepeat } from "../late-reports.js";
import { pickUp } from "../riders/pickups.js";
import { assign } from "../routes/edits.js";
import { minute, NOON, north, testZone } from "../testing/draft.js";
import { riderLeavesAt } from "./cooking-time.js";
import {
  addDelay,
  markAlmostReady,
  markReady,
  setReadyTime,
  startPreparing,
  undoLastReport,
} from "./kitchen-reports.js";

/** An order that is quoted for 30 minutes, whose rider is held 6 minutes from the counter. */
function heldRider() {
  const zone = testZone();
  zone.change(0, (draft) => Object.assign(draft.rider("a"), north(1.5)));
  const orderId = zone.place(0, { quotedReadyAt: minute(30) });
  zone.change(0, (draft) => assign(draft, { orderId, riderId: "a" }));
  const report = (at, rule, ...more) =>
    zone.change(at, (draft) => rule(draft, draft.order(orderId), ...more));
  const taps = () => zone.history.filter(({ type }) => type === "ORDER_ALMOST_READY").length;
  return { ...zone, report, taps, order: () => zone.order(orderId) };
}

test("the tap sends a held rider to meet the food, once, and the kitchen is asked no more", () => {
  const { report, order, rider, taps } = heldRider();
  expect(riderLeavesAt(order(), rider("a")) > minute(15)).toBe(true);
  report(12, markAlmostReady);
  report(13, markAlmostReady);
  report(14, (draft) => draft.redirect(draft.rider("a")));
  expect(order()).toMatchObject({ kitchenState: "PREPARING", almostReadyAt: minute(12), state: "COMMITTED" });
  expect(riderLeavesAt(order(), rider("a"))).toBeNull();
  expect(taps()).toBe(1);
});

test("undo takes back the tap alone, and a delay replaces it until that is undone", () => {
  const { report, order } = heldRider();
  report(1, startPreparing);
  report(10, markAlmostReady);
  report(10, undoLastReport);
  expect(order()).toMatchObject({ kitchenState: "PREPARING", preparingAt: minute(1), almostReadyAt: null });

  report(11, markAlmostReady);
  report(12, addDelay, 5);
  expect(order().almostReadyAt).toBeNull();
  expect(toMinutes(order().quoteAt) - toMinutes(NOON)).toBeLessThan(27);
  report(12, undoLastReport);
  expect(order()).toMatchObject({ almostReadyAt: minute(11), quoteAt: minute(30) });
});

test("a tap after the food changes nothing, and undoing Ready goes back to it", () => {
  const { report, order, taps } = heldRider();
  report(20, markReady);
  report(21, markAlmostReady);
  expect([order().almostReadyAt, taps()]).toEqual([null, 0]);
  report(21, undoLastReport);
  report(22, markAlmostReady);
  report(24, markReady);
  report(24, undoLastReport);
  expect(order()).toMatchObject({ kitchenState: "PREPARING", almostReadyAt: minute(22) });
});

test("the lead is learned from the tap's own time, however late it is sent", () => {
  const { report } = heldRider();
  report(29, markAlmostReady, minute(20));
  report(29, markReady);
  const { learned } = report(31, (draft, order) => pickUp(draft, draft.rider("a"), [order]));
  expect(learned.kitchenRecord("m").headsUp.leadMinutes).toBeGreaterThan(6);
});

test("a queued tap does not undo a later time that another screen gave", () => {
  const history = [{ type: "ORDER_READY_TIME_CHANGED", at: minute(12), actorId: "till", actorName: "Till" }];
  const tap = { type: "ORDER_ALMOST_READY", at: minute(10), actorId: "tablet", hasRequestId: true };
  expect(() => isLateRepeat(tap, history)).toThrow("before a later change by Till");
});

test("a tap that was made offline before the pickup is recorded after it", () => {
  const { report, order, taps } = heldRider();
  report(30, (draft, order) => pickUp(draft, draft.rider("a"), [order]));
  report(35, markAlmostReady, minute(22));
  expect([order().almostReadyAt, order().kitchenState, taps()]).toEqual([minute(22), "READY", 1]);
});

test("the same ready time, given again, replaces a tap that came between", () => {
  const { report, order } = heldRider();
  report(1, setReadyTime, minute(25));
  report(2, markAlmostReady);
  report(3, setReadyTime, minute(25));
  expect(order().almostReadyAt).toBeNull();
});

test.each([
  ["before", 2, 2],
  ["after", 14, 12],
])(
  "a start that another screen made %s the tap is kept, and undo takes back the tap alone",
  (_, made, kept) => {
    const { report, order, history } = heldRider();
    report(12, markAlmostReady);
    report(15, startPreparing, minute(made));
    expect(order()).toMatchObject({ preparingAt: minute(kept), almostReadyAt: minute(12) });
    expect(history.filter(({ type }) => type === "ORDER_PREPARING")).toHaveLength(1);
    report(16, undoLastReport);
    expect(order()).toMatchObject({
      kitchenState: "PREPARING",
      preparingAt: minute(kept),
      almostReadyAt: null,
    });
  },
);
