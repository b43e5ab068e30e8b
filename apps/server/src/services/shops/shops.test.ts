import { describe, expect, onTestFinished, test } from "vitest";
import { km, mutation } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";
import { recoverShopMessages } from "./apply.js";
import { sendAsShop, shopifyOrder, wooOrder } from "./testing/orders.js";
import { connectShop, DOOR } from "./testing/shop.js";

const t = useServer();
const connect = (kind) => connectShop(t, kind);
const woo = (more = {}, address = DOOR) => wooOrder(t.clock.now(), address, more);
const shopify = (more = {}) => shopifyOrder(t.clock.now(), km(1), more);

describe("WooCommerce", () => {
  test("its unsigned ping gets 200, a wrong signature 401, and a signed message that is no order 200", async () => {
    const shop = await connect("WOOCOMMERCE");
    expect(
      (await fetch(shop.url, { method: "POST", body: new URLSearchParams({ webhook_id: "3" }) })).status,
    ).toBe(200);
    expect((await sendAsShop("WOOCOMMERCE", shop.url, "order.created", woo(), "another secret")).status).toBe(
      401,
    );
    const [{ badSignatureAt }] = await shop.d.read(
      "shopConnections",
      { merchantId: shop.d.merchantId },
      "badSignatureAt",
    );
    expect(badSignatureAt).not.toBeNull();
    await shop.send("product.updated", { id: 1 });
    await shop.send("order.created", "{");
    await shop.send("order.created", { id: 1 });
    expect(await shop.outcomes()).toEqual(["PING", "NOT_AN_ORDER", "FAILED", "FAILED"]);
    expect(await shop.orders()).toEqual([]);
  });

  test("an order that is paid later is dispatched once, changed and cancelled, whatever is repeated or overtaken", async () => {
    const shop = await connect("WOOCOMMERCE");
    const unpaid = woo({ status: "pending" });
    await shop.send("order.created", unpaid);
    await shop.d.pass(1);
    const paid = woo();
    await Promise.all([shop.send("order.updated", paid), shop.send("order.updated", paid)]);
    await shop.send("order.updated", unpaid);
    const [{ id: orderId }] = await shop.orders();
    await shop.d.act("updateOrder", { orderId, input: { customerName: "Corrected" } });
    await shop.d.pass(1);
    await shop.send("order.updated", woo({ customer_note: "Ring twice" }));
    expect(await shop.orders()).toMatchObject([
      {
        ...km(1),
        note: "Ring twice",
        customerName: "Corrected",
        items: "#727\n2 × Ramen",
        cashToCollect: null,
      },
    ]);
    await shop.send("order.updated", woo({ status: "cancelled" }));
    await shop.send("order.updated", woo({ customer_note: "In the same second" }));
    expect(await shop.outcomes()).toEqual([
      "UNPAID",
      "PLACED",
      "OUTDATED",
      "UPDATED",
      "CANCELLED",
      "OUTDATED",
    ]);
    expect(await shop.orders()).toMatchObject([{ state: "CANCELLED" }]);
  });

  test.each([
    ["COLLECTION", { shipping_lines: [{ method_id: "local_pickup" }] }],
    ["DIGITAL", { shipping: { address_1: "" }, shipping_lines: [], needs_processing: false }],
    ["UNPAID", { status: "on-hold", payment_method: "bacs" }],
    ["FULFILLED", { status: "completed" }],
    ["TOO_OLD", { date_created_gmt: "2025-01-01T10:00:00" }],
  ])("%s is not dispatched", async (outcome, more) => {
    const shop = await connect("WOOCOMMERCE");
    await shop.send("order.created", woo(more));
    expect([await shop.outcomes(), await shop.orders()]).toEqual([[outcome], []]);
  });

  test("cash on delivery is dispatched with its amount, to the billing address if there is no other", async () => {
    const shop = await connect("WOOCOMMERCE");
    await shop.send(
      "order.created",
      woo({ payment_method: "cod", shipping: { address_1: "" }, billing: { address_1: DOOR } }),
    );
    expect(await shop.orders()).toMatchObject([
      { cashToCollect: 2350, address: DOOR, addressUnclear: false },
    ]);
  });

  test.each(["Nowhere Lane 5", "", "48.1, 11.5"])("the address %j is held for a person", async (address) => {
    const shop = await connect("WOOCOMMERCE");
    await shop.send("order.created", woo({ billing: null }, address));
    expect(await shop.orders()).toMatchObject([{ addressUnclear: true, address: address || "?" }]);
    expect((await shop.d.alerts()).map(({ kind }) => kind)).toEqual(["ADDRESS_UNCLEAR"]);
  });

  test("a change to an unclear address takes the order from its rider", async () => {
    const shop = await connect("WOOCOMMERCE");
    await shop.d.addRider();
    await shop.send("order.created", woo());
    await shop.d.pass(1);
    await shop.send("order.updated", woo({}, "Nowhere Lane 5"));
    expect(await shop.orders()).toMatchObject([{ addressUnclear: true, riderId: null }]);
  });

  test("a shop's point goes with the address that it came with, and is not remembered", async () => {
    const shop = await connect("SHOPIFY");
    async function send(address1, { lat, lon }, more = {}) {
      await shop.d.pass(1);
      const shipping_address = { address1, latitude: lat, longitude: lon, ...more };
      await shop.send("orders/updated", shopify({ shipping_address }));
      return (await shop.orders())[0];
    }
    await send("2 Shipping Street", km(1));
    expect(await send("9 Hill Road", km(2))).toMatchObject({
      lat: expect.closeTo(km(2).lat, 6),
      pinnedAddress: null,
    });
    expect(await send("9 Hill Road", km(2), { address2: "Flat 3" })).toMatchObject({ addressUnclear: false });
    expect(await send("The Windmill", km(2))).toMatchObject({ addressUnclear: true });
  });

  test("an order for a paused merchant waits until it opens", async () => {
    const shop = await connect("WOOCOMMERCE");
    await shop.d.act("setMerchantMode", { merchantId: shop.d.merchantId, mode: "PAUSED", forMinutes: 5 });
    await shop.send("order.created", woo());
    expect(await shop.outcomes()).toEqual(["WAITING"]);
    await shop.d.pass(6);
    await recoverShopMessages(t.services);
    await t.settled();
    expect(await shop.outcomes()).toEqual(["PLACED"]);
  });
});

