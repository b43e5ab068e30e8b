import { expect, test } from "vitest";
import { km, minutesBetween, mutation, openDistrict, subscription } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";

const t = useServer();

/** A rider 900 m from the merchant, who has been told to go for a ready order. */
async function underWay() {
  const d = await openDistrict(t);
  const riderId = await d.addRider(km(-0.9));
  const orderId = await d.placeReady();
  return { d, riderId, orderId, tap: { riderId, orderId }, pickUp: { riderId, orderIds: [orderId] } };
}
const stored = (id) => t.db.order.findUniqueOrThrow({ where: { id } });

test("a delivery is one transition for each tap, however often it is sent, and its riding and waiting are counted", async () => {
  const { d, riderId, orderId, tap, pickUp } = await underWay();
  const { routeVersion } = await d.rider(riderId);
  const steps = [
    [3, "reportArrived", { ...tap, kind: "PICKUP" }, "AT_MERCHANT"],
    [3, "reportPickedUp", pickUp, "RIDING"],
    [6, "reportArrived", { ...tap, kind: "DROPOFF" }, "AT_CUSTOMER"],
    [1, "reportDelivered", tap, "IDLE"],
  ] as const;
  for (const [done, [minutes, , , status]] of steps.entries()) {
    await d.pass(minutes);
    for (const [, field, values] of [steps[done], ...steps.slice(0, done + 1)]) await d.act(field, values);
    expect(await d.rider(riderId)).toMatchObject({ status, routeVersion });
  }
  const types = (await d.order(orderId)).events.map(({ type }) => type);
  expect(types.filter((type) => /ARRIVED|PICKED|DELIVERED/.test(type))).toHaveLength(4);
  expect(await stored(orderId)).toMatchObject({
    state: "DELIVERED",
    vehicle: "ebike",
    meters: expect.closeTo(2400, -1),
    riderWaitMinutes: expect.closeTo(2),
  });
});

test("taps that were kept offline carry their real times, and need no arrivals", async () => {
  const { d, orderId, tap, pickUp } = await underWay();
  const [pickedUpAt, deliveredAt] = [d.inMinutes(4), d.inMinutes(11)];
  await d.pass(20);
  await d.act("reportPickedUp", { ...pickUp, at: pickedUpAt });
  await d.act("reportDelivered", { ...tap, at: deliveredAt });
  expect(await stored(orderId)).toMatchObject({
    pickedUpAt,
    deliveredAt,
    meters: expect.closeTo(2400, -1),
    riderWaitMinutes: 0,
  });
});

test("reports that cannot be true are refused, and change nothing", async () => {
  const { d, riderId, orderId, tap } = await underWay();
  const other = await d.addRider(km(8));
  const before = await d.order(orderId);
  const impossible = { code: "IMPOSSIBLE_TRANSITION" };
  expect(await d.refusal("reportDelivered", tap)).toMatchObject({ ...impossible, field: "orderId" });
  expect(await d.refusal("reportArrived", { ...tap, kind: "DROPOFF" })).toMatchObject(impossible);
  expect(await d.refusal("reportPickedUp", { riderId: other, orderIds: [orderId] })).toMatchObject({
    ...impossible,
    field: "orderIds",
  });
  expect(await d.refusal("reportPickedUp", { riderId, orderIds: [orderId, "none"] })).toMatchObject({
    code: "NOT_FOUND",
  });
  expect(await d.refusal("reportPickedUp", { riderId, orderIds: [] })).toMatchObject({
    code: "INVALID_INPUT",
  });
  expect(await d.order(orderId)).toEqual(before);
});

test.each([
  [false, "FAILED"],
  [true, "REFUSED"],
])("a problem with refused: %s ends the order as %s, and frees the rider", async (refused, state) => {
  const { d, riderId, orderId, tap, pickUp } = await underWay();
  await d.act("reportPickedUp", pickUp);
  for (const reason of ["Nobody home", "Sent twice"])
    await d.act("reportFailed", { ...tap, refused, reason });
  expect(await stored(orderId)).toMatchObject({ state, closeReason: "Nobody home" });
  expect(await d.rider(riderId)).toMatchObject({ status: "IDLE", route: [] });
});

test("a declined order goes to another rider, however much further away", async () => {
  const { d, riderId, orderId, tap } = await underWay();
  const far = await d.addRider(km(5));
  const at = t.clock.now();
  await d.pass(2);
  await d.act("declineOrder", { ...tap, at: at.toISOString() });
  await d.act("declineOrder", tap);
  expect(await t.db.event.findMany({ where: { orderId, type: "ORDER_DECLINED" } })).toMatchObject([{ at }]);
  expect(await d.order(orderId)).toMatchObject({ riderId: far });
  expect(await d.rider(riderId)).toMatchObject({ leg: null, route: [] });
});

