import { expect, test } from "vitest";
import { km, minutesBetween, openDistrict, query, subscription } from "../../testing/district.js";
import { useServer } from "../../testing/server.js";

// Clocks in Rome go forward at 02:00 on the 29th.
const server = useServer({ now: "2026-03-28T20:00:00Z" });
const QUOTE = "servable reason message pickupAt eta km overBagMinutes overbooked { orderCount capacity }";

test("a window cannot be booked in the past, and one that is already open counts from now", async () => {
  const { merchantId, inMinutes, send, refusal } = await openDistrict(server);
  const input = { merchantId, to: km(1), deliverFrom: inMinutes(-20 * 60) };
  const refused = { code: "INVALID_INPUT", field: "input.deliverFrom" };
  expect(await refusal("placeOrder", { input })).toMatchObject(refused);
  expect(await server.admin.refusal(query("quoteDelivery", { input }, "eta"))).toMatchObject(refused);

  const now = server.clock.now().toISOString();
  const open = { ...input, deliverFrom: inMinutes(-300), dueAt: inMinutes(60), externalId: "1" };
  const order = await send("placeOrder", { input: open }, "id deliverFrom");
  expect(order.deliverFrom).toBe(now);
  expect(await send("placeOrder", { input: { ...open, size: 1 } }, "id deliverFrom")).toEqual(order);

  const edit = (deliverFrom) => ({ orderId: order.id, input: { deliverFrom } });
  await send("updateOrder", edit(inMinutes(600)));
  expect(await refusal("updateOrder", edit(input.deliverFrom))).toMatchObject(refused);
  expect(await send("updateOrder", edit(inMinutes(-10)), "id deliverFrom")).toEqual(order);
});

test("a search by #number finds that order alone, and one by part of a phone number ignores its spacing", async () => {
  const { zoneId, place, inMinutes, read } = await openDistrict(server);
  await place({ deliverFrom: inMinutes(600), customerPhone: "347 555 6789" });
  await place({ deliverFrom: inMinutes(600), externalId: "#10", address: "Carrera 8 #1-41" });
  for (const list of ["orders", "upcomingOrders"]) {
    for (const search of ["#1", "5556789"])
      expect((await read(list, { zoneId, search }, "nodes { number }")).nodes).toEqual([{ number: 1 }]);
  }
});

test("a booked order waits off the board across a change of the clocks, and is then delivered in its window", async () => {
  const district = await openDistrict(server, { periodMinutes: 60 });
  const { zoneId, merchantId, read, act, pass } = district;
  const riderId = await district.addRider();
  const kitchen = server.admin.subscribe(
    subscription("kitchen", { merchantId }, "orders { id } upcoming { id } upcomingCount"),
  );
  const board = server.admin.subscribe(subscription("board", { zoneId }, "upcomingCount"));
  const [deliverFrom, dueAt] = ["2026-03-29T03:30:00+02:00", "2026-03-29T03:50:00+02:00"];
  const orderId = await district.place({ deliverFrom, dueAt, externalId: "7" });
  const order = () => read("order", { id: orderId }, "booked state eta startCookingAt");

  await kitchen.until(({ result }) => result.upcomingCount === 1 && result.orders.length === 0);
  await board.until(({ result }) => result.upcomingCount === 1);
  await pass(240);
  expect(await order()).toMatchObject({ booked: true, state: "OPEN", eta: null });
  expect([await district.alerts(), await district.stages()]).toEqual([[], []]);
  expect((await read("orders", { zoneId, states: ["OPEN"] }, "nodes { id }")).nodes).toEqual([
    { id: orderId },
  ]);
  for (const [command, values] of [
    ["assignOrder", { orderId, riderId }],
    ["updateMerchant", { merchantId, input: { archived: true } }],
    ["placeOrder", { input: { merchantId, externalId: "7", to: km(-1) } }],
  ]) {
    expect((await district.refusal(command, values)).message).toMatch(/booked|external id/);
  }

  const { startCookingAt } = await order();
  await pass(minutesBetween(server.clock.now(), startCookingAt) - 5);
  await kitchen.until(({ result }) => result.upcomingCount === 0 && result.orders.length === 1);
  await board.until(({ result }) => result.upcomingCount === 0);
  const planned = await order();
  expect(planned).toMatchObject({ booked: false, state: "PLANNED", startCookingAt });
  expect(minutesBetween(deliverFrom, planned.eta)).toBeGreaterThanOrEqual(0);
  expect(minutesBetween(planned.eta, dueAt)).toBeGreaterThan(0);

  await pass(5);
  await act("reportPreparing", { orderId });
  await pass(12);
  await act("reportReady", { orderId });
  await act("reportPickedUp", { riderId, orderIds: [orderId] });
  await pass(minutesBetween(server.clock.now(), deliverFrom));
  await act("reportDelivered", { riderId, orderId });
  const { total } = await read(
    "report",
    { zoneId, from: "2026-03-28", to: "2026-03-29" },
    "total { actual { deliveryMinutes } forecast { prepMinutes } }",
  );
  expect(total.forecast.prepMinutes).toBeCloseTo(12, 1);
  expect(total.actual.deliveryMinutes).toBeCloseTo(minutesBetween(startCookingAt, deliverFrom), 1);
});

