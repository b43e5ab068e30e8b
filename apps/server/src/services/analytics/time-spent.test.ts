import { expect, test } from "vitest";
import { km, openDistrict } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";
import { startShift } from "../../testing/shift.js";
import { storePastOrder } from "./testing/past-order.js";

const t = useServer({ now: "2026-03-10T17:00:00Z" });
const SPANS = `heldMinutes kitchenMinutes expectedKitchenMinutes counterMinutes expectedCounterMinutes
  bagMinutes expectedBagMinutes detourMinutes`;
const spentOn = async (id) =>
  (await t.admin.ask(`{ order(id: "${id}") { timeSpent { ${SPANS} } } }`)).order.timeSpent;

test("a ride's minutes are split between the road and the stops made for other orders", async () => {
  const d = await openDistrict(t);
  const riderId = await d.addRider();
  const orderIds = [await d.placeReady({ to: km(1.5) }), await d.placeReady({ to: km(-1.5) })];
  await d.act("reportPickedUp", { riderId, orderIds });
  expect(await spentOn(orderIds[0])).toBeNull();
  for (const [orderId, minutes] of [
    [orderIds[0], 9],
    [orderIds[1], 13],
  ]) {
    await d.pass(minutes - 1);
    await d.act("reportArrived", { riderId, orderId, kind: "DROPOFF" });
    await d.pass(1);
    await d.act("reportDelivered", { riderId, orderId });
  }
  const expectedBagMinutes = expect.closeTo(7, 1);
  expect(await spentOn(orderIds[0])).toMatchObject({ bagMinutes: 9, expectedBagMinutes, detourMinutes: 0 });
  const detourMinutes = expect.closeTo(14, 1);
  expect(await spentOn(orderIds[1])).toMatchObject({ bagMinutes: 22, expectedBagMinutes, detourMinutes });
});

test("late orders' lost minutes are summed by cause", async () => {
  const shift = await startShift(t);
  const late = { deliveredAt: 45, closedAt: 45 };
  const store = async (minutes, columns = {}) =>
    (
      await storePastOrder(t, shift, "2026-03-10T15:00:00Z", {
        minutes: { ...late, ...minutes },
        directBagMinutes: 10,
        ...columns,
      })
    ).id;

  const slowKitchen = await store({ readyAt: 34, pickedUpAt: 35 });
  expect(await spentOn(slowKitchen)).toMatchObject({
    kitchenMinutes: 34,
    expectedKitchenMinutes: 9,
    counterMinutes: 1,
  });
  const tappedEarly = await store({ readyAt: 2, riderArrivedAt: 8, pickedUpAt: 35 });
  expect(await spentOn(tappedEarly)).toMatchObject({ kitchenMinutes: 35, counterMinutes: 0 });
  const neverTapped = await store({ readyAt: null, riderArrivedAt: 34, pickedUpAt: 35 });
  expect(await spentOn(neverTapped)).toMatchObject({ kitchenMinutes: 9, counterMinutes: 26 });
  const putOff = await store({ cookAt: 26, forecastAt: 35, readyAt: 35, pickedUpAt: 35 });
  expect(await spentOn(putOff)).toMatchObject({ heldMinutes: 26, kitchenMinutes: 9 });
  const cookedEarly = await store(
    { deliverFrom: 25, cookAt: 6, forecastAt: 15, readyAt: 8, pickedUpAt: 15 },
    { detourMinutes: 5 },
  );
  expect(await spentOn(cookedEarly)).toMatchObject({
    heldMinutes: 0,
    counterMinutes: 7,
    expectedCounterMinutes: 7,
  });
  const earlierRides = [
    { riderId: shift.riders[0].id, vehicle: null, meters: 0, waitMinutes: 0, attempted: true },
  ];
  expect(await spentOn(await store({ readyAt: 34, pickedUpAt: 35 }, { earlierRides }))).toBeNull();
  await store({ readyAt: 20, pickedUpAt: 21, deliveredAt: 29 });

  const { report } = await t.admin
    .ask(`{ report(zoneId: "${shift.zoneId}", from: "2026-03-10", to: "2026-03-10") {
    total { lateCauses { kitchenMinutes riderMinutes roadMinutes } } } }`);
  expect(report.total.lateCauses).toEqual({
    kitchenMinutes: 25 + 26,
    riderMinutes: 1 + 26 + 26 + 5,
    roadMinutes: 15,
  });
});

test("a kitchen's record says how much nearer its Almost ready taps brought the forecast", async () => {
  const shift = await startShift(t);
  const store = (minutes) => storePastOrder(t, shift, "2026-03-10T15:00:00Z", { minutes });
  await store({ almostReadyAt: 6, untappedForecastAt: 18, tappedForecastAt: 11 });
  await store({ almostReadyAt: 2, untappedForecastAt: 9, tappedForecastAt: 7 });
  await store({ untappedForecastAt: 30, tappedForecastAt: 10 });
  const { merchantRecord } = await t.admin.ask(
    `{ merchantRecord(merchantId: "${shift.merchants[0].id}") { almostReadyCount almostReadySavedMinutes } }`,
  );
  expect(merchantRecord).toEqual({ almostReadyCount: 2, almostReadySavedMinutes: 7 - 2 });
});

test("a slow handover does not hide a late rider, and a kitchen's own delay is its own", async () => {
  const shift = await startShift(t);
  const spent = async (minutes, columns = {}) =>
    spentOn(
      (
        await storePastOrder(t, shift, "2026-03-09T15:00:00Z", {
          minutes: { deliveredAt: 70, ...minutes },
          ...columns,
        })
      ).id,
    );
  expect(await spent({ riderArrivedAt: 50, pickedUpAt: 55 })).toMatchObject({
    kitchenMinutes: 15,
    counterMinutes: 40,
  });
  const delayed = { readyAt: null, quoteAt: 45, riderArrivedAt: 45, pickedUpAt: 46 };
  expect(await spent(delayed, { quoteRevised: true })).toMatchObject({
    kitchenMinutes: 45,
    counterMinutes: 1,
  });
});

test("a door that is corrected on the way is no other order's stop", async () => {
  const d = await openDistrict(t);
  const riderId = await d.addRider();
  const orderId = await d.placeCarried(riderId);
  await d.pass(40);
  await d.act("updateOrder", { orderId, input: { to: km(1.52) } });
  await d.act("reportDelivered", { riderId, orderId });
  expect((await spentOn(orderId)).detourMinutes).toBe(0);
});