test("a rider who goes off duty keeps what is in the bag, for a handover, and the rest is planned again", async () => {
  const { d, riderId, orderId, pickUp } = await underWay();
  await d.act("reportPickedUp", pickUp);
  const waiting = await d.placeReady();
  expect(await d.order(waiting)).toMatchObject({ riderId });
  await d.act("setOnDuty", { riderId, onDuty: false });
  const other = await d.addRider(km(5));
  expect(await d.order(waiting)).toMatchObject({ riderId: other });
  expect(await d.order(orderId)).toMatchObject({ riderId, state: "PICKED_UP" });
  expect(await d.alerts()).toContainEqual(expect.objectContaining({ kind: "HANDOVER_NEEDED", riderId }));
  expect(await d.refusal("updateRider", { riderId, input: { archived: true } })).toMatchObject({
    code: "CONFLICT",
  });
});

test("a rider whose positions stop is stale and gets no new order, until a newer one comes", async () => {
  const d = await openDistrict(t);
  const [near, far] = [await d.addRider(), await d.addRider(km(4))];
  await d.act("reportPosition", { riderId: near, position: km(0.1) });
  await d.pass(5);
  await d.act("reportPosition", { riderId: near, position: km(3), at: d.inMinutes(-6) });
  expect(await d.rider(near)).toMatchObject({ stale: true, onDuty: true, at: km(0.1) });
  expect(await d.order(await d.placeReady())).toMatchObject({ riderId: far });

  await d.act("reportPosition", { riderId: near, position: km(0) });
  expect(await d.order(await d.placeReady({ to: km(-1) }))).toMatchObject({ riderId: near });
});

test("a rider who sends no position is never stale, and a new spell of duty forgets the old positions", async () => {
  const d = await openDistrict(t);
  const riderId = await d.addRider();
  await d.pass(10);
  expect(await d.rider(riderId)).toMatchObject({ stale: false });
  await d.act("reportPosition", { riderId, position: km(0.1) });
  await d.pass(5);
  expect(await d.rider(riderId)).toMatchObject({ stale: true });
  for (const onDuty of [false, true]) await d.act("setOnDuty", { riderId, onDuty });
  await d.pass(10);
  expect(await d.order(await d.placeReady())).toMatchObject({ riderId });
});

test("duty takes its end from the shift being worked, follows changes to it, and lapses", async () => {
  const d = await openDistrict(t);
  const { id: riderId } = await d.send("createRider", { input: { zoneId: d.zoneId, name: "Rider 1" } }, "id");
  const span = (from, to) => ({ riderId, startsAt: d.inMinutes(from), endsAt: d.inMinutes(to) });
  const minutesLeft = async () => minutesBetween(t.clock.now(), (await d.rider(riderId)).shiftEndsAt);
  const onDuty = async (onDuty) =>
    (await d.read("riders", { zoneId: d.zoneId, onDuty }, "nodes { id }")).nodes.length;
  const first = await d.act("createShift", span(10, 60), "id");
  expect(await d.act("createShift", span(10, 60), "id")).toEqual(first);
  expect(await d.refusal("createShift", span(30, 90))).toMatchObject({ code: "CONFLICT" });
  expect(await d.refusal("createShift", span(200, 100))).toMatchObject({
    code: "INVALID_INPUT",
    field: "endsAt",
  });

  await d.act("setOnDuty", { riderId, onDuty: true });
  expect(await minutesLeft()).toBe(60);
  const second = await d.act("createShift", span(60, 100), "id");
  expect(await minutesLeft()).toBe(100);
  await t.admin.ask(mutation("deleteShift", { shiftId: second.id }, ""));
  expect(await minutesLeft()).toBe(60);
  expect([await onDuty(true), await onDuty(false)]).toEqual([1, 0]);

  await d.pass(61);
  expect([await onDuty(true), await onDuty(false)]).toEqual([0, 1]);
  expect(await d.read("rider", { id: riderId }, "onDuty shifts { id }")).toEqual({
    onDuty: false,
    shifts: [],
  });
});

test("a rider's subscription begins with their route, and follows its orders", async () => {
  const d = await openDistrict(t);
  const id = await d.addRider();
  const orderId = await d.place();
  const feed = (await t.as("RIDER", { riderId: id })).subscribe(
    subscription("rider", { id }, "route { order { kitchenState } }"),
  );
  expect((await feed.next()).result.route).toHaveLength(2);
  await d.act("reportPreparing", { orderId });
  await feed.until(({ result }) => result.route[0].order.kitchenState === "PREPARING");
  await d.act("cancelOrder", { orderId });
  await feed.until(({ result }) => result.route.length === 0);
});