describe("Shopify", () => {
  test("a cancellation that overtakes its order keeps it from being dispatched", async () => {
    const shop = await connect("SHOPIFY");
    const created = shopify();
    await shop.d.pass(1);
    await shop.send("orders/cancelled", shopify({ cancelled_at: t.clock.now() }));
    await shop.send("orders/create", created);
    expect([await shop.outcomes(), await shop.orders()]).toEqual([["CANCELLED", "OUTDATED"], []]);
  });

  test("cash on delivery goes to the shop's coordinates, with its tip", async () => {
    const shop = await connect("SHOPIFY");
    const cash = {
      financial_status: "pending",
      payment_gateway_names: ["Cash on Delivery (COD)"],
      total_outstanding: "23.50",
      total_tip_received: "2.00",
    };
    await shop.send("orders/create", shopify(cash));
    await shop.send("orders/updated", shopify(cash));
    expect(await shop.orders()).toMatchObject([
      { ...km(1), address: "2 Shipping Street", cashToCollect: 2350, tip: 200 },
    ]);
  });

  test.each([
    ["UNPAID", { financial_status: "pending", payment_gateway_names: ["Bank Deposit"] }],
    [
      "COLLECTION",
      {
        shipping_address: null,
        shipping_lines: [{ code: "Main Street", title: "Main Street", price: "0.00" }],
      },
    ],
    ["DIGITAL", { line_items: [{ name: "Gift card", quantity: 1, requires_shipping: false }] }],
  ])("%s is not dispatched", async (outcome, more) => {
    const shop = await connect("SHOPIFY");
    await shop.send("orders/create", shopify(more));
    expect([await shop.outcomes(), await shop.orders()]).toEqual([[outcome], []]);
  });
});

test("erasure clears the copies, also of an order that was never dispatched, and a repeat places nothing", async () => {
  const shop = await connect("SHOPIFY");
  const customer = { shipping_address: { ...shopify().shipping_address, phone: "347 765 4321" } };
  await shop.send("orders/create", shopify(customer));
  await shop.send("orders/create", shopify({ ...customer, id: 2, financial_status: "pending" }));
  await shop.d.act("cancelOrder", { orderId: (await shop.orders())[0].id });
  await t.admin.ask(mutation("eraseCustomer", { phone: "+39 3477654321" }, ""));
  await shop.send("orders/create", shopify(customer));
  expect((await shop.messages()).map(({ body }) => body)).toEqual([null, null]);
  expect(await shop.orders()).toHaveLength(1);
});

test("messages that come together are stored together, and one that Postgres refuses loses no other", async () => {
  const [shop, other] = [await connect("SHOPIFY"), await connect("SHOPIFY")];
  const send = async ({ url }, more) =>
    (await sendAsShop("SHOPIFY", url, "orders/create", shopify(more))).status;
  await t.db.$executeRaw`ALTER TABLE "ShopMessage" ADD CONSTRAINT refused CHECK ("shopOrderId" <> '13')`;
  onTestFinished(() => t.db.$executeRaw`ALTER TABLE "ShopMessage" DROP CONSTRAINT refused`);
  await send(shop, { id: 10 });
  const answers = await Promise.all([
    ...[11, 12, 12, 13, 14].map((id) => send(shop, { id })),
    send(other, { id: 11 }),
  ]);
  expect(answers).toEqual([200, 200, 200, 500, 200, 200]);
  await t.settled();
  expect([(await shop.orders()).length, (await other.orders()).length]).toEqual([4, 1]);
});