test("booked orders are listed by their window, and an hour that the shifts cannot carry is named", async () => {
  const { zoneId, merchantId, addRider, place, act, read } = await openDistrict(
    server,
    {},
    { timeZone: "Asia/Kolkata" },
  );
  const riderId = await addRider();
  await act("createShift", {
    riderId,
    startsAt: "2026-04-02T19:20:00+05:30",
    endsAt: "2026-04-02T23:00:00+05:30",
  });
  const ids = [];
  for (const time of ["20:10", "19:50", "19:05", "19:05"])
    ids.push(await place({ deliverFrom: `2026-04-02T${time}:00+05:30` }));

  const first = await read("upcomingOrders", { zoneId, first: 1 }, "nodes { id } pageInfo { endCursor }");
  const rest = await read("upcomingOrders", { zoneId, after: first.pageInfo.endCursor }, "nodes { id }");
  expect([...first.nodes, ...rest.nodes].map(({ id }) => ids.indexOf(id))).toEqual([2, 3, 1, 0]);
  expect(await read("bookingLoad", { zoneId }, "startsAt orderCount capacity")).toEqual([
    { startsAt: "2026-04-02T13:30:00.000Z", orderCount: 3, capacity: 2 },
  ]);
  const quote = (time) =>
    read(
      "quoteDelivery",
      { input: { merchantId, to: km(1), deliverFrom: `2026-04-02T${time}:00+05:30` } },
      QUOTE,
    );
  expect(await quote("19:30")).toMatchObject({
    servable: true,
    eta: "2026-04-02T14:00:00.000Z",
    overbooked: { orderCount: 3 },
  });
  expect(await quote("20:30")).toMatchObject({ overbooked: null });
});

test("a quote changes nothing, lengthens with the load, and says why it cannot be served", async () => {
  const { zoneId, merchantId, addRider, place, read, act } = await openDistrict(server);
  const quote = (input = {}) => read("quoteDelivery", { input: { merchantId, to: km(3), ...input } }, QUOTE);
  expect(await quote()).toMatchObject({ servable: false, reason: "NO_RIDER", eta: null });
  await addRider(km(0), { capacity: 1 });
  const revision = async () => (await server.db.zone.findUnique({ where: { id: zoneId } })).revision;
  const before = await revision();
  const idle = await quote();
  expect(idle).toMatchObject({ servable: true, reason: null, km: expect.closeTo(3, 1) });
  expect(await revision()).toBe(before);

  for (let order = 0; order < 4; order++) await place({ to: km(-3) });
  expect(minutesBetween(idle.eta, (await quote()).eta)).toBeGreaterThan(30);
  expect(await quote({ needs: ["car"] })).toMatchObject({ reason: "MISSING_TAGS" });
  expect(await quote({ to: km(40) })).toMatchObject({
    reason: "OUTSIDE_ZONE",
    message: expect.stringContaining("District"),
  });
  await act("setMerchantMode", { merchantId, mode: "PAUSED", forMinutes: 30 });
  expect(await quote()).toMatchObject({ reason: "MERCHANT_PAUSED" });
  expect(await quote({ deliverFrom: new Date(+server.clock.now() + 86_400_000) })).toMatchObject({
    servable: true,
  });
});
