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

  test("that was queued with its delivery keeps its time", async () => {
    const { orderId, undo, tap, inMinutes, pass, order } = await delivering();
    const [deliveredAt, at] = [inMinutes(1), inMinutes(2)];
    await pass(60);
    await tap("reportDelivered", { orderId, at: deliveredAt });
    await tap("undoRiderReport", { ...undo, at });
    const { state, events } = await order(orderId);
    expect([state, events.at(-1).at]).toEqual(["PICKED_UP", at.toISOString()]);
  });

  test("that comes long after its delivery changes nothing, whatever its time, and goes to a dispatcher", async () => {
    const { riderId, orderId, undo, tap, refused, inMinutes, pass, act, raised, stored } = await delivering();
    await tap("reportDelivered", { orderId });
    const at = inMinutes(1);
    await pass(120);
    for (let sent = 0; sent < 2; sent++)
      expect((await refused("undoRiderReport", { ...undo, at })).message).toMatch("dispatcher");
    expect(await stored(orderId)).toMatchObject({ state: "DELIVERED", cashCollected: 3000 });
    expect(await raised()).toMatchObject([{ orderId, message: expect.stringContaining("undo") }]);
    await act("undoRiderReport", { riderId, ...undo });
    expect(await raised()).toEqual([]);
  });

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

  test("of a delivery at the wrong door leaves no ride to that door", async () => {
    const d = await open();
    const [near, far] = [
      await d.placeCarried(d.riderId, { to: km(1) }),
      await d.placeCarried(d.riderId, { to: km(6) }),
    ];
    await d.pass(6);
    await d.tap("reportPosition", { position: km(0.9) });
    await d.tap("reportDelivered", { orderId: far });
    await d.pass(0.2);
    await d.tap("undoRiderReport", { orderId: far, report: "DELIVERED" });
    for (const orderId of [near, far]) await d.tap("reportDelivered", { orderId });
    expect(((await d.stored(near)).meters + (await d.stored(far)).meters) / 1000).toBeCloseTo(6, 1);
  });

  test.each([
    [3000, []],
    [2000, [{ message: expect.stringContaining("20.00 EUR") }]],
  ])(
    "that is refused gives way to the delivery of %i that was queued after it",
    async (cashCollected, alerts) => {
      const { orderId, undo, tap, refused, inMinutes, pass, raised, stored } = await delivering();
      await tap("reportDelivered", { orderId });
      const [at, again] = [inMinutes(0.5), inMinutes(3)];
      await pass(8);
      await refused("undoRiderReport", { ...undo, at });
      await tap("reportDelivered", { orderId, at: again, cashCollected });
      expect(await raised()).toMatchObject(alerts);
      expect((await stored(orderId)).cashCollected).toBe(3000);
    },
  );

  test("is not taken for a repeat of a dispatcher's", async () => {
    const { riderId, orderId, undo, tap, act, order } = await delivering();
    await tap("reportDelivered", { orderId });
    await act("undoRiderReport", { riderId, ...undo });
    await tap("reportDelivered", { orderId });
    await tap("undoRiderReport", undo);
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

test("a queued arrival counts though the screen reconnected first", async () => {
  const d = await open({}, km(-1));
  const orderId = await d.placeReady();
  const at = d.inMinutes(4);
  await d.pass(20);
  await d.tap("confirmPresence");
  await d.tap("reportArrived", { orderId, kind: "PICKUP", at });
  expect((await d.stored(orderId)).riderArrivedAt).toEqual(at);
});

test("an arrival that is dated before the order was the rider's earns no waiting", async () => {
  const d = await open();
  await d.tap("setOnDuty", { onDuty: false });
  const orderId = await d.place();
  const at = d.inMinutes(1);
  await d.pass(30);
  await d.act("setOnDuty", { riderId: d.riderId, onDuty: true });
  await d.tap("reportArrived", { orderId, kind: "PICKUP", at });
  await d.tap("reportPickedUp", { orderIds: [orderId] });
  expect((await d.stored(orderId)).riderWaitMinutes).toBe(0);
});

test.each([km(-0.4), km(0)])(
  "no waiting is counted from before a position that was elsewhere",
  async (last) => {
    const d = await open({}, km(-3));
    const orderId = await d.placeReady();
    const at = d.inMinutes(1);
    for (const position of [km(-2), km(-1), last]) {
      await d.pass(4);
      await d.tap("reportPosition", { position });
    }
    await d.pass(1);
    await d.tap("reportArrived", { orderId, kind: "PICKUP", at });
    await d.tap("reportPickedUp", { orderIds: [orderId] });
    expect((await d.stored(orderId)).riderWaitMinutes).toBeLessThan(5);
  },
);

test("a refused delivery that its rider has undone needs nobody, and leaves no time or cash behind", async () => {
  const { riderId, placeCarried, refused, tap, pass, act, inMinutes, stored, raised } = await open({
    proofOfDelivery: "PIN",
  });
  const orderId = await placeCarried(riderId, { cashToCollect: 3000 });
  const [at, undoneAt] = [inMinutes(5), inMinutes(6)];
  await pass(30);
  await refused("reportDelivered", { orderId, at, pin: "12", cashCollected: 2500 });
  expect(await raised()).toMatchObject([{ message: expect.stringContaining("25.00 EUR") }]);
  await tap("undoRiderReport", { orderId, report: "DELIVERED", at: undoneAt });
  expect(await raised()).toEqual([]);
  await act("reportDelivered", { riderId, orderId, noProofReason: "Confirmed" });
  expect(await stored(orderId)).toMatchObject({ cashCollected: 3000, deliveredAt: t.clock.now() });
});

test("a delivery that is accepted without its refused proof has that tap's time and cash", async () => {
  const { riderId, placeCarried, refused, pass, act, inMinutes, stored } = await open({
    proofOfDelivery: "PIN",
  });
  const orderId = await placeCarried(riderId, { cashToCollect: 3000 });
  const at = inMinutes(5);
  await pass(30);
  await refused("reportDelivered", { orderId, at, pin: "12", cashCollected: 2500 });
  await act("dismissRiderNotice", { riderId, orderId });
  await act("reportDelivered", { riderId, orderId, noProofReason: "Confirmed" });
  expect(await stored(orderId)).toMatchObject({ cashCollected: 2500, deliveredAt: at });
});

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

test.each([{ pin: "12" }, {}])(
  "a queued delivery with the proof %j is raised until it is settled",
  async (proof) => {
    const { riderId, placeCarried, refused, raised, pass, act } = await open({ proofOfDelivery: "PIN" });
    const orderId = await placeCarried(riderId);
    await refused("reportDelivered", { orderId, pin: "11" });
    expect(await raised()).toEqual([]);
    const at = t.clock.now();
    await pass(10);
    for (let sent = 0; sent < 2; sent++)
      expect((await refused("reportDelivered", { orderId, at, ...proof })).code).toBe("PROOF_NEEDED");
    expect(await raised()).toMatchObject([
      { orderId, urgent: true, message: expect.stringContaining("proof") },
    ]);
    await act("reportDelivered", { riderId, orderId, noProofReason: "The customer confirmed it" });
    expect(await raised()).toEqual([]);
  },
);
