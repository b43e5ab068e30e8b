import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { km, openDistrict, subscription } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";

// Rome's clocks go from 02:00 to 03:00 on this night.
const server = useServer({ now: "2026-03-28T22:55:00Z" });

const UPDATE = `full orders { id state eta dueAt } removedOrderIds riders { id stale } merchants { id }
  positions { riderId at { lat lon } } alerts { id kind } removedAlertIds figures { delivered }`;

function watchBoard(zoneId) {
  const feed = server.admin.subscribe(subscription("board", { zoneId }, UPDATE));
  return {
    next: async () => (await feed.next()).result,
    until: async (test) => (await feed.until(({ result }) => test(result))).result,
  };
}

test("an order at 23:55 that is due at 00:20 stays on the board, and counts in one shift, on a clock-change night", async () => {
  const { zoneId, ...district } = await openDistrict(server);
  const riderId = await district.addRider();
  const orderId = await district.placeReady({ dueAt: "2026-03-29T00:20:00+01:00" });
  await district.act("reportPickedUp", { riderId, orderIds: [orderId] });
  await district.pass(10);
  expect((await watchBoard(zoneId).next()).orders).toMatchObject([
    { id: orderId, dueAt: "2026-03-28T23:20:00.000Z" },
  ]);

  await district.act("reportDelivered", { riderId, orderId });
  const figures = async () =>
    (await district.read("board", { zoneId }, "figures { delivered onTimeShare clickToDoorMinutes km }"))
      .figures;
  server.clock.set(new Date("2026-03-29T03:59:00+02:00"));
  expect(await figures()).toEqual({
    delivered: 1,
    onTimeShare: 1,
    clickToDoorMinutes: 10,
    km: expect.closeTo(1.5, 2),
  });
  await district.pass(1);
  expect(await figures()).toMatchObject({ delivered: 0, onTimeShare: null });
});

test("the board begins with everything, and then carries only what changed", async () => {
  const { zoneId, merchantId, ...district } = await openDistrict(server);
  const bakery = await district.addMerchant(km(-7), "Bakery");
  const [riderId, other] = [await district.addRider(), await district.addRider(km(-7))];
  const [orderId, untouched] = [
    await district.place(),
    await district.place({ merchantId: bakery, to: km(-8) }),
  ];
  const board = watchBoard(zoneId);
  const first = await board.next();
  const ids = (rows) => rows.map(({ id }) => id).sort();
  expect([first.full, ...[first.orders, first.riders, first.merchants].map(ids)]).toEqual([
    true,
    [orderId, untouched].sort(),
    [riderId, other].sort(),
    [merchantId, bakery].sort(),
  ]);

  await district.act("delayOrder", { orderId, minutes: 5 });
  const delayed = await board.until(({ orders }) => orders.length > 0);
  expect(delayed).toMatchObject({
    full: false,
    orders: [{ id: orderId }],
    riders: [{ id: riderId }],
    merchants: [],
    figures: null,
  });
  expect(delayed.orders[0].eta > first.orders.find(({ id }) => id === orderId).eta).toBe(true);

  await district.act("reportPosition", { riderId: other, position: km(-6.9) });
  expect(await board.until(({ positions }) => positions.length > 0)).toMatchObject({
    positions: [{ riderId: other, at: km(-6.9) }],
    orders: [],
    riders: [],
  });

  await district.act("cancelOrder", { orderId });
  expect((await board.until(({ removedOrderIds }) => removedOrderIds.length > 0)).removedOrderIds).toEqual([
    orderId,
  ]);
});

test("a rider whose positions stop is shown as stale with no write to prompt it, and gets no new orders", async () => {
  const { zoneId, ...district } = await openDistrict(server);
  const [silent, far] = [await district.addRider(), await district.addRider(km(-3))];
  await district.act("reportPosition", { riderId: silent, position: km(0) });
  const board = watchBoard(zoneId);
  await board.next();

  await district.pass(5);
  const stale = await board.until(({ alerts }) => alerts.length > 0);
  expect(stale).toMatchObject({ riders: [{ id: silent, stale: true }], alerts: [{ kind: "RIDER_STALE" }] });
  expect(await district.order(await district.placeReady())).toMatchObject({ riderId: far });

  await district.act("reportPosition", { riderId: silent, position: km(0) });
  expect((await board.until(({ removedAlertIds }) => removedAlertIds.length > 0)).removedAlertIds).toEqual([
    stale.alerts[0].id,
  ]);
});

