import { getNamedType, getNullableType, isInputObjectType, isLeafType, isListType } from "graphql";
import { describe, expect, test } from "vitest";
import { buildSchema } from "../../api/api.js";
import { searchBackup } from "../../testing/backup-text.js";
import { km, mutation, openDistrict, query } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";
import { SECRET, sendAsShop, shopifyOrder } from "../shops/testing/orders.js";

const t = useServer({ config: { allowPrivateWebhooks: true } });
const erase = async (values) => (await t.admin.ask(mutation("eraseCustomer", values, ""))).result;

/** Mutations whose texts are about the operator, its people or its equipment. */
const NOT_ABOUT_CUSTOMERS = `
  setUp signIn acceptInvitation changePassword invite updatePerson createApiKey createZone updateZone createMerchant
  updateMerchant setMerchantHours createRider updateRider createWebhook updateWebhook createShopConnection setShopSecret setSmsAccount
  linkShop setShopName setMoneyRules subscribeToPush unsubscribeFromPush eraseCustomer copyLastWeek proposeShifts`.split(
  /\s+/,
);
/** Ids and tags, which erasure is documented to keep, and a picture, which is no text. */
const KEPT = ["requestId", "externalId", "needs", "image"];

/** The arguments with `text` in every input that takes text, or undefined if there is none. */
function withText(inputs, text) {
  const entries = inputs.flatMap(({ name, type }) => {
    const inner = getNamedType(type);
    const value = isInputObjectType(inner)
      ? withText(Object.values(inner.getFields()), text)
      : inner.name === "String" && !KEPT.includes(name) && text;
    return value ? [[name, isListType(getNullableType(type)) ? [value] : value]] : [];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

test("a marker in every text input of the schema is gone from a backup, and cannot be put back", async () => {
  const MARKER = "Zoë Quillon";
  const mutations = buildSchema().getMutationType().getFields();
  const planted = new Set();
  async function plant(name, { input, ...values }, text = MARKER) {
    const marked = withText(mutations[name].args, text);
    const args = { ...marked, ...values, ...(input && { input: { ...marked.input, ...input } }) };
    planted.add(name);
    const fields = isLeafType(getNamedType(mutations[name].type))
      ? ""
      : name === "placePin"
        ? "number"
        : "id";
    const { data, errors } = await t.admin.request(mutation(name, args, fields));
    expect(errors, name).toBeUndefined();
    await t.settled();
    return data.result.id;
  }

  const d = await openDistrict(t, { proofOfDelivery: "PIN" });
  const { zoneId, merchantId } = d;
  await d.send("createWebhook", { input: { zoneId, url: `${t.url}/none` } });
  const [riderId, decliner] = [await d.addRider(), await d.addRider()];
  const orderIds = [];
  for (let count = 0; count < 3; count++)
    orderIds.push(
      await plant("placeOrder", { input: { merchantId, to: km(1), customerPhone: "347 555 0199" } }),
    );
  const [orderId, failed, cancelled] = orderIds;
  await plant("updateOrder", { orderId, input: { to: km(1), customerPhone: "3475550199" } }, `${MARKER} 2`);
  await plant("forgetPin", { zoneId });
  await d.act("updateOrder", { orderId: cancelled, input: { to: km(2), doorEstimated: true } });
  await plant("placePin", { token: (await d.order(cancelled)).trackingToken, to: km(1) });
  await d.act("assignOrder", { orderId, riderId: decliner });
  await plant("declineOrder", { orderId, riderId: decliner });
  await plant("cancelOrder", { orderId: cancelled });
  await d.act("assignOrders", { orderIds: [orderId, failed], riderId });
  await d.act("reportPickedUp", { riderId, orderIds: [orderId, failed] });
  await d.refusal("reportDelivered", { riderId, orderId, pin: MARKER, at: t.clock.now() });
  await plant("reportDelivered", { riderId, orderId, cashCollected: 900 });
  await plant("reportFailed", { riderId, orderId: failed });
  await d.act("dismissOrder", { orderId: failed });
  await plant("correctOrderMoney", { orderId, kind: "TIP", amount: 100 }, "Ms Quillon");
  await plant("correctPay", { riderId, amount: 100 }, `Waited for ${MARKER.toUpperCase()}!`);
  await plant("correctFees", { merchantId, amount: 100 }, "Refund to 347-555 01 99");
  await plant("recordCashHandIn", { riderId, amount: 100 });

  const takingText = Object.values(mutations).filter(({ args }) => withText(args, MARKER));
  const unplanted = takingText.map(({ name }) => name).filter((name) => !planted.has(name));
  expect(unplanted.filter((name) => !NOT_ABOUT_CUSTOMERS.includes(name))).toEqual([]);
  const found = () => searchBackup(t, /quillon|347\D?555\D?01\D?99/i);
  expect((await found()).length).toBeGreaterThan(10);

  expect(await erase({ phone: "347 555 0199" })).toBe(3);
  await plant("correctOrderMoney", { orderId, kind: "TIP", amount: 100 });
  await plant("cancelOrder", { orderId: cancelled });
  await plant("reportFailed", { riderId, orderId: failed });
  expect(await found()).toEqual([]);
  const days = { riderId, from: "2026-03-10", to: "2026-03-10" };
  const { entries } = await d.read("riderStatement", days, "entries { note }");
  expect(entries).toContainEqual({ note: "Waited for …!" });
});

test("an order leads to its customer's others, by their number or by their name and address", async () => {
  const d = await openDistrict(t);
  const customer = { customerName: "Ida Marsh", address: "4 Reed Lane" };
  const ids = [];
  for (const input of [
    { ...customer, customerPhone: "347 555 0111" },
    { customerName: "I. Marsh", customerPhone: "+39 3475550111" },
    { customerName: "ida marsh", address: "4 Reed Lane" },
    { ...customer, address: "9 Other Road" },
    { ...customer, customerPhone: "347 555 0222" },
  ]) {
    ids.push(await d.place(input));
    await d.act("cancelOrder", { orderId: ids.at(-1) });
  }
  expect(await erase({ orderId: ids[0], withOtherOrders: true })).toBe(3);
  const names = await Promise.all(ids.map((id) => d.read("order", { id }, "customerName")));
  expect(names.map(({ customerName }) => customerName)).toEqual([null, null, null, "Ida Marsh", "Ida Marsh"]);
});

test("a till that sends an erased order again places nothing, though the order had been corrected", async () => {
  const d = await openDistrict(t);
  const input = { externalId: "7", customerName: "Pia Holt", tip: 100 };
  const orderId = await d.place(input);
  await d.act("updateOrder", { orderId, input: { tip: 200, size: 2 } });
  await d.act("cancelOrder", { orderId });
  await erase({ orderId });
  await d.pass(90);
  expect(await d.place(input)).toBe(orderId);
  expect(await d.place({ ...input, customerName: "Rex Holt" })).not.toBe(orderId);
});

test("other people's notes lose only what surely names the customer, also in an order's history", async () => {
  const [d, elsewhere] = [await openDistrict(t), await openDistrict(t)];
  const [riderId, other, far] = [await d.addRider(), await d.addRider(), await elsewhere.addRider()];
  const [max, zed, orderId] = [
    await d.placeCarried(riderId, { customerName: "Max", address: "12" }),
    await d.placeCarried(riderId, { customerName: "Zed Quorn" }),
    await d.placeCarried(other),
  ];
  for (const id of [max, zed, orderId])
    await d.act("reportDelivered", { riderId: id === orderId ? other : riderId, orderId: id });
  const note = "Max, 12 March, Zed Quorn";
  for (const id of [riderId, far]) await d.act("correctPay", { riderId: id, amount: 1, note });
  const merchantId = await d.addMerchant(km(1), "Bakery");
  await d.act("correctFees", { merchantId, amount: 1, note });
  await d.act("correctOrderMoney", { orderId, kind: "TIP", amount: 1, note: "From Zed Quorn" });
  for (const id of [max, zed]) await erase({ orderId: id });
  const noteOf = async (where) =>
    (await t.db.moneyEntry.findFirst({ where: { ...where, orderId: null } })).note;
  expect(await Promise.all([{ riderId }, { merchantId }, { riderId: far }].map(noteOf))).toEqual([
    "…, 12 March, …",
    "Max, 12 March, …",
    note,
  ]);
  const { events } = await d.read("order", { id: orderId }, "events { detail }");
  expect(events.at(-1).detail).toMatch(/0.01 EUR · From …$/);
});

describe("a shop", () => {
  async function erasedInShop(name, phone, { disconnectsFirst = false } = {}) {
    const d = await openDistrict(t);
    const { merchantId } = d;
    const connect = () =>
      d.send("createShopConnection", { input: { merchantId, kind: "SHOPIFY", secret: SECRET } }, "id url");
    const first = shopifyOrder(t.clock.now(), km(1));
    const order = { ...first, shipping_address: { ...first.shipping_address, name, phone } };
    const connection = await connect();
    async function send(more = {}, { url } = connection, topic = "orders/updated") {
      await d.pass(1);
      await sendAsShop("SHOPIFY", url, topic, { ...order, updated_at: t.clock.now().toISOString(), ...more });
      await t.settled();
    }
    await send();
    await send({ id: 2, financial_status: "pending" });
    await send({}, connection, "customers/update");
    const orders = () => t.db.order.findMany({ where: { merchantId } });
    await d.act("cancelOrder", { orderId: (await orders())[0].id });
    if (disconnectsFirst)
      await t.admin.ask(mutation("deleteShopConnection", { connectionId: connection.id }, ""));
    await erase({ orderId: (await orders())[0].id, withOtherOrders: true });
    return { ...d, connect, connection, shopSends: send, orders };
  }

  test("brings nobody back with later messages, with older orders, or after it is connected again", async () => {
    const { shopSends, connection, connect, orders, read, merchantId } = await erasedInShop(
      "Una Brightwell",
      "347 555 0333",
    );
    await shopSends({}, connection, "refunds/create");
    await shopSends({ line_items: "unreadable" });
    await shopSends({ note: "Brightwell again" });
    await shopSends({ id: 2 });
    await shopSends({ id: 3, created_at: "2025-01-01T12:00:00Z" });
    const { nodes } = await read("shopMessages", { merchantId }, "nodes { outcome }");
    expect(nodes.slice(0, 3).map(({ outcome }) => outcome)).toEqual(["TOO_OLD", "ERASED", "ERASED"]);
    expect(await searchBackup(t, /brightwell|555.?0333/i)).toEqual([]);

    await t.admin.ask(mutation("deleteShopConnection", { connectionId: connection.id }, ""));
    await shopSends({}, await connect(), "orders/paid");
    expect(await searchBackup(t, /brightwell|555.?0333/i)).toEqual([]);
    expect(await orders()).toHaveLength(1);
  });

  test("that was disconnected before the erasure brings nobody back", async () => {
    const { shopSends, connect } = await erasedInShop("Wen Larkspur", "347 555 0666", {
      disconnectsFirst: true,
    });
    await shopSends({}, await connect());
    expect(await searchBackup(t, /larkspur/i)).toEqual([]);
  });

  test("keeps no unpaid order of a customer who gave no number", async () => {
    await erasedInShop("Yan Mossgrove", null);
    expect(await searchBackup(t, /mossgrove/i)).toEqual([]);
  });

  test("still delivers what that customer orders afterwards, and what a second shop numbers alike", async () => {
    const { shopSends, connect, orders } = await erasedInShop("Vic Oldacre", "347 555 0444");
    await shopSends({ id: 4, created_at: t.clock.now().toISOString() });
    await shopSends({}, await connect());
    expect(await orders()).toHaveLength(3);
  });
});

test("a rider reads a customer's details while the order is in hand and shortly after, and then by no path", async () => {
  const d = await openDistrict(t);
  const riderId = await d.addRider();
  const customer = {
    customerName: "Tam Verey",
    customerPhone: "347 555 0555",
    address: "8 Mill Yard",
    to: km(1.234),
  };
  const orderId = await d.placeCarried(riderId, customer);
  await d.act("reportDelivered", { riderId, orderId });
  const rider = await t.as("RIDER", { riderId });
  const FIELDS = "nodes { customerName customerPhone internationalPhone address trackingUrl to { lat } }";
  const list = async (more) =>
    (await rider.ask(query("orders", { zoneId: d.zoneId, ...more }, FIELDS))).result.nodes;

  await d.pass(10);
  expect(await list({ search: "Verey" })).toMatchObject([
    { customerName: "Tam Verey", to: { lat: km(1.234).lat } },
  ]);
  await d.pass(30);
  expect(await list()).toEqual([
    {
      customerName: null,
      customerPhone: null,
      internationalPhone: null,
      address: null,
      trackingUrl: null,
      to: { lat: 45.01 },
    },
  ]);
  for (const search of ["Verey", "347 555 0555", "Mill Yard"]) expect(await list({ search })).toEqual([]);
  expect((await rider.refusal(`{ proofImage(orderId: "${orderId}") }`)).code).toBe("FORBIDDEN");
  expect(await d.read("order", { id: orderId }, "customerName")).toEqual({ customerName: "Tam Verey" });
});
