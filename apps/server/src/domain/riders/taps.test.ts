import { describe, expect, test } from "vitest";
import { alertMessage } from "../alerts/alert.js";
import { cancel } from "../orders/endings.js";
import { assign } from "../routes/edits.js";
import { north } from "../testing/draft.js";
import { riderAtWork } from "../testing/rider-at-work.js";
import { goOffDuty } from "./duty.js";
import { noteHeard } from "./location.js";
import { dismissNotice, noticesFor } from "./notices.js";

const messagesOf = (zone) => zone.rejections().map((alert) => alertMessage(alert));
const dismiss = (zone, orderId, reader) =>
  zone.act((draft) => dismissNotice(draft, draft.rider("a"), orderId, reader));

describe("a rider's undo", () => {
  function delivering() {
    const zone = riderAtWork();
    const orderId = zone.carry({ cashToCollect: 3000 });
    zone.pass(5);
    return { ...zone, orderId, undo: { orderId, report: "DELIVERED" } };
  }

  test("that was queued with its delivery keeps its time", () => {
    const { orderId, undo, tap, inMinutes, pass, order, history } = delivering();
    const [deliveredAt, at] = [inMinutes(1), inMinutes(2)];
    pass(60);
    tap("delivered", { orderId, at: deliveredAt });
    tap("undo", { ...undo, at });
    expect([order(orderId).state, history.at(-1).at]).toEqual(["PICKED_UP", at]);
  });

  test("that comes long after its delivery changes nothing, whatever its time, and goes to a dispatcher", () => {
    const zone = delivering();
    const { orderId, undo, tap } = zone;
    tap("delivered", { orderId });
    const at = zone.inMinutes(1);
    zone.pass(120);
    for (let sent = 0; sent < 2; sent++) expect(() => tap("undo", { ...undo, at })).toThrow("dispatcher");
    expect(zone.order(orderId)).toMatchObject({ state: "DELIVERED", cashCollected: 3000 });
    expect(zone.rejections()).toMatchObject([{ orderId }]);
    expect(messagesOf(zone)).toEqual([expect.stringContaining("undo")]);
    zone.tapForRider("undo", undo);
    expect(zone.rejections()).toEqual([]);
  });

  test("of a delivery at the wrong door leaves no ride to that door", () => {
    const { carry, pass, isAt, tap, order } = riderAtWork();
    const [near, far] = [carry({ to: north(1) }), carry({ to: north(6) })];
    pass(6);
    isAt(north(0.9));
    tap("delivered", { orderId: far });
    pass(0.2);
    tap("undo", { orderId: far, report: "DELIVERED" });
    for (const orderId of [near, far]) tap("delivered", { orderId });
    expect((order(near).meters + order(far).meters) / 1000).toBeCloseTo(6, 1);
  });

  test.each([
    [3000, []],
    [2000, [expect.stringContaining("20.00 EUR")]],
  ])(
    "that is refused gives way to the delivery of %i that was queued after it",
    (cashCollected, messages) => {
      const zone = delivering();
      const { orderId, undo, tap, inMinutes } = zone;
      tap("delivered", { orderId });
      const [at, again] = [inMinutes(0.5), inMinutes(3)];
      zone.pass(8);
      expect(() => tap("undo", { ...undo, at })).toThrow("too late");
      tap("delivered", { orderId, at: again, cashCollected });
      expect(messagesOf(zone)).toEqual(messages);
      expect(zone.order(orderId).cashCollected).toBe(3000);
    },
  );

  test("is not taken for a repeat of a dispatcher's", () => {
    const { orderId, undo, tap, tapForRider, order } = delivering();
    tap("delivered", { orderId });
    tapForRider("undo", undo);
    tap("delivered", { orderId });
    tap("undo", undo);
    expect(order(orderId).state).toBe("PICKED_UP");
  });
});

describe("a late arrival", () => {
  const arrival = (orderId, at) => ({ orderId, kind: "pickup", at });

  test("counts though the screen reconnected first", () => {
    const { plan, inMinutes, pass, act, tap, order } = riderAtWork();
    const orderId = plan();
    const at = inMinutes(4);
    pass(20);
    act((draft) => noteHeard(draft.rider("a"), draft.now));
    tap("arrived", arrival(orderId, at));
    expect(order(orderId).riderArrivedAt).toEqual(at);
  });

  test("that is dated before the order was the rider's earns no waiting", () => {
    const { place, inMinutes, pass, act, tap, order } = riderAtWork();
    const orderId = place(0);
    const at = inMinutes(1);
    pass(30);
    act((draft) => assign(draft, { orderId, riderId: "a" }));
    tap("arrived", arrival(orderId, at));
    tap("pickedUp", { orderIds: [orderId] });
    expect(order(orderId).riderWaitMinutes).toBe(0);
  });

  test.each([north(-0.4), north(0)])("earns no waiting from before a position that was elsewhere", (last) => {
    const { plan, inMinutes, pass, isAt, tap, order } = riderAtWork();
    isAt(north(-3));
    const orderId = plan();
    const at = inMinutes(1);
    for (const position of [north(-2), north(-1), last]) {
      pass(4);
      isAt(position);
    }
    pass(1);
    tap("arrived", arrival(orderId, at));
    tap("pickedUp", { orderIds: [orderId] });
    expect(order(orderId).riderWaitMinutes).toBeLessThan(5);
  });
});

