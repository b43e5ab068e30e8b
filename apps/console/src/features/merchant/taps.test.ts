import { expect, it } from "vitest";
import { applyTap, ticketState } from "./taps";

const at = (minute) => `2030-01-01T12:${minute}:00.000Z`;
const fresh = {
  id: "a",
  kitchenState: "RECEIVED",
  quotedReadyAt: at(20),
  delayMinutes: 0,
  canUndoKitchenReport: false,
};
const ticketAfter = (order, tap) => applyTap({ orders: [order] }, tap).orders[0];
const tapOn = (order, action) => ({ orderId: order.id, was: ticketState(order), at: at(10), ...action });

it("adds a delay to the ready time, or to the time of the tap if that is later", () => {
  const delay = tapOn(fresh, { kind: "delay", minutes: 5 });
  expect(ticketAfter(fresh, delay)).toMatchObject({ quotedReadyAt: at(25), delayMinutes: 5 });
  expect(ticketAfter(fresh, { ...delay, at: at(30) })).toMatchObject({ quotedReadyAt: at(35) });
});

it("does not show a tap twice when the server's word comes before its answer", () => {
  const delay = tapOn(fresh, { kind: "delay", minutes: 5 });
  const fromServer = { ...fresh, quotedReadyAt: at(27), delayMinutes: 5, canUndoKitchenReport: true };
  expect(ticketAfter(fromServer, delay)).toEqual(fromServer);
});

it("puts food back on the stove when Ready is undone after a reload", () => {
  const ready = ticketAfter(fresh, tapOn(fresh, { kind: "ready" }));
  expect(ticketAfter(ready, tapOn(ready, { kind: "undo" }))).toMatchObject({
    kitchenState: "PREPARING",
    canUndoKitchenReport: false,
  });
});
