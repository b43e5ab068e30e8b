import { DateTime } from "luxon";
import { describe, expect, test } from "vitest";
import { km, mutation } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";
import { recoverShopMessages } from "./apply.js";
import { shopifyOrder, wooFields, wooOrder } from "./testing/orders.js";
import { connectShop, DOOR } from "./testing/shop.js";

const t = useServer();
const connect = (...more) => connectShop(t, "WOOCOMMERCE", ...more);
const woo = (more = {}, address = DOOR) => wooOrder(t.clock.now(), address, more);
const inDays = (days, hour = 0) =>
  DateTime.fromJSDate(t.clock.now(), { zone: "Europe/Rome" }).plus({ days }).startOf("day").set({ hour });
const forDay = (days, time = "") =>
  wooFields({ _wfs_service_date: inDays(days).toISODate(), _wfs_service_time: time });

/** Sends the order again a minute later, with these changes. */
async function change(shop, order, more = {}) {
  await shop.d.pass(1);
  await shop.send("order.updated", { ...order, ...more, date_modified_gmt: woo().date_modified_gmt });
  return (await shop.orders()).at(-1);
}

describe("an order for later", () => {
  test("is booked, moves when the shop moves it, and otherwise keeps a dispatcher's time", async () => {
    const shop = await connect();
    const order = woo(forDay(2, "18:00 - 19:00"));
    const booked = await change(shop, order);
    expect(booked).toMatchObject({
      live: false,
      deliverFrom: inDays(2, 18).toJSDate(),
      dueAt: inDays(2, 19).toJSDate(),
    });
    const deliverFrom = inDays(2, 20).toJSDate();
    await shop.d.act("updateOrder", { orderId: booked.id, input: { deliverFrom } });
    expect(await change(shop, order, { customer_note: "Ring" })).toMatchObject({ note: "Ring", deliverFrom });
    expect((await change(shop, order, forDay(3, "12:00"))).deliverFrom).toEqual(inDays(3, 12).toJSDate());
    expect(await change(shop, order, wooFields({}))).toMatchObject({ live: true, deliverFrom: null });
  });

  test("with no hour gets neither rider nor ticket until a person gives it one", async () => {
    const shop = await connect();
    const { d } = shop;
    await d.addRider();
    const order = woo(forDay(2));
    const { id: orderId, riderId } = await change(shop, order);
    expect([riderId, await shop.alerts()]).toEqual([null, ["TIME_UNCLEAR"]]);
    expect(await d.read("kitchen", { merchantId: d.merchantId }, "orders { id } untimed { id }")).toEqual({
      orders: [],
      untimed: [{ id: orderId }],
    });
    const deliverFrom = inDays(2, 18).toJSDate();
    await d.act("updateOrder", { orderId, input: { deliverFrom } });
    expect(await change(shop, order, { customer_note: "Ring" })).toMatchObject({ live: false, deliverFrom });
    expect([await shop.alerts(), await shop.outcomes()]).toEqual([[], ["NEEDS_TIME", "UPDATED"]]);
  });

  test("takes its rider away if its time becomes unreadable, until a person sends it now", async () => {
    const shop = await connect();
    const riderId = await shop.d.addRider();
    const order = woo();
    const { id: orderId } = await change(shop, order);
    expect(await change(shop, order, wooFields({ _wfs_service_date: "Saturday" }))).toMatchObject({
      riderId: null,
      note: "Saturday",
    });
    expect((await shop.d.refusal("assignOrder", { orderId, riderId })).message).toMatch(/no delivery time/);
    await shop.d.pass(90);
    await shop.d.act("updateOrder", { orderId, input: { deliverFrom: null } });
    expect([(await shop.d.order(orderId)).riderId, await shop.alerts()]).toEqual([riderId, []]);
  });

  test("outlasts a long pause of its kitchen", async () => {
    const shop = await connect();
    const { merchantId, act, pass } = shop.d;
    await act("setMerchantMode", { merchantId, mode: "PAUSED" });
    await change(shop, woo(forDay(3, "18:00")));
    for (const mode of ["PAUSED", "OPEN"]) {
      await act("setMerchantMode", { merchantId, mode });
      await pass(180);
      await recoverShopMessages(t.services);
      await t.settled();
    }
    expect(await shop.outcomes()).toEqual(["PLACED"]);
  });

  test("that is too far ahead to book waits until it can be", async () => {
    const shop = await connect();
    const deliverFrom = inDays(32, 18).toJSDate();
    await shop.send("order.created", woo(forDay(32, "18:00")));
    expect(await shop.outcomes()).toEqual(["WAITING"]);
    await shop.d.pass(4 * 1440);
    await recoverShopMessages(t.services);
    await t.settled();
    expect(await shop.orders()).toMatchObject([{ deliverFrom }]);
  });
});

