import { expect, test } from "vitest";
import { km, mutation, openDistrict } from "../../testing/district.js";
import { useServer } from "../../testing/server.js";

const server = useServer();
const NOTICES = "notices { orderNumber report cause }";

/** A rider who is on the way to two orders, and has just collected them with no signal. */
async function collectOffline() {
  const district = await openDistrict(server);
  const riderId = await district.addRider();
  const orderIds = [await district.placeReady(), await district.placeReady()];
  const client = await server.as("RIDER", { riderId });
  const tap = (field, values) => client.request(mutation(field, { riderId, ...values }, NOTICES));
  await district.pass(1);
  const at = server.clock.now();
  await district.pass(1);
  const rejections = async () => (await district.alerts()).filter(({ kind }) => kind === "REPORT_REJECTED");
  return { ...district, riderId, orderIds, at, tap, rejections };
}

test("an order that was cancelled meanwhile does not void the other, and both people are told", async () => {
  const { riderId, orderIds, at, tap, act, order, rejections } = await collectOffline();
  const [good, cancelled] = orderIds;
  await act("cancelOrder", { orderId: cancelled });

  const { data } = await tap("reportPickedUp", { orderIds, at });
  expect(data.result.notices).toEqual([{ orderNumber: 2, report: "PICKED_UP", cause: "CANCELLED" }]);
  await tap("reportDelivered", { orderId: good });
  expect(await order(good)).toMatchObject({ state: "DELIVERED", pickedUpAt: at.toISOString() });
  expect(await rejections()).toMatchObject([
    { orderId: cancelled, message: "Rider 1 reported order 2 picked up, but it had been cancelled." },
  ]);

  expect((await tap("dismissRiderNotice", { orderId: cancelled })).data.result.notices).toEqual([]);
  expect((await tap("reportPickedUp", { orderIds, at })).data.result.notices).toEqual([]);
  expect(await rejections()).toHaveLength(1);
  await act("dismissRiderNotice", { riderId, orderId: cancelled });
  expect(await rejections()).toEqual([]);
});

test("the delivery of an order that was cancelled in the bag is refused, and raised", async () => {
  const { orderIds, tap, act, rejections } = await collectOffline();
  await tap("reportPickedUp", { orderIds });
  await act("cancelOrder", { orderId: orderIds[0] });
  for (let sent = 0; sent < 2; sent++) {
    const { errors } = await tap("reportDelivered", { orderId: orderIds[0], requestId: "tap-1" });
    expect(errors?.[0].message).toContain("cancelled");
  }
  expect(await rejections()).toMatchObject([{ message: expect.stringContaining("order 1 delivered") }]);
});

test("food in the bag takes an order back from a later plan, but not from a dispatcher's choice", async () => {
  const { riderId, orderIds, at, tap, act, order, addRider, rejections } = await collectOffline();
  const other = await addRider(km(3));
  await act("setOnDuty", { riderId, onDuty: false });
  await act("assignOrder", { orderId: orderIds[1], riderId: other });
  await tap("reportPickedUp", { orderIds, at });
  expect(await order(orderIds[0])).toMatchObject({ state: "PICKED_UP", riderId });
  expect(await order(orderIds[1])).toMatchObject({ riderId: other });
  expect(await rejections()).toMatchObject([{ orderId: orderIds[1], urgent: true }]);
});

test("a pickup that was rejected is not applied when it is sent again, though its order has come free", async () => {
  const { riderId, orderIds, at, tap, act, order, addRider } = await collectOffline();
  const [orderId, other] = [orderIds[1], await addRider(km(3))];
  await act("assignOrder", { orderId, riderId: other });
  await tap("reportPickedUp", { orderIds, at });
  await act("setOnDuty", { riderId, onDuty: false });
  await act("unpinOrder", { orderId });
  await tap("reportPickedUp", { orderIds, at });
  expect(await order(orderId)).toMatchObject({ riderId: other, pickedUpAt: null });
});

test("a rider learns nothing of an order that was never theirs", async () => {
  const { orderIds, act, addRider, rejections } = await collectOffline();
  const riderId = await addRider(km(8));
  await act("cancelOrder", { orderId: orderIds[0] });
  const client = await server.as("RIDER", { riderId });
  expect(
    (await client.refusal(mutation("reportPickedUp", { riderId, orderIds: [orderIds[0]] }))).message,
  ).toContain("not in Rider 2's route");
  expect(await rejections()).toEqual([]);
});
