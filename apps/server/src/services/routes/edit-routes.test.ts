import { describe, expect, test } from "vitest";
import { km, minutesBetween, openDistrict } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";

const server = useServer();
const PREVIEW = "problem costChange orders { order { id } etaBefore etaAfter }";
const pickup = (orderId) => ({ orderId, kind: "PICKUP" });
const dropoff = (orderId) => ({ orderId, kind: "DROPOFF" });

/** Two ready orders for one street, which both go to the nearer of two riders. */
async function twoRiders() {
  const district = await openDistrict(server);
  const [near, far] = [await district.addRider(km(0.3)), await district.addRider(km(-6))];
  const [a, b] = [await district.placeReady(), await district.placeReady({ to: km(2) })];
  const stopsOf = async (rider) =>
    (await district.rider(rider)).route.map(({ orderId, kind }) => ({ orderId, kind }));
  return { ...district, near, far, a, b, stopsOf };
}

describe("assigning", () => {
  test("the preview changes nothing and foretells the ETA; the pin outlasts stages", async () => {
    const { a, near, far, zoneId, ...district } = await twoRiders();
    const preview = await district.read("previewAssignment", { orderId: a, riderId: far }, PREVIEW);
    const effect = preview.orders.find(({ order }) => order.id === a);
    expect(preview.costChange).toBeGreaterThan(0);
    expect(minutesBetween(effect.etaBefore, effect.etaAfter)).toBeGreaterThan(15);
    expect(await district.order(a)).toMatchObject({ riderId: near, eta: effect.etaBefore });

    await district.act("assignOrder", { orderId: a, riderId: far });
    await district.act("reoptimize", { zoneId });
    expect(await district.order(a)).toMatchObject({ riderId: far, pinned: true, eta: effect.etaAfter });
    expect(await district.stopsOf(near)).not.toContainEqual(pickup(a));
  });

  test("an unpinned order goes back to the better rider", async () => {
    const district = await openDistrict(server);
    const [near, slow] = [await district.addRider(), await district.addRider(km(-2), { vehicle: "WALKING" })];
    const orderId = await district.place({ quotedReadyAt: district.inMinutes(90) });
    await district.act("assignOrder", { orderId, riderId: slow });
    expect(await district.order(orderId)).toMatchObject({ riderId: slow, state: "PLANNED" });
    await district.act("unpinOrder", { orderId });
    expect(await district.order(orderId)).toMatchObject({ riderId: near, pinned: false });
  });

  test("a rider who cannot take it is refused with the reason", async () => {
    const district = await openDistrict(server);
    const riderId = await district.addRider(km(0), { capacity: 1 });
    const orderId = await district.place({ size: 2 });
    const message = "Rider 1 cannot take order 1: it is larger than their bag.";
    expect(await district.refusal("assignOrder", { orderId, riderId })).toMatchObject({
      code: "INFEASIBLE_ROUTE",
      message,
    });
    expect(await district.read("previewAssignment", { orderId, riderId }, "problem")).toEqual({
      problem: message,
    });
    expect(await district.order(orderId)).toMatchObject({ state: "OPEN", pinned: false });
  });

  test("the offers say why this rider, and always include the order's own", async () => {
    const { a, near, far, ...district } = await twoRiders();
    const offers = () => district.read("offers", { orderId: a, first: 1 }, "rider { id } current addedCost");
    expect(await offers()).toMatchObject([{ rider: { id: near }, current: true }]);
    await district.act("assignOrder", { orderId: a, riderId: far });
    const [best, own] = await offers();
    expect([best, own]).toMatchObject([
      { rider: { id: near }, current: false },
      { rider: { id: far }, current: true },
    ]);
    expect(own.addedCost).toBeGreaterThan(best.addedCost);
  });

  test("the offer of an order's own rider has the order's ETA, even where it is not best placed", async () => {
    const { a, b, near, ...district } = await twoRiders();
    await district.act("setRoute", { riderId: near, stops: [pickup(a), pickup(b), dropoff(b), dropoff(a)] });
    const { eta, lateMinutes } = await district.order(a);
    expect(await district.read("offers", { orderId: a }, "current eta lateMinutes")).toContainEqual({
      current: true,
      eta,
      lateMinutes,
    });
  });
});