test("a payment that fails after dispatch raises an alert, until it is paid or to be paid in cash", async () => {
  const shop = await connect();
  await shop.d.addRider();
  const order = woo();
  const { id: orderId } = await change(shop, order);
  await change(shop, order, { status: "failed" });
  expect(await shop.alerts()).toEqual(["SHOP_HOLD"]);
  await change(shop, order);
  expect(await shop.alerts()).toEqual([]);
  await change(shop, order, { status: "failed" });
  await shop.d.act("updateOrder", { orderId, input: { cashToCollect: 2350 } });
  expect(await change(shop, order, { status: "failed" })).toMatchObject({ cashToCollect: 2350 });
  expect(await shop.alerts()).toEqual([]);
});

describe("a payment that fails, and then succeeds", () => {
  async function failed() {
    const [shop, order] = [await connect(), woo()];
    await change(shop, order);
    return { shop, order, ours: await change(shop, order, { status: "failed" }) };
  }

  test("is not collected again at the door", async () => {
    const { shop, order, ours } = await failed();
    await shop.d.act("updateOrder", { orderId: ours.id, input: { cashToCollect: 2350 } });
    expect(await change(shop, order)).toMatchObject({ cashToCollect: null, shopOwed: null });
    expect(ours.shopOwed).toBe(2350);
  });

  test("is delivered, though a dispatcher had cancelled it meanwhile", async () => {
    const { shop, order, ours } = await failed();
    await shop.d.act("cancelOrder", { orderId: ours.id });
    await change(shop, order);
    expect(await shop.orders()).toMatchObject([{ state: "CANCELLED" }, { state: "OPEN" }]);
  });
});

describe("an order that is first heard of hours late", () => {
  test("is left to a person, and stays cancelled if they cancel it", async () => {
    const [shop, order] = [await connect(), woo()];
    await shop.d.pass(20 * 60);
    const { id: orderId, trackingToken: token } = await change(shop, order);
    expect(await shop.d.alerts()).toMatchObject([{ message: expect.stringMatching(/already/) }]);
    expect(await shop.d.read("tracking", { token }, "timeUnclear")).toEqual({ timeUnclear: true });
    await shop.d.act("cancelOrder", { orderId });
    await change(shop, order, { customer_note: "Ring" });
    expect(await shop.orders()).toHaveLength(1);
  });

  test("is not sent if it is days old, and was only misread as unpaid", async () => {
    const shop = await connect();
    const order = woo({ status: "cooking", payment_method: "other" });
    await change(shop, order);
    await shop.d.pass(5 * 1440);
    const name = { merchantId: shop.d.merchantId, kind: "PAYMENT", name: "other", meaning: "CASH" };
    await shop.d.act("setShopName", name, "meaning");
    await change(shop, order, { customer_note: "Filed" });
    expect(await shop.outcomes()).toEqual(["UNPAID", "TOO_OLD"]);
  });
});

test("an order that is trashed, restored and trashed again ends cancelled", async () => {
  const [shop, order] = [await connect(), woo()];
  for (let round = 0; round < 2; round++) {
    await change(shop, order);
    await shop.send("order.deleted", { id: 727 });
    await shop.send("order.deleted", { id: 727 });
  }
  expect(await shop.outcomes()).toEqual(["PLACED", "CANCELLED", "PLACED", "CANCELLED"]);
});

test("a second address line is kept, and does not make the address unclear", async () => {
  const shop = await connect();
  const order = woo({ shipping: { address_1: DOOR, address_2: "back door" } });
  expect(await change(shop, order)).toMatchObject({ address: `${DOOR}, back door`, addressUnclear: false });
  const shipping = { address_1: `${km(2).lat}, 9.00000`, address_2: "ring twice" };
  expect(await change(shop, order, { shipping })).toMatchObject({
    lat: expect.closeTo(km(2).lat, 4),
    addressUnclear: false,
  });
});

test("an abandoned cart is not kept", async () => {
  const shop = await connect();
  await shop.send("order.updated", woo({ status: "checkout-draft" }));
  expect(await shop.messages()).toEqual([]);
});

