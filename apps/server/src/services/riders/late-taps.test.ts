import { describe, expect, test } from "vitest";
import { km, mutation, openDistrict } from "../../testing/district.js";
import { useServer } from "../../testing/server.js";

const t = useServer();
const payRule = { perDelivery: 0, perKm: 100, perHour: 600, perWaitMinute: 0 };

async function open(settings = {}, start = km(0)) {
  const d = await openDistrict(t, settings);
  await d.send("setMoneyRules", { zoneId: d.zoneId, input: { payRule } });
  const riderId = await d.addRider(start);
  const client = await t.as("RIDER", { riderId });
  return {
    ...d,
    riderId,
    tap: (field, values) => client.ask(mutation(field, { riderId, ...values })),
    refused: (field, values) => client.refusal(mutation(field, { riderId, ...values })),
    raised: async (kind = "REPORT_REJECTED") => (await d.alerts()).filter((alert) => alert.kind === kind),
    stored: (id) => t.db.order.findUnique({ where: { id } }),
  };
}

describe("a position that overtakes the taps of a delivery made offline", () => {
  test.each([
    ["at the merchant, before all of them", km(0), 0],
    ["at the door, before all of them", km(1.5), 0],
    ["at the door, after the pickup", km(1.5), 2],
  ])("changes neither their times nor the ride: %s", async (_name, position, sentBefore) => {
    const d = await open({}, km(-1));
    const orderId = await d.placeReady();
    const taps = [
      ["reportArrived", { orderId, kind: "PICKUP", at: d.inMinutes(4) }],
      ["reportPickedUp", { orderIds: [orderId], at: d.inMinutes(6) }],
      ["reportArrived", { orderId, kind: "DROPOFF", at: d.inMinutes(12) }],
      ["reportDelivered", { orderId, at: d.inMinutes(14) }],
    ];
    await d.pass(25);
    for (const [index, [field, values]] of taps.entries()) {
      if (index === sentBefore) {
        await d.pass(0.1);
        await d.tap("reportPosition", { position });
      }
      await d.tap(field, { ...values, requestId: `tap-${index}` });
    }
    const { riderArrivedAt, pickedUpAt, deliveredAt, meters } = await d.stored(orderId);
    expect([riderArrivedAt, pickedUpAt, deliveredAt]).toEqual([0, 1, 3].map((index) => taps[index][1].at));
    expect(meters / 1000).toBeCloseTo(2.5, 1);
    const { riders } = await d.read("zoneLearning", { zoneId: d.zoneId }, "riders { pace }");
    expect(riders[0].pace).toBeLessThan(1.2);
  });

  test("does not count a ride to its stop before the one that the rider made first", async () => {
    const d = await open();
    const near = await d.placeCarried(d.riderId, { to: km(1) });
    const far = await d.placeCarried(d.riderId, { to: km(3) });
    await d.act("setRoute", { riderId: d.riderId, stops: [{ orderId: far, kind: "DROPOFF" }] });
    const at = d.inMinutes(4);
    await d.pass(12);
    await d.tap("reportPosition", { position: km(3) });
    await d.tap("reportDelivered", { orderId: near, at });
    await d.tap("reportDelivered", { orderId: far });
    const kmOf = async (id) => Math.round((await d.stored(id)).meters / 1000);
    expect([await kmOf(near), await kmOf(far)]).toEqual([1, 2]);
  });

  test("is not confirmed by a dispatcher's undo of another delivery", async () => {
    const d = await open();
    const earlier = await d.placeCarried(d.riderId, { to: km(1) });
    await d.tap("reportDelivered", { orderId: earlier });
    const orderId = await d.placeCarried(d.riderId, { to: km(2) });
    await d.pass(3);
    const at = d.inMinutes(4);
    await d.pass(12);
    await d.tap("reportPosition", { position: km(2) });
    expect((await d.rider(d.riderId)).status).toBe("AT_CUSTOMER");
    await d.act("undoRiderReport", { riderId: d.riderId, orderId: earlier, report: "DELIVERED" });
    await d.tap("reportDelivered", { orderId, at });
    expect((await d.stored(orderId)).deliveredAt).toEqual(at);
  });
});

describe("a rider's undo", () => {
  async function delivering() {
    const d = await open();
    const orderId = await d.placeCarried(d.riderId, { cashToCollect: 3000 });
    await d.pass(5);
    return { ...d, orderId, undo: { orderId, report: "DELIVERED" } };
  }

  test("that is sent again with no request id leaves the second delivery alone", async () => {
    const { orderId, undo, tap, refused, pass, order } = await delivering();
    await tap("reportDelivered", { orderId });
    await pass(0.5);
    const at = t.clock.now();
    await tap("undoRiderReport", { ...undo, at });
    await tap("undoRiderReport", undo);
    await pass(0.5);
    await tap("reportDelivered", { orderId });
    await tap("undoRiderReport", { ...undo, at });
    await refused("undoRiderReport", undo);
    expect((await order(orderId)).state).toBe("DELIVERED");
    await tap("undoRiderReport", { ...undo, requestId: "another" });
    expect((await order(orderId)).state).toBe("PICKED_UP");
  });

  test("of a pickup puts them back at the counter, and pins nothing", async () => {
    const d = await open();
    const orderIds = [await d.placeReady(), await d.placeReady()];
    await d.tap("reportArrived", { orderId: orderIds[0], kind: "PICKUP" });
    await d.pass(3);
    await d.tap("reportPickedUp", { orderIds });
    await d.pass(1);
    for (const orderId of orderIds) await d.tap("undoRiderReport", { orderId, report: "PICKED_UP" });
    await d.addRider();
    for (const id of orderIds)
      expect(await d.order(id)).toMatchObject({ state: "COMMITTED", pinned: false, riderId: d.riderId });
    expect((await d.rider(d.riderId)).status).toBe("AT_MERCHANT");
  });

  test("is offered to a dispatcher only while it can succeed", async () => {
    const { riderId, orderId, act, read, pass, placeCarried, refusal, undo } = await delivering();
    const isOffered = async () =>
      (await read("order", { id: orderId }, "canUndoRiderReport")).canUndoRiderReport;
    await act("reportDelivered", { riderId, orderId });
    expect(await isOffered()).toBe(true);
    const filling = await placeCarried(riderId, { size: 4 });
    expect([await isOffered(), (await refusal("undoRiderReport", { riderId, ...undo })).code]).toEqual([
      false,
      "INFEASIBLE_ROUTE",
    ]);
    await act("reportDelivered", { riderId, orderId: filling });
    expect(await isOffered()).toBe(true);
    await pass(181);
    expect(await isOffered()).toBe(false);
  });
});

