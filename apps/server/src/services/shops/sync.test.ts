import { afterEach, beforeEach, describe, expect, test } from "vitest";
import { km, mutation, openDistrict } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";
import { applyShopMessages } from "./apply.js";
import { linkShop } from "./link.js";
import { callShops, requestShopSyncs } from "./sync.js";
import { SECRET, sendAsShop, wooOrder } from "./testing/orders.js";
import { connectShop, DOOR } from "./testing/shop.js";
import { KEY, startWooCommerce } from "./testing/woocommerce.js";

// With no worker, a shop is called only when a test says so.
const t = useServer({ config: { allowPrivateWebhooks: true, worker: false } });
let shop;
let d;
beforeEach(async () => {
  [shop, d] = [await startWooCommerce(), await openDistrict(t)];
});
afterEach(async () => {
  await t.db.shopConnection.deleteMany();
  await shop.stop();
});

const woo = (more = {}) => wooOrder(t.clock.now(), DOOR, more);
const orders = () => t.db.order.findMany({ where: { zoneId: d.zoneId }, orderBy: { number: "asc" } });
const connections = (fields) => d.read("shopConnections", { merchantId: d.merchantId }, fields);
const linkInput = (more = {}) => ({
  input: { merchantId: d.merchantId, shopUrl: shop.url, key: KEY, ...more },
});

async function sync(minutes = 3) {
  t.clock.advance(minutes);
  await requestShopSyncs(t.services);
  await callShops(t.services);
  for (const { id } of await connections("id")) await applyShopMessages({ connectionId: id }, t.services);
}

async function link(more = {}) {
  const connection = await d.send("linkShop", linkInput(more), "id url");
  await sync(0);
  return connection;
}

test("its webhooks are made once, revived, given the secret again, and removed with the connection", async () => {
  const others = {
    id: 900,
    topic: "order.created",
    status: "disabled",
    delivery_url: "https://other.example/",
  };
  shop.webhooks.push({ ...others });
  const { id, url } = await link({ shopUrl: `${shop.url}/wp-admin/admin.php?page=wc-settings` });
  const made = structuredClone(shop.webhooks);
  expect(made.slice(1)).toMatchObject(
    ["created", "updated", "deleted", "restored"].map((event) => ({
      topic: `order.${event}`,
      status: "active",
      delivery_url: url,
    })),
  );
  expect((await sendAsShop("WOOCOMMERCE", url, "order.created", woo(), made[1].secret)).status).toBe(200);

  shop.webhooks[1].status = "disabled";
  await sync();
  expect(shop.webhooks).toEqual(made);
  shop.webhooks[2].secret = "typed over";
  await sendAsShop("WOOCOMMERCE", url, "order.updated", woo(), "typed over");
  expect(await connections("trouble")).toEqual([{ trouble: "BAD_SIGNATURE" }]);
  await sync();
  expect([shop.webhooks, await connections("trouble")]).toEqual([made, [{ trouble: null }]]);
  await d.send("deleteShopConnection", { connectionId: id }, "");
  expect(shop.webhooks).toEqual([others]);
});

test("it fetches what the webhooks did not bring, and nothing twice or from before it was connected", async () => {
  shop.orders.push(woo({ id: 1 }));
  t.clock.advance(10);
  const { url } = await link();
  t.clock.advance(1);
  // More than a page, all changed in one second.
  const carts = Array.from({ length: 100 }, (_, index) => woo({ id: 100 + index, status: "checkout-draft" }));
  const [sent, trashed, deleted] = [2, 3, 4].map((id) => woo({ id, number: id }));
  shop.orders.push(...carts, sent, trashed, deleted);
  await sendAsShop("WOOCOMMERCE", url, "order.created", sent, shop.webhooks[0].secret);
  await sync();
  await sync();
  expect((await orders()).map(({ items }) => items.slice(0, 2))).toEqual(["#2", "#3", "#4"]);
  expect(await t.db.shopMessage.count()).toBe(3);

  Object.assign(trashed, { status: "trash", date_modified_gmt: woo().date_modified_gmt });
  shop.orders.pop();
  await sync();
  expect((await orders()).map(({ state }) => state)).toEqual(["OPEN", "CANCELLED", "CANCELLED"]);
});

test("a shop that does not answer is shown, and what it took hours before is left to a person", async () => {
  await link();
  shop.isDown = true;
  shop.orders.push(woo());
  await sync();
  await sync(240);
  expect(await connections("trouble syncProblem")).toEqual([
    { trouble: "UNREACHABLE", syncProblem: "The shop answered 503." },
  ]);
  shop.isDown = false;
  await sync();
  const [{ timeUnclear }] = await orders();
  expect([timeUnclear, await connections("trouble")]).toEqual([true, [{ trouble: null }]]);
});

