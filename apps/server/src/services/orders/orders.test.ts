import { describe, expect, test } from "vitest";
import { km, minutesBetween, mutation, openDistrict, query, subscription } from "../../testing/district.js";
import { startTestServer, useServer } from "../../testing/index.js";

const server = useServer();
const typesOf = (order) => order.events.map((event) => event.type);

describe("placing an order", () => {
  test("sent several times at once, it is one order and a success each time", async () => {
    const { merchantId, zoneId, send } = await openDistrict(server);
    const input = { merchantId, to: km(1), externalId: "a-1" };
    const answers = await Promise.all([1, 2, 3].map(() => send("placeOrder", { input }, "id")));
    expect(new Set(answers.map(({ id }) => id)).size).toBe(1);
    expect(await server.db.event.count({ where: { zoneId, type: "ORDER_PLACED" } })).toBe(1);
  });

  test.each([
    [{ merchantId: "nobody" }, "NOT_FOUND", "input.merchantId", /no merchant "nobody"/],
    [{ to: km(30) }, "OUTSIDE_ZONE", "input.to", /outside the zone District/],
    [{ to: { lat: 9, lon: 45 } }, "OUTSIDE_ZONE", "input.to", /swapped/],
    [{ to: { lat: 95, lon: 9 } }, "INVALID_INPUT", "input.to.lat", /between -90 and 90/],
    [{ size: 0 }, "INVALID_INPUT", "input.size", /from 1/],
    [{ dueAt: "2030-01-01T00:00:00Z" }, "INVALID_INPUT", "input.dueAt", /more than a day/],
  ])("%j is refused with its field and cause, and changes nothing", async (change, code, field, message) => {
    const { merchantId, zoneId, refusal } = await openDistrict(server);
    const error = await refusal("placeOrder", { input: { merchantId, to: km(1), ...change } });
    expect(error).toMatchObject({ code, field, message: expect.stringMatching(message) });
    expect(await server.db.zone.findUnique({ where: { id: zoneId } })).toMatchObject({
      orderCount: 0,
      revision: 1,
    });
  });

  test("one that no bag can hold is unassigned with that reason, and the others are planned", async () => {
    const district = await openDistrict(server);
    const riderId = await district.addRider();
    const [large, small] = [await district.place({ size: 9 }), await district.place()];
    expect(await district.order(large)).toMatchObject({ state: "OPEN", unassignedReason: "TOO_LARGE" });
    expect(await district.order(small)).toMatchObject({ riderId });
    expect(await district.alerts()).toMatchObject([
      { kind: "UNASSIGNED", orderId: large, message: expect.stringContaining("larger") },
    ]);
  });
});