describe("a queued delivery whose proof is refused", () => {
  function refused(proof) {
    const zone = riderAtWork({ proofOfDelivery: "PIN" });
    const orderId = zone.carry({ cashToCollect: 3000 });
    expect(() => zone.tap("delivered", { orderId, pin: "11" })).toThrow();
    expect(zone.rejections()).toEqual([]);
    const at = zone.inMinutes(5);
    zone.pass(30);
    const send = () => zone.tap("delivered", { orderId, at, cashCollected: 2500, ...proof });
    for (let sent = 0; sent < 2; sent++)
      expect(send).toThrow(expect.objectContaining({ code: "PROOF_NEEDED" }));
    return {
      ...zone,
      orderId,
      at,
      accept: () => zone.tapForRider("delivered", { orderId, skipReason: "Confirmed" }),
    };
  }

  test.each([{ pin: "12" }, {}])("is raised until it is settled: %j", (proof) => {
    const zone = refused(proof);
    expect(zone.rejections()).toMatchObject([{ orderId: zone.orderId, urgent: true }]);
    expect(messagesOf(zone)).toEqual([expect.stringMatching(/(?=.*proof).*25.00 EUR/)]);
    zone.accept();
    expect(zone.rejections()).toEqual([]);
  });

  test("and that its rider has undone needs nobody, and leaves no time or cash behind", () => {
    const { orderId, tap, inMinutes, rejections, accept, order } = refused({ pin: "12" });
    tap("undo", { orderId, report: "DELIVERED", at: inMinutes(-24) });
    expect(rejections()).toEqual([]);
    accept();
    expect(order(orderId)).toMatchObject({ cashCollected: 3000, deliveredAt: inMinutes(0) });
  });

  test("and is then accepted has that tap's time and cash", () => {
    const zone = refused({ pin: "12" });
    dismiss(zone, zone.orderId, "DISPATCHER");
    zone.accept();
    expect(zone.order(zone.orderId)).toMatchObject({ cashCollected: 2500, deliveredAt: zone.at });
  });
});

describe("two orders that were collected with no signal", () => {
  function collectOffline() {
    const zone = riderAtWork();
    const orderIds = [zone.plan(), zone.plan()];
    const at = zone.inMinutes(1);
    zone.pass(2);
    return { ...zone, orderIds, at, send: () => zone.tap("pickedUp", { orderIds, at }) };
  }
  const offDuty = (draft) => goOffDuty(draft, draft.rider("a"), draft.now);

  test("one that was cancelled meanwhile does not void the other, and both people are told", () => {
    const zone = collectOffline();
    const [good, cancelled] = zone.orderIds;
    const notices = () => noticesFor(zone.rider("a"), "RIDER", zone.inMinutes(0));
    zone.act((draft) => cancel(draft, draft.order(cancelled)));

    zone.send();
    expect(notices()).toMatchObject([{ orderNumber: 2, report: "PICKED_UP", cause: "CANCELLED" }]);
    zone.tap("delivered", { orderId: good });
    expect(zone.order(good)).toMatchObject({ state: "DELIVERED", pickedUpAt: zone.at });
    expect(messagesOf(zone)).toEqual(["Rider a reported order 2 picked up, but it had been cancelled."]);

    dismiss(zone, cancelled, "RIDER");
    zone.send();
    expect([notices(), zone.rejections()]).toMatchObject([[], [{ orderId: cancelled }]]);
    dismiss(zone, cancelled, "DISPATCHER");
    expect(zone.rejections()).toEqual([]);
  });

  test("food in the bag takes an order back from a later plan, but not from a dispatcher's choice", () => {
    const { orderIds, act, send, order, rejections } = collectOffline();
    act(offDuty);
    act((draft) => {
      for (const orderId of orderIds) assign(draft, { orderId, riderId: "b" });
      draft.order(orderIds[0]).pinned = false;
    });
    send();
    expect(orderIds.map(order)).toMatchObject([{ state: "PICKED_UP", riderId: "a" }, { riderId: "b" }]);
    expect(rejections()).toMatchObject([{ orderId: orderIds[1], urgent: true }]);
  });

  test("a pickup that was rejected is not applied when it is sent again, though its order has come free", () => {
    const { orderIds, act, send, order } = collectOffline();
    const orderId = orderIds[1];
    act((draft) => assign(draft, { orderId, riderId: "b" }));
    send();
    act(offDuty);
    act((draft) => (draft.order(orderId).pinned = false));
    send();
    expect(order(orderId)).toMatchObject({ riderId: "b", pickedUpAt: null });
  });

  test("another rider learns nothing of an order that was never theirs", () => {
    const { orderIds, act, tap, rejections } = collectOffline();
    act((draft) => cancel(draft, draft.order(orderIds[0])));
    expect(() => tap("pickedUp", { riderId: "b", orderIds: [orderIds[0]] })).toThrow(
      "not in Rider b's route",
    );
    expect(rejections()).toEqual([]);
  });
});
