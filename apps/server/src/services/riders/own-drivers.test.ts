import { expect, test } from "vitest";
import { km, minutesBetween, openDistrict } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";

const t = useServer();
const LEG = "returnsTo { id } leg { kind merchantId } at { lat }";
const driversOf = async (d) =>
  (await d.read("kitchen", { merchantId: d.merchantId }, "drivers { name backAt }")).drivers;

async function deliverFarOut(d, riderId) {
  const orderId = await d.placeCarried(riderId, { to: km(3) });
  await d.pass(12);
  await d.act("reportDelivered", { riderId, orderId });
  return orderId;
}

test("in a zone with one merchant a rider is called back at once, and the kitchen follows them", async () => {
  const d = await openDistrict(t, { moveIdleRiders: true });
  const riderId = await d.addRider();
  expect(await driversOf(d)).toEqual([{ name: "Rider 1", backAt: null }]);
  const orderId = await d.placeCarried(riderId, { to: km(3) });
  expect(minutesBetween(t.clock.now(), (await driversOf(d))[0].backAt)).toBeCloseTo(24, -0.5);

  await d.pass(12);
  await d.act("reportDelivered", { riderId, orderId });
  const home = { returnsTo: { id: d.merchantId }, leg: { kind: "MOVE", merchantId: d.merchantId } };
  expect(await d.read("rider", { id: riderId }, LEG)).toMatchObject(home);
  expect(minutesBetween(t.clock.now(), (await driversOf(d))[0].backAt)).toBeCloseTo(11, 0);
  await d.pass(12);
  expect(await driversOf(d)).toEqual([{ name: "Rider 1", backAt: null }]);

  await d.addMerchant(km(1), "Pizzeria");
  await deliverFarOut(d, riderId);
  expect(await d.read("rider", { id: riderId }, LEG)).toMatchObject({ returnsTo: null, leg: null });
});

test("a rider can belong to one of several merchants, until it is archived", async () => {
  const d = await openDistrict(t);
  const ownMerchantId = await d.addMerchant(km(-1), "Pizzeria");
  const riderId = await d.addRider();
  await d.act("updateRider", { riderId, input: { ownMerchantId } });
  expect((await d.read("rider", { id: riderId }, LEG)).leg).toEqual({
    kind: "MOVE",
    merchantId: ownMerchantId,
  });
  expect(await driversOf(d)).toEqual([]);

  await d.act("updateMerchant", { merchantId: ownMerchantId, input: { archived: true } });
  await d.pass(5);
  await deliverFarOut(d, riderId);
  expect(await d.read("rider", { id: riderId }, LEG)).toMatchObject({ returnsTo: null, leg: null });
});

test("a merchant of another zone is refused", async () => {
  const [d, other] = [await openDistrict(t), await openDistrict(t)];
  const input = { ownMerchantId: other.merchantId };
  const refusal = { code: "NOT_FOUND", field: "input.ownMerchantId" };
  expect(await d.refusal("updateRider", { riderId: await d.addRider(), input })).toMatchObject(refusal);
  expect(
    await d.refusal("createRider", { input: { ...input, zoneId: d.zoneId, name: "New" } }),
  ).toMatchObject(refusal);
});

test("a phone that falls silent on the way back does not leave its driver out there", async () => {
  const d = await openDistrict(t, { moveIdleRiders: true, staleMinutes: 0 });
  const riderId = await d.addRider();
  await deliverFarOut(d, riderId);
  await d.pass(2);
  await d.send("reportPosition", { riderId, position: km(2.7) });
  await d.pass(10);
  expect(await driversOf(d)).toEqual([{ name: "Rider 1", backAt: null }]);
});

test("undoing the delivery stops the ride back", async () => {
  const d = await openDistrict(t, { moveIdleRiders: true });
  const riderId = await d.addRider();
  const orderId = await deliverFarOut(d, riderId);
  await d.act("undoRiderReport", { riderId, orderId, report: "DELIVERED" });
  expect((await d.rider(riderId)).leg).toMatchObject({ kind: "DROPOFF", orderIds: [orderId] });
});

test("a driver whose phone is back early is there, and gets the next order", async () => {
  const d = await openDistrict(t, { moveIdleRiders: true, staleMinutes: 0 });
  const riderId = await d.addRider();
  await deliverFarOut(d, riderId);
  for (const north of [2.4, 1.6, 0.8, 0]) {
    await d.pass(1.2);
    await d.send("reportPosition", { riderId, position: km(north) });
  }
  await expect.poll(() => driversOf(d)).toEqual([{ name: "Rider 1", backAt: null }]);
  await d.addRider(km(0.9));
  expect((await d.order(await d.placeReady())).riderId).toBe(riderId);
});

test("a break that is due counts toward the time back, and a driver at the shop needs no warning", async () => {
  const d = await openDistrict(t, { moveIdleRiders: true });
  const riderId = await d.addRider();
  const waiting = await d.place({ quotedReadyAt: d.inMinutes(40) });
  expect(await d.read("order", { id: waiting }, "state riderLeavesAt")).toEqual({
    state: "PLANNED",
    riderLeavesAt: null,
  });
  await d.act("cancelOrder", { orderId: waiting });
  await d.placeCarried(riderId, { to: km(3) });
  await d.act("takeBreak", { riderId, minutes: 30 });
  expect(minutesBetween(t.clock.now(), (await driversOf(d))[0].backAt)).toBeGreaterThan(50);
});

test("a driver who changes merchant stops riding to the old one", async () => {
  const d = await openDistrict(t);
  const riderId = await d.addRider();
  await d.act("updateRider", { riderId, input: { ownMerchantId: await d.addMerchant(km(4), "Pizzeria") } });
  await d.act("updateRider", { riderId, input: { ownMerchantId: null } });
  expect((await d.rider(riderId)).leg).toBeNull();
});