describe("a kitchen's reports", () => {
  test("15 minutes more alerts the dispatcher, moves the ETA and holds the rider, but not the promise", async () => {
    const district = await openDistrict(server);
    const riderId = await district.addRider(km(0.3));
    const orderId = await district.place();
    const before = await district.order(orderId);
    const delay = { orderId, minutes: 15, requestId: "tap-1" };
    await district.act("delayOrder", delay);
    await district.act("delayOrder", delay);

    const order = await district.order(orderId);
    expect(minutesBetween(before.readyEstimate.median, order.quotedReadyAt)).toBeCloseTo(15, 1);
    // The first ETA had allowed for a kitchen of which nothing was known.
    expect(minutesBetween(before.eta, order.eta)).toBeGreaterThan(9);
    expect(order.dueAt).toBe(before.dueAt);
    expect(await district.rider(riderId)).toMatchObject({ status: "HELD" });
    expect(await district.alerts()).toContainEqual(
      expect.objectContaining({ kind: "KITCHEN_DELAYED", orderId }),
    );
    expect((await district.stages()).at(-1)).toMatchObject({ trigger: "READY_TIME" });
  });

  test("with none, the forecast keeps moving forward and the order is raised", async () => {
    const district = await openDistrict(server);
    const orderId = await district.place();
    const first = (await district.order(orderId)).readyEstimate;
    expect(first.low < first.median && first.median < first.high).toBe(true);

    await district.pass(minutesBetween(server.clock.now(), first.high) + 6);
    expect(new Date((await district.order(orderId)).readyEstimate.median) >= server.clock.now()).toBe(true);
    expect(await district.alerts()).toContainEqual(
      expect.objectContaining({ kind: "KITCHEN_OVERDUE", orderId }),
    );
  });

  test("the last one can be undone until the pickup", async () => {
    const district = await openDistrict(server);
    const riderId = await district.addRider();
    const orderId = await district.place();
    for (const report of [
      "reportPreparing",
      "reportReady",
      "reportReady",
      "undoKitchenReport",
      "undoKitchenReport",
    ])
      await district.act(report, { orderId });
    const order = await district.order(orderId);
    expect(order).toMatchObject({ kitchenState: "PREPARING", readyAt: null, canUndoKitchenReport: false });
    expect(typesOf(order).filter((type) => /READY|UNDONE/.test(type))).toEqual([
      "ORDER_READY",
      "ORDER_KITCHEN_UNDONE",
    ]);

    await district.act("reportPickedUp", { riderId, orderIds: [orderId] });
    expect(await district.refusal("undoKitchenReport", { orderId })).toMatchObject({
      code: "IMPOSSIBLE_TRANSITION",
      field: "orderId",
    });
  });

  test("those sent late count from when they were made, even once the rider has the food", async () => {
    const district = await openDistrict(server);
    const riderId = await district.addRider();
    const orderId = await district.place();
    await district.act("reportReadyTime", { orderId, readyAt: district.inMinutes(1) });
    const [asked, quoted, started, ready] = [2, 7, 3, 8].map((minutes) =>
      new Date(district.inMinutes(minutes)).toISOString(),
    );
    await district.pass(10);
    await district.act("delayOrder", { orderId, minutes: 5, at: asked });
    await district.act("reportPickedUp", { riderId, orderIds: [orderId] });
    for (let sent = 0; sent < 2; sent++) {
      await district.act("reportPreparing", { orderId, at: started });
      await district.act("reportReady", { orderId, at: ready });
    }
    const order = await district.read(
      "order",
      { id: orderId },
      "state quotedReadyAt readyAt events { type at }",
    );
    expect(order).toMatchObject({ state: "PICKED_UP", quotedReadyAt: quoted, readyAt: ready });
    expect(order.events.filter(({ type }) => /PREPARING|READY/.test(type)).slice(1)).toEqual([
      { type: "ORDER_READY_TIME_CHANGED", at: asked },
      { type: "ORDER_PREPARING", at: started },
      { type: "ORDER_READY", at: ready },
    ]);
  });

  test("what the forecast learns from them is there for another server", async () => {
    const district = await openDistrict(server);
    const riderId = await district.addRider(km(0), { capacity: 8 });
    const orderIds = [];
    for (let order = 0; order < 6; order++) orderIds.push(await district.place());
    const usual = minutesBetween(
      server.clock.now(),
      (await district.order(orderIds[0])).readyEstimate.median,
    );
    await district.pass(usual + 30);
    for (const orderId of orderIds) await district.send("reportReady", { orderId });
    await district.act("reportPickedUp", { riderId, orderIds });

    const other = await startTestServer({
      clock: server.clock,
      config: { databaseUrl: server.databaseUrl, worker: false },
    });
    const input = { merchantId: district.merchantId, to: km(1) };
    const { result } = await other.admin
      .ask(mutation("placeOrder", { input }, "readyEstimate { median }"))
      .finally(other.stop);
    expect(minutesBetween(server.clock.now(), result.readyEstimate.median)).toBeGreaterThan(usual + 10);
  });
});