describe("a shop that is connected again", () => {
  test("keeps its open orders, with their corrections, and still cancels them", async () => {
    const first = await connect();
    const [order, other] = [woo(), woo({ id: 728 })];
    const { id: orderId } = await change(first, order);
    await change(first, other);
    await first.d.act("updateOrder", { orderId, input: { customerName: "Corrected" } });
    await first.disconnect();
    const second = await connect(first.d);
    await change(second, order, { customer_note: "Ring" });
    await second.send("order.deleted", { id: 728 });
    expect(await second.orders()).toMatchObject([
      { state: "OPEN", note: "Ring", customerName: "Corrected" },
      { state: "CANCELLED" },
    ]);
  });

  test("before its first connection is removed has each order delivered once", async () => {
    const headers = { "x-wc-webhook-source": "https://shop.example/" };
    const first = await connect(undefined, headers);
    const second = await connect(first.d, headers);
    await Promise.all([first, second].map((shop) => shop.send("order.created", woo())));
    expect(await first.orders()).toHaveLength(1);
  });

  test("beside a connection that 0.2 made finds that one's orders, and no other customer's", async () => {
    const first = await connect();
    const orders = [woo(), woo({ id: 728 })];
    for (const order of orders) await change(first, order);
    await t.db.order.updateMany({ where: { merchantId: first.d.merchantId }, data: { shopDigest: [] } });
    const second = await connect(first.d, { "x-wc-webhook-source": "https://shop.example/" });
    await change(second, orders[0]);
    await change(second, orders[1], {
      shipping: { first_name: "Two", address_1: "45.02, 9.01", phone: "555" },
    });
    expect((await second.orders()).map(({ customerName }) => customerName)).toEqual([
      "Customer One",
      "Customer One",
      "Two",
    ]);
  });

  test("is told from another shop that numbers its orders alike", async () => {
    const first = await connect();
    await first.send("order.created", woo());
    await first.disconnect();
    const second = await connect(first.d);
    const shipping = { first_name: "Customer", last_name: "Two", address_1: "45.02, 9.01", phone: "555" };
    await second.send("order.created", woo({ shipping }));
    expect(await second.orders()).toMatchObject([{ customerName: "Customer One" }, { lat: 45.02 }]);
  });
});

describe("a name that is corrected", () => {
  const setName = (shop, values) =>
    shop.d.act("setShopName", { merchantId: shop.d.merchantId, ...values }, "meaning");

  test("applies to recent orders, but dispatches none that is hours old", async () => {
    const shop = await connectShop(t, "SHOPIFY");
    const unpaid = { financial_status: "pending", total_outstanding: "23.50" };
    const order = (id) =>
      shopifyOrder(t.clock.now(), km(1), { id, ...unpaid, payment_gateway_names: ["Pay the driver later"] });
    await shop.send("orders/create", order(1));
    await shop.d.pass(240);
    await shop.send("orders/create", order(2));
    expect(await shop.d.read("shopNames", { merchantId: shop.d.merchantId }, "kind name meaning")).toEqual([
      { kind: "METHOD", name: "Local Delivery", meaning: "DELIVERY" },
      { kind: "PAYMENT", name: "Pay the driver later", meaning: "PREPAID" },
    ]);
    await setName(shop, { kind: "PAYMENT", name: "Pay the driver later", meaning: "CASH" });
    expect(await shop.orders()).toMatchObject([
      { externalId: expect.stringMatching(/-2-/), cashToCollect: 2350 },
    ]);
  });

  test("can be corrected back, and outlasts its connection", async () => {
    const shop = await connect();
    const order = woo({ shipping_lines: [{ method_id: "flat_rate", method_title: "Zone A" }] });
    await change(shop, order);
    await setName(shop, { kind: "METHOD", name: "Zone A", meaning: "CARRIER" });
    await setName(shop, { kind: "METHOD", name: "Zone A", meaning: null });
    expect(await shop.orders()).toMatchObject([{ state: "CANCELLED" }, { state: "OPEN" }]);

    await setName(shop, { kind: "FIELD", name: "Wunschtermin", meaning: "WANTED_DAY" });
    await shop.disconnect();
    const wanted = wooFields({ Wunschtermin: inDays(1, 13).toFormat("dd.MM.yyyy HH:mm") });
    expect((await change(await connect(shop.d), order, wanted)).deliverFrom).toEqual(
      inDays(1, 13).toJSDate(),
    );
  });

  test("takes no food out of a rider's bag", async () => {
    const shop = await connect();
    const riderId = await shop.d.addRider();
    const { id: orderId } = await change(shop, woo());
    await shop.d.act("reportPickedUp", { riderId, orderIds: [orderId] });
    await setName(shop, { kind: "METHOD", name: "flat_rate", meaning: "CARRIER" });
    expect([await shop.outcomes(), await shop.orders()]).toMatchObject([
      ["PLACED", "UNCHANGED"],
      [{ state: "PICKED_UP" }],
    ]);
  });

  test("must be given a meaning of its kind", async () => {
    const { d } = await connect();
    const values = { merchantId: d.merchantId, kind: "METHOD", name: "Zone A", meaning: "CASH" };
    expect(await t.admin.refusal(mutation("setShopName", values))).toMatchObject({ field: "meaning" });
  });
});