test("an order that has a tracking link already, as after a restore, is left to a person", async () => {
  await link();
  shop.orders.push(woo({ id: 1 }), woo({ id: 2 }));
  shop.notes.push({ orderId: 1, note: `Follow the delivery: ${t.url}/track?token=lost` });
  await sync();
  expect((await orders()).map(({ timeUnclear }) => timeUnclear)).toEqual([true, false]);
});

test("a cancellation while the shop was disconnected is found", async () => {
  const { id } = await link();
  shop.orders.push(woo());
  await sync();
  await d.send("deleteShopConnection", { connectionId: id }, "");
  shop.orders = [woo({ ...shop.orders[0], status: "cancelled", date_modified_gmt: woo().date_modified_gmt })];
  t.clock.advance(10);
  await link();
  expect(await orders()).toMatchObject([{ state: "CANCELLED" }]);
});

test("the link and the delivery are each noted once, though an answer is lost", async () => {
  const { id: connectionId } = await link();
  await d.send("setShopEmailsLink", { connectionId, emailsLink: true });
  const { id: riderId } = await d.send(
    "createRider",
    { input: { zoneId: d.zoneId, name: "Rider", at: km(0) } },
    "id",
  );
  await d.send("setOnDuty", { riderId, onDuty: true });
  shop.orders.push(woo());
  await sync();
  shop.losesAnswers = true;
  await sync();
  shop.losesAnswers = false;
  await sync();
  const [{ id: orderId, trackingToken }] = await orders();
  await d.send("assignOrder", { orderId, riderId });
  await d.send("reportPickedUp", { riderId, orderIds: [orderId] });
  await d.send("reportDelivered", { riderId, orderId });
  await sync(0);
  await d.send("undoRiderReport", { riderId, orderId, report: "DELIVERED" });
  await sync(0);
  expect(shop.notes).toMatchObject([
    { note: expect.stringContaining(trackingToken), customer_note: true },
    { note: expect.stringMatching(/^Delivered at 20/), customer_note: false },
    { note: expect.stringContaining("by mistake"), customer_note: false },
  ]);
  expect(await t.db.shopNote.count()).toBe(0);
});

describe("connecting", () => {
  test("gives the key to a connection whose URL was pasted, and fetches with one that may only read", async () => {
    const pasted = await connectShop(t, "WOOCOMMERCE", d);
    const headers = { "x-wc-webhook-source": `${shop.url}/` };
    await sendAsShop("WOOCOMMERCE", pasted.url, "order.created", woo({ status: "pending" }), SECRET, headers);
    shop.isReadOnly = true;
    shop.orders.push(woo());
    expect((await link()).id).toBe(pasted.id);
    expect(await orders()).toHaveLength(1);
    expect(await connections("syncProblem")).toEqual([
      { syncProblem: expect.stringContaining("Read/Write") },
    ]);
  });

  test("takes the key that the shop posts after its owner's approval, once", async () => {
    const context = { ...t.services, caller: { origin: "https://tiffin.example" } };
    await linkShop(context, linkInput({ key: null }).input);
    const [{ approvalUrl, linked }] = await connections("approvalUrl linked");
    const { pathname, searchParams } = new URL(approvalUrl);
    expect([linked, pathname, searchParams.get("scope")]).toEqual([
      false,
      "/wc-auth/v1/authorize",
      "read_write",
    ]);
    const callback = searchParams.get("callback_url").replace("https://tiffin.example", t.url);
    const body = JSON.stringify({
      key_id: 1,
      consumer_key: KEY.consumerKey,
      consumer_secret: KEY.consumerSecret,
    });
    const post = async (body) => (await fetch(callback, { method: "POST", body })).status;
    expect([await post("{}"), await post(body), await post(body)]).toEqual([400, 200, 404]);
    await sync(0);
    expect(shop.webhooks).toHaveLength(4);
  });

  test.each([
    [() => ({ key: { ...KEY, consumerSecret: "cs_wrong" } }), "input.key", /refuses the key/],
    [() => ({ key: null }), "input.key", /HTTPS/],
    [() => ({ shopUrl: `${shop.url}/menu` }), "input.shopUrl", /does not answer at this address/],
    [() => ({ shopUrl: "ftp://127.0.0.1" }), "input.shopUrl", /Give the shop’s address/],
  ])("names what is wrong, and keeps nothing (%#)", async (more, field, message) => {
    const refusal = await t.admin.refusal(mutation("linkShop", linkInput(more())));
    expect([refusal, await connections("id")]).toMatchObject([
      { field, message: expect.stringMatching(message) },
      [],
    ]);
  });

  test("calls no private address unless the operator allows that", async () => {
    const guarded = { ...t.services, config: { ...t.services.config, allowPrivateWebhooks: false } };
    await expect(linkShop({ ...guarded, caller: { origin: t.url } }, linkInput().input)).rejects.toThrow(
      /private address/,
    );
    await link();
    await requestShopSyncs(guarded);
    await callShops(guarded);
    expect(await connections("syncProblem")).toEqual([
      { syncProblem: expect.stringContaining("private address") },
    ]);
  });
});