describe("a merchant's screen", () => {
  test("has its own tickets in cooking order, with their rider, and follows them", async () => {
    const { merchantId, ...district } = await openDistrict(server, { stageOnEvents: false });
    await district.place({ merchantId: await district.addMerchant(km(1), "Bakery") });
    const [later, sooner] = [await district.place({ dueAt: district.inMinutes(90) }), await district.place()];
    const merchant = await server.as("MERCHANT", { merchantId });
    const feed = merchant.subscribe(
      subscription("kitchen", { merchantId }, "load orders { id riderEta rider { name } }"),
    );
    expect((await feed.next()).result).toMatchObject({
      load: 2,
      orders: [{ id: sooner, rider: null }, { id: later }],
    });

    await district.act("assignOrder", { orderId: sooner, riderId: await district.addRider() });
    await merchant.ask(mutation("reportReady", { orderId: sooner }));
    const { result } = await feed.until((data) => data.result.load === 1);
    expect(result.orders).toMatchObject([
      { id: later },
      { id: sooner, rider: { name: "Rider 1" }, riderEta: expect.any(String) },
    ]);
  });

  test("shows nothing of another merchant's order, directly or through a shared rider", async () => {
    const { merchantId, zoneId, ...district } = await openDistrict(server);
    await district.addRider();
    const other = await district.addMerchant(km(0.1), "Bakery");
    const [own, theirs] = [await district.place(), await district.place({ merchantId: other })];
    const merchant = await server.as("MERCHANT", { merchantId });
    const refusals = await Promise.all([
      merchant.refusal(query("order", { id: theirs }, "id")),
      merchant.refusal(query("order", { id: own }, "rider { route { orderId } }")),
      merchant.subscribe(subscription("order", { id: theirs }, "id")).refusal(),
      merchant.subscribe(subscription("kitchen", { merchantId: other }, "load")).refusal(),
    ]);
    expect(refusals.map(({ code }) => code)).toEqual(Array(4).fill("FORBIDDEN"));
    expect((await merchant.ask(query("orders", { zoneId }, "nodes { id }"))).result.nodes).toEqual([
      { id: own },
    ]);
  });

  test("busy mode gives later promises, and a pause refuses orders until it ends", async () => {
    const { merchantId, ...district } = await openDistrict(server);
    const usual = await district.order(await district.place());
    await district.act("setMerchantMode", { merchantId, mode: "BUSY", busyMinutes: 20 });
    expect(minutesBetween(usual.dueAt, (await district.order(await district.place())).dueAt)).toBeGreaterThan(
      17,
    );

    await district.act("setMerchantMode", { merchantId, mode: "PAUSED", forMinutes: 30 });
    const error = await district.refusal("placeOrder", { input: { merchantId, to: km(1) } });
    expect(error).toMatchObject({
      code: "MERCHANT_PAUSED",
      message: "Noodle Bar has paused new orders for another 30 min.",
    });
    await district.pass(30);
    expect(await district.order(await district.place())).toMatchObject({ number: 3 });
  });

  test("suggests busy mode, and then a pause, once the kitchen is past its history", async () => {
    const { merchantId, ...district } = await openDistrict(server, { stageOnEvents: false });
    const suggestion = async () =>
      (await district.read("kitchen", { merchantId }, "suggestedMode")).suggestedMode;
    const place = async () =>
      (await district.send("placeOrder", { input: { merchantId, to: km(1) } }, "id")).id;
    for (let order = 0; order < 12; order++) {
      const orderId = await place();
      server.clock.advance(8);
      await district.send("reportReady", { orderId });
      await district.send("cancelOrder", { orderId });
    }
    const suggestions = [];
    for (let order = 0; order < 7; order++) suggestions.push(await place().then(suggestion));
    expect([...new Set(suggestions)]).toEqual([null, "BUSY", "PAUSED"]);
    expect(await district.alerts()).toContainEqual(
      expect.objectContaining({ kind: "KITCHEN_OVERLOADED", merchantId }),
    );
  });
});

test("orders come in pages that a new order does not shift, and a search takes % as text", async () => {
  const { zoneId, ...district } = await openDistrict(server, { stageOnEvents: false });
  for (const note of ["100% rye", "plain", "plain"]) await district.place({ address: note });
  const page = (values) =>
    district.read("orders", { zoneId, ...values }, "nodes { number } pageInfo { endCursor hasNextPage }");
  const first = await page({ first: 2 });
  await district.place();
  const second = await page({ first: 2, after: first.pageInfo.endCursor });
  expect([...first.nodes, ...second.nodes].map(({ number }) => number)).toEqual([3, 2, 1]);
  expect(second.pageInfo.hasNextPage).toBe(false);
  expect((await page({ search: "%" })).nodes).toEqual([{ number: 1 }]);
});