test.each(["ridden off", "delivered"])(
  "an arrival sent again does not bring back a rider who has %s",
  async (since) => {
    const d = await open();
    const first = await d.placeReady();
    await d.tap("reportArrived", { orderId: first, kind: "PICKUP" });
    await d.pass(1);
    const orderId = await d.place({ quotedReadyAt: d.inMinutes(90) });
    await d.act("assignOrder", { orderId, riderId: d.riderId });
    const arrival = { orderId, kind: "PICKUP", at: d.inMinutes(0) };
    await d.tap("reportArrived", arrival);
    await d.pass(2);
    await d.tap("reportPickedUp", { orderIds: [first] });
    await d.pass(6);
    if (since === "delivered") await d.tap("reportDelivered", { orderId: first });

    const whereabouts = () =>
      t.db.rider.findUnique({ where: { id: d.riderId }, select: { lat: true, locatedAt: true } });
    const before = await whereabouts();
    await d.tap("reportArrived", arrival);
    expect(await whereabouts()).toEqual(before);
  },
);

test("going on duty is paid from when it is heard of, and the time before goes to a dispatcher", async () => {
  const { riderId, tap, pass, inMinutes, read, raised, act } = await open();
  await tap("setOnDuty", { onDuty: false });
  const at = inMinutes(1);
  await pass(601);
  await tap("setOnDuty", { onDuty: true, at });
  await pass(30);
  await tap("setOnDuty", { onDuty: false });
  const days = { riderId, from: "2026-03-01", to: "2026-03-31" };
  expect(await read("riderStatement", days, "owed")).toEqual({ owed: 300 });
  expect(await raised("DUTY_REPORTED_LATE")).toMatchObject([{ message: expect.stringContaining("600 min") }]);
  await act("dismissRiderNotice", { riderId });
  expect(await raised("DUTY_REPORTED_LATE")).toEqual([]);
});

test("the delivery of an order that was cancelled in the bag is refused each time, and raised until it is dismissed", async () => {
  const { riderId, placeCarried, act, tap, refused, raised, read } = await open();
  const orderId = await placeCarried(riderId);
  const notices = async () =>
    (await read("rider", { id: riderId }, "notices { orderNumber report cause }")).notices;
  await act("cancelOrder", { orderId });
  for (let sent = 0; sent < 2; sent++)
    expect((await refused("reportDelivered", { orderId, requestId: "tap-1" })).message).toContain(
      "cancelled",
    );
  expect(await notices()).toEqual([{ orderNumber: 1, report: "DELIVERED", cause: "CANCELLED" }]);
  await tap("dismissRiderNotice", { orderId });
  expect(await notices()).toEqual([]);
  expect(await raised()).toMatchObject([{ message: expect.stringContaining("order 1 delivered") }]);
  await act("dismissRiderNotice", { riderId, orderId });
  expect(await raised()).toEqual([]);
});

describe("a second arrival that is sent again changes nothing, and a new one counts", () => {
  async function expectRepeatIgnored(d, stop, changeRoute) {
    const arrive = (at) => d.tap("reportArrived", { ...stop, at });
    const arrivals = () =>
      t.db.event.count({ where: { orderId: stop.orderId, type: "ORDER_RIDER_ARRIVED" } });
    await d.pass(5);
    await arrive(t.clock.now());
    await d.pass(1);
    const second = t.clock.now();
    await arrive(second);
    await d.pass(1);
    await changeRoute();
    await arrive(second);
    expect(await arrivals()).toBe(1);

    await d.pass(3);
    await arrive(t.clock.now());
    expect(await arrivals()).toBe(2);
  }

  test("after the door has moved", async () => {
    const d = await open();
    const orderId = await d.placeCarried(d.riderId);
    await expectRepeatIgnored(d, { orderId, kind: "DROPOFF" }, () =>
      d.act("updateOrder", { orderId, input: { to: km(2) } }),
    );
  });

  test("after a dispatcher has sent the rider elsewhere", async () => {
    const d = await open();
    const merchantId = await d.addMerchant(km(2, 2), "Bakery");
    const [orderId, other] = [await d.place(), await d.place({ merchantId })];
    await d.act("assignOrder", { orderId, riderId: d.riderId });
    const stops = [other, orderId].flatMap((id) =>
      ["PICKUP", "DROPOFF"].map((kind) => ({ orderId: id, kind })),
    );
    await expectRepeatIgnored(d, { orderId, kind: "PICKUP" }, () =>
      d.act("setRoute", { riderId: d.riderId, stops }),
    );
  });
});
