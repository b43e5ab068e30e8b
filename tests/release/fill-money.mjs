// What is stored from 0.2 on: money, shops, proof, bookings, breaks, pushes and texts.
import { createECDH, createHmac, randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import sharp from "sharp";

const SECRET = "an invented shop secret";

async function openZone({ send, create, wait, near, clock, zone }, name) {
  const zoneId = await zone(name);
  const feeRule = { base: 450, bands: [{ overKm: 1, extra: 100 }] };
  const payRule = { perDelivery: 200, perKm: 100, perHour: 600, perWaitMinute: 10 };
  await send("setMoneyRules", { zoneId, input: { feeRule, payRule } });
  const merchantId = await create("Merchant", { zoneId, name: "Trattoria", at: near(0, 0) });
  const riders = [];
  for (const riderName of ["Gil", "Hal"]) {
    riders.push(await create("Rider", { zoneId, name: riderName, at: near(5, 5) }));
    await send("setOnDuty", { riderId: riders.at(-1), onDuty: true });
  }
  const input = { merchantId, kind: "SHOPIFY", secret: SECRET };
  const { url } = await send("createShopConnection", { input }, "{ url }");
  const place = async (more) =>
    (await send("placeOrder", { input: { merchantId, to: near(12, 4), ...more } })).id;

  async function carry(more, riderId = riders[0]) {
    const orderId = await place(more);
    await send("assignOrder", { orderId, riderId });
    await send("reportArrived", { orderId, riderId, kind: "PICKUP" });
    await wait(5);
    await send("reportPickedUp", { orderIds: [orderId], riderId });
    await wait(4);
    return { orderId, riderId };
  }

  async function shopSends(id, customer, more) {
    const [time, { lat, lon }] = [clock.now().toISOString(), near(6, 6)];
    const body = JSON.stringify({
      ...{ id, name: `#${id}`, created_at: time, updated_at: time, financial_status: "paid" },
      ...{ currency: "EUR", total_price: "23.50", total_outstanding: "0.00", payment_gateway_names: [] },
      shipping_address: { ...customer, address1: "Via Finta 90", latitude: lat, longitude: lon },
      line_items: [{ name: "Gnocchi", quantity: 1, current_quantity: 1, requires_shipping: true }],
      shipping_lines: [{ code: "Local Delivery", title: "Local Delivery" }],
      ...more,
    });
    const signature = createHmac("sha256", SECRET).update(body).digest("base64");
    const headers = { "x-shopify-topic": "orders/updated", "x-shopify-hmac-sha256": signature };
    await fetch(url, { method: "POST", headers, body });
    await wait(1);
  }
  return { zoneId, merchantId, riders, place, carry, shopSends };
}

export async function fillMoneyAndShops(tools) {
  const { request, send, wait, inMinutes, hooks } = tools;
  const { zoneId, merchantId, riders, place, carry, shopSends } = await openZone(tools, "Porto");
  const [gil, hal] = riders;
  await send("setMerchantFeeRule", { merchantId, input: { base: 500, bands: [] } });
  const undone = await carry({ cashToCollect: 3000, tip: 200 });
  await send("reportDelivered", undone);
  await send("undoRiderReport", { ...undone, report: "DELIVERED" });
  await send("reportDelivered", { ...undone, cashCollected: 2900, requestId: "tap-2" });
  const retried = await carry();
  await send("reportFailed", retried);
  await send("retryOrder", { orderId: retried.orderId, cookAgain: false });
  await send("reportDelivered", retried);
  await send("recordCashHandIn", { riderId: gil, amount: 1000, note: "At the depot" });
  await send("correctPay", { riderId: gil, amount: 300, note: "Rain" });
  await send("correctFees", { merchantId, amount: -100 });

  const proof = (proofOfDelivery) => send("updateMerchant", { merchantId, input: { proofOfDelivery } });
  await proof("PHOTO");
  const image = await sharp({ create: { width: 8, height: 8, channels: 3, background: "teal" } })
    .jpeg()
    .toBuffer();
  await send("reportDelivered", { ...(await carry()), image: image.toString("base64") });
  await proof("PIN");
  await send("reportDelivered", { ...(await carry()), pin: "12" }).catch(() => {});

  const cancelled = await place();
  await send("assignOrder", { orderId: cancelled, riderId: hal });
  await send("cancelOrder", { orderId: cancelled });
  await send("reportPickedUp", { orderIds: [cancelled], riderId: hal }).catch(() => {});
  await send("takeBreak", { riderId: hal, minutes: 200 });
  await send("createTrackerLink", { riderId: gil }, "{ url }");
  await place({ deliverFrom: inMinutes(24 * 60), needs: ["fridge"], maxBagMinutes: 30 });
  await shopSends(1, { name: "Shopper 1", phone: "347 555 0901" });
  await shopSends(2, { name: "Shopper 2", phone: "347 555 0902" }, { financial_status: "pending" });

  const account = {
    accountSid: `AC${"0".repeat(32)}`,
    authToken: "invented",
    sender: "Porto",
    language: "en",
  };
  await send("setSmsAccount", { zoneId, input: account }, "{ sender }");
  await request("{ pushPublicKey }");
  const { secret } = await send(
    "createApiKey",
    { input: { name: "Board", role: "DISPATCHER", zoneIds: [zoneId] } },
    "{ secret }",
  );
  const keys = {
    p256dh: createECDH("prime256v1").generateKeys("base64url"),
    auth: randomBytes(16).toString("base64url"),
  };
  await send("subscribeToPush", { input: { endpoint: `${hooks}/up`, ...keys } }, "", secret);
  // Alerts are looked for by real time.
  await Promise.all([wait(30), sleep(16_000)]);
}

/** A zone with what 0.2 got wrong. Its answers are not kept, and the test says what they must become. */
export async function fillWrongRecords(tools) {
  const { request, send, wait } = tools;
  const { zoneId, riders, carry, shopSends } = await openZone(tools, "Navigli");
  const correct = ({ orderId }, kind, amount, note = null) =>
    send("correctOrderMoney", { orderId, kind, amount, note });
  async function deliver(more) {
    const carried = await carry(more);
    await send("reportDelivered", carried);
    return carried;
  }

  const corrected = await deliver({ cashToCollect: 3000, tip: 100, customerName: "Erased 1" });
  await correct(corrected, "CASH_COLLECTED", -500, "Erased 1 was short");
  await correct(corrected, "TIP", 50);
  await send("eraseCustomer", { orderId: corrected.orderId }, "");

  const redelivered = await deliver({ cashToCollect: 3000 });
  await correct(redelivered, "CASH_COLLECTED", -1000);
  await send("undoRiderReport", { ...redelivered, report: "DELIVERED" });
  await send("reportDelivered", { ...redelivered, cashCollected: 2000 });

  const putRight = await deliver({ cashToCollect: 3000 });
  await correct(putRight, "CASH_COLLECTED", -1000);
  await send("undoRiderReport", { ...putRight, report: "DELIVERED" });
  await send("reportDelivered", { ...putRight, cashCollected: 2000 });
  await correct(putRight, "CASH_COLLECTED", 1000);

  const cancelled = await deliver({ tip: 300 });
  await correct(cancelled, "TIP", -100);
  await send("undoRiderReport", { ...cancelled, report: "DELIVERED" });
  await send("cancelOrder", { orderId: cancelled.orderId });

  const handedOver = { orderId: (await carry()).orderId, riderId: riders[1] };
  await send("handOverOrder", handedOver);
  await wait(5);
  await send("reportDelivered", handedOver);

  const shopper = { name: "Erased 2", phone: "347 555 0903" };
  await shopSends(3, shopper);
  const { data } = await request(`{ orders(zoneId: "${zoneId}", search: "Erased 2") { nodes { id } } }`);
  await send("cancelOrder", { orderId: data.orders.nodes[0].id });
  await send("eraseCustomer", { phone: shopper.phone }, "");
  await shopSends(3, shopper, { note: "Again" });
  return { zoneId, corrected, redelivered, putRight, cancelled, handedOver };
}