describe("setting a route", () => {
  test("a worse sequence stands until it is unlocked", async () => {
    const { a, b, near, ...district } = await twoRiders();
    const stops = [pickup(a), pickup(b), dropoff(b), dropoff(a)];
    expect(
      (await district.read("previewRoute", { riderId: near, stops }, PREVIEW)).costChange,
    ).toBeGreaterThan(0);
    await district.act("setRoute", { riderId: near, stops });
    expect(await district.stopsOf(near)).toEqual(stops);

    await district.act("unlockRoute", { riderId: near });
    expect((await district.stopsOf(near)).slice(2)).toEqual([dropoff(a), dropoff(b)]);
  });

  test("a drop-off cannot move alone, or come before its pickup; both stops can move", async () => {
    const { a, near, far, ...district } = await twoRiders();
    const before = await district.stopsOf(near);
    const refusal = (riderId, stops) => district.refusal("setRoute", { riderId, stops });
    expect(await refusal(far, [dropoff(a)])).toMatchObject({
      code: "INFEASIBLE_ROUTE",
      field: "stops",
      message: expect.stringMatching(/both its pickup/),
    });
    expect(await refusal(near, [dropoff(a), pickup(a)])).toMatchObject({
      code: "INFEASIBLE_ROUTE",
      message: expect.stringMatching(/^Order 1 must be picked up before/),
    });
    expect(await district.stopsOf(near)).toEqual(before);

    await district.act("setRoute", { riderId: far, stops: [pickup(a), dropoff(a)] });
    expect(await district.stopsOf(far)).toEqual([pickup(a), dropoff(a)]);
    expect(await district.stopsOf(near)).toEqual(before.filter(({ orderId }) => orderId !== a));
  });
});

test.each([
  ["food of their own", "placeCarried"],
  ["orders to collect", "placeReady"],
])("a handover's preview is the plan that follows, for a rider with %s", async (_what, placing) => {
  const district = await openDistrict(server, { solveSeconds: 5 });
  const giver = await district.addRider();
  const orderId = await district.placeCarried(giver, { to: km(1.2) });
  const taker = await district.addRider();
  for (const to of [km(1), km(4), km(4, 3)])
    await (placing === "placeCarried" ? district.placeCarried(taker, { to }) : district.placeReady({ to }));

  const preview = await district.read("previewAssignment", { orderId, riderId: taker }, PREVIEW);
  await district.act("handOverOrder", { orderId, riderId: taker });
  expect(preview.orders).toHaveLength(4);
  for (const { order, etaAfter } of preview.orders)
    expect(Math.abs(minutesBetween(etaAfter, (await district.order(order.id)).eta))).toBeLessThan(1);
});

test("a rider goes off duty: what is not picked up is planned again, and the bag is raised for a handover", async () => {
  const { a, b, near, far, ...district } = await twoRiders();
  await district.act("reportPickedUp", { riderId: near, orderIds: [a] });
  await district.act("setOnDuty", { riderId: near, onDuty: false });
  expect(await district.order(b)).toMatchObject({ riderId: far });
  expect((await district.alerts())[0]).toMatchObject({ kind: "HANDOVER_NEEDED", urgent: true, orderId: a });

  await district.act("handOverOrder", { orderId: a, riderId: far });
  expect(await district.stopsOf(near)).toEqual([]);
  expect((await district.stopsOf(far)).filter(({ orderId }) => orderId === a)).toEqual([dropoff(a)]);
  expect(await district.alerts()).not.toContainEqual(expect.objectContaining({ kind: "HANDOVER_NEEDED" }));
});

test("a failed delivery is raised, and can be tried again, cooked again or given up", async () => {
  const district = await openDistrict(server);
  const riderId = await district.addRider();
  const orderId = await district.placeReady();
  const fail = async () => {
    await district.act("reportPickedUp", { riderId, orderIds: [orderId] });
    await district.act("reportFailed", { riderId, orderId, reason: "No answer" });
  };
  await fail();
  expect(await district.alerts()).toMatchObject([
    { kind: "DELIVERY_FAILED", message: "Order 1 could not be delivered: No answer" },
  ]);

  await district.act("retryOrder", { orderId });
  expect((await district.rider(riderId)).route).toMatchObject([dropoff(orderId)]);
  await fail();
  await district.act("retryOrder", { orderId, cookAgain: true });
  expect(await district.order(orderId)).toMatchObject({
    kitchenState: "RECEIVED",
    pickedUpAt: null,
    riderId,
  });
  await fail();
  await district.act("dismissOrder", { orderId });
  expect(await district.alerts()).toEqual([]);
  expect(await district.refusal("retryOrder", { orderId })).toMatchObject({ code: "IMPOSSIBLE_TRANSITION" });
});