test("an order that will be late is planned and raised, and so is a rider who waits long", async () => {
  const district = await openDistrict(server);
  const riderId = await district.addRider();
  const orderId = await district.place({
    dueAt: district.inMinutes(2),
    quotedReadyAt: district.inMinutes(15),
  });
  expect(await district.alerts()).toMatchObject([{ kind: "LATE", orderId, riderId }]);

  await district.act("reportArrived", { riderId, orderId, kind: "PICKUP" });
  await district.pass(10);
  expect(await district.alerts()).toContainEqual(
    expect.objectContaining({ kind: "RIDER_WAITING", message: "Rider 1 has waited 10 min at Noodle Bar." }),
  );
});

test("a screen that missed three stages gets them when it subscribes again", async () => {
  const { zoneId, ...district } = await openDistrict(server);
  for (let stage = 0; stage < 4; stage++) await district.act("reoptimize", { zoneId });
  const first = async (values) =>
    (await server.admin.subscribe(subscription("stagesFinished", { zoneId, ...values }, "number")).next())
      .result;
  expect(await first({ after: 1 })).toEqual([{ number: 2 }, { number: 3 }, { number: 4 }]);
  expect(await first({})).toEqual([{ number: 4 }]);
});

test("with the clock still, a board's alerts follow changes to rows other than their own", async () => {
  const { zoneId, merchantId, ...d } = await openDistrict(server);
  const riderId = await d.addRider();
  await d.placeCarried(riderId);
  await d.act("delayOrder", { orderId: await d.place(), minutes: 15 });
  const fields = "alerts { id message remedies }";
  const feed = server.admin.subscribe(subscription("board", { zoneId }, `${fields} removedAlertIds`));
  const shown = new Map();
  const byId = (alerts) => Object.fromEntries([...alerts].map((alert) => [alert.id, alert]));
  const seen = new Set();
  async function expectBoardToFollow() {
    await server.settled();
    const whole = byId((await d.read("board", { zoneId }, fields)).alerts);
    expect(seen).not.toContain(JSON.stringify(whole));
    seen.add(JSON.stringify(whole));
    await feed.until(({ result }) => {
      for (const alert of result.alerts) shown.set(alert.id, alert);
      for (const id of result.removedAlertIds) shown.delete(id);
      return isDeepStrictEqual(byId(shown.values()), whole);
    });
  }
  await expectBoardToFollow();
  for (const [field, values] of [
    ["setMerchantMode", { merchantId, mode: "BUSY" }],
    ["setOnDuty", { riderId, onDuty: false }],
    ["setDispatchPaused", { zoneId, paused: true }],
    ["updateRider", { riderId, input: { name: "Renamed" } }],
  ]) {
    await d.send(field, values);
    await expectBoardToFollow();
  }
});

test("an alert that a new board is the first to see is also taken off it", async () => {
  const { zoneId, ...d } = await openDistrict(server);
  await d.act("setDispatchPaused", { zoneId, paused: true });
  // The kitchen is overdue five minutes after its quote, which here is 5 s into a step of the board's clock.
  const step = Math.ceil(server.clock.now().getTime() / 15_000) * 15_000 + 3_600_000;
  const orderId = await d.place({ quotedReadyAt: new Date(step + 5_000 - 6 * 60_000).toISOString() });
  await d.act("delayOrder", { orderId, minutes: 1 });
  const overdue = `KITCHEN_OVERDUE:${orderId}`;
  const ids = ({ alerts }) => alerts.map(({ id }) => id);

  server.clock.set(new Date(step));
  const first = watchBoard(zoneId);
  expect(ids(await first.next())).not.toContain(overdue);
  await d.act("updateMerchant", { merchantId: d.merchantId, input: { name: "Renamed" } });
  await first.until(({ merchants }) => merchants.length > 0);
  server.clock.set(new Date(step + 6_000));
  const second = watchBoard(zoneId);
  expect(ids(await second.next())).toContain(overdue);
  await d.act("cancelOrder", { orderId });
  const update = await second.until(({ removedOrderIds }) => removedOrderIds.length > 0);
  expect(update.removedAlertIds).toContain(overdue);
});
