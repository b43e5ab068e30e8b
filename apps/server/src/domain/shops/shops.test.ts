import { describe, expect, test } from "vitest";
import { shopifyOrder, wooFields, wooOrder } from "../../services/shops/testing/orders.js";
import { deliveryOf, timingOf } from "./delivery.js";
import { ShopNames } from "./names.js";
import { shopify } from "./shopify.js";
import { troubleOf } from "./trouble.js";
import { woocommerce } from "./woocommerce.js";

/** A Thursday evening in Vancouver, when it is already Friday in UTC. */
const NOW = new Date("2026-11-19T21:40:00-08:00");
const ZONE = { timeZone: "America/Vancouver", currency: "EUR", settings: {} };
const unix = (time) => String(Date.parse(time) / 1000);
const local = (time) => new Date(`2026-11-${time}-08:00`);

function read(platform, topic, order, corrections = [], zone = ZONE) {
  const names = new ShopNames(corrections);
  return { ...deliveryOf(zone, platform.readOrder(order, topic, names), names, NOW), seen: names.seen };
}
const woo = (more, ...rest) =>
  read(woocommerce, "order.updated", wooOrder(NOW, "1 Mill Lane", more), ...rest);
const fromShopify = (more) => read(shopify, "orders/updated", shopifyOrder(NOW, { lat: 1, lon: 1 }, more));

describe("the time for which an order is wanted", () => {
  const day = { kind: "DAY", from: local("21T00:00"), to: local("21T23:59") };
  const slot = (from, to?) => ({ kind: "WINDOW", from: local(from), to: to && local(to) });
  const orderable = (time, shown, hour = "") => ({
    _orderable_order_timestamp: unix(time),
    orderable_order_date: shown,
    orderable_order_time: hour,
  });
  const foodStore = (date, time) => ({ _wfs_service_date: date, _wfs_service_time: time });
  const orddd = { _orddd_lite_timestamp: unix("2026-11-21T00:00Z") };

  test.each([
    ["Orderable's classic checkout", orderable("2026-11-21T00:00-08:00", "November 21, 2026"), day],
    ["its block checkout", orderable("2026-11-21T00:00Z", "November 21, 2026"), day],
    ["that, in a format that cannot be read", orderable("2026-11-21T00:00Z", "the 325th day"), day],
    [
      "today, as soon as possible",
      orderable("2026-11-19T00:00-08:00", "November 19, 2026 (As soon as possible)"),
      undefined,
    ],
    ["today in the block checkout", orderable("2026-11-19T00:00Z", "November 19, 2026"), undefined],
    ["an hour that is midnight in UTC", orderable("2026-11-21T16:00-08:00", "", "4:00 pm"), slot("21T16:00")],
    [
      "that hour beside a block day",
      orderable("2026-11-21T00:00Z", "21 Nov 2026", "4:00 pm"),
      slot("21T16:00"),
    ],
    ["a slot", orderable("2026-11-21T18:00Z", "", "6:00 pm &ndash; 6:30 pm"), slot("21T18:00", "21T18:30")],
    ["Food Store", foodStore("2026-11-21", "7:15pm"), slot("21T19:15")],
    ["its time alone", foodStore("undefined", "22:30"), slot("19T22:30")],
    ["a slot after midnight", foodStore("2026-11-19", "00:30"), slot("20T00:30")],
    ["a slot across midnight", foodStore("2026-11-21", "23:30 - 00:30"), slot("21T23:30", "22T00:30")],
    ["as soon as possible in German", foodStore("2026-11-19", "So schnell wie möglich"), undefined],
    ["that, with a guess at the wait", foodStore("Today", "ASAP, about 45 min"), undefined],
    ["an hour today", foodStore("", "Heute 22:00 - 23:00"), slot("19T22:00", "19T23:00")],
    ["an hour tomorrow", foodStore("", "Tomorrow, 6:00 PM - 7:00"), slot("20T18:00", "20T19:00")],
    ["a part of today", foodStore("2026-11-19", "Late"), { kind: "UNREADABLE", text: "2026-11-19, Late" }],
    ["a part of a later day", foodStore("2026-11-21", "Evening"), { ...day, text: "Evening" }],
    ...["18:00 - 19:00 Uhr", "18h-19h", "de 18:00 a 19:00", "entre 18h00 et 19h00"].map((text) => [
      text,
      foodStore("2026-11-21", text),
      slot("21T18:00", "21T19:00"),
    ]),
    ["a midnight with an offset", foodStore("2026-11-21T08:00:00.000Z", "18:00"), slot("21T18:00")],
    ["an hour with an offset", foodStore("2026-11-22T02:00:00Z", ""), slot("21T18:00")],
    ["a field that was left at 0", { ...orddd, _orddd_lite_timeslot_timestamp: "0" }, day],
    ["a day with no year", foodStore("Saturday, 21 November", "18:00 (+ $2.00)"), slot("21T18:00")],
    ["a day in words", foodStore("Saturday", "18:00"), { kind: "UNREADABLE", text: "Saturday, 18:00" }],
    ["Order Delivery Date's day", orddd, day],
    ["its slot", { ...orddd, _orddd_time_slot: "09:00 - 12:00" }, slot("21T09:00", "21T12:00")],
    [
      "its slot's own time",
      { ...orddd, _orddd_lite_timeslot_timestamp: unix("2026-11-21T08:00Z") },
      slot("21T08:00"),
    ],
  ])("%s", (_name, fields, wanted) => {
    expect(woo(wooFields(fields)).wanted).toEqual(wanted);
  });

  test("a shop's midnight is its day, though the shop's clock is an hour from the zone's", () => {
    const fields = wooFields({ _orderable_order_timestamp: unix("2026-11-21T00:00-07:00") });
    expect(woo({ ...fields, date_created: "2026-11-19T22:40:00" }).wanted).toEqual(day);
  });

  test.each(["2026/12/01", "12/01/2026", "01/12/2026", "Dec 1, 2026"])("Shopify's %s", (value) => {
    const note_attributes = [
      { name: "Delivery-Date", value },
      { name: "Delivery Time", value: "1:30 PM - 2:00 PM" },
    ];
    expect(fromShopify({ note_attributes }).wanted.from).toEqual(new Date("2026-12-01T13:30-08:00"));
  });

  test("another field is listed if it holds a time, and read once it is named", () => {
    const fields = wooFields({ tag: "21.11.2026", uhr: "18.30 Uhr", fee: "12.50", born: "1990-01-01" });
    const { wanted, seen } = woo(fields);
    expect([wanted, seen.filter(({ kind }) => kind === "FIELD").map(({ name }) => name)]).toEqual([
      undefined,
      ["tag", "uhr"],
    ]);
    const named = [
      { kind: "FIELD", name: "tag", correction: "WANTED_DAY" },
      { kind: "FIELD", name: "uhr", correction: "WANTED_TIME" },
    ];
    expect(woo(fields, named).wanted).toEqual(slot("21T18:30"));
  });

  test("a time in unknown words is left to a person, until the merchant says that it means now", () => {
    const [name, fields] = ["Heti kun ehditte", wooFields(foodStore("2026-11-19", "Heti kun ehditte"))];
    expect(woo(fields)).toMatchObject({
      wanted: { kind: "UNREADABLE" },
      seen: expect.arrayContaining([{ kind: "TIME", name, guess: "ASK" }]),
    });
    expect(woo(fields, [{ kind: "TIME", name, correction: "NOW" }]).wanted).toBeUndefined();
  });

  test("a window that has opened means now, but a day that has begun still needs its hour", () => {
    expect(timingOf(slot("19T21:30", "19T22:00"), NOW)).toEqual({ deliverFrom: null, timeUnclear: false });
    expect(timingOf(day, local("21T09:00"))).toMatchObject({
      deliverFrom: local("21T09:00"),
      timeUnclear: true,
    });
  });
});

describe("WooCommerce", () => {
  const method = (method_id, method_title) => ({ shipping_lines: [{ method_id, method_title }] });
  const paid = { date_paid_gmt: "2026-11-20T05:40:00" };

  test.each([
    ["COLLECTION", method("orderable_pickup", "At the counter")],
    ["COLLECTION", method("flat_rate", "Selbstabholung")],
    ["COLLECTION", wooFields({ _orderable_table_id: "12" })],
    ["COLLECTION", wooFields({ _wfs_service_type: "pickup" })],
    ["COLLECTION", wooFields({ wpc_pro_order_time: "Pickup" })],
    [undefined, wooFields({ _orderable_table_id: "0", wpc_pro_order_time: "Delivery" })],
    ["CARRIER", method("flat_rate", "DHL Paket")],
    [undefined, method("flat_rate", "Soups to your door")],
    [undefined, { status: "in-the-oven", ...paid }],
    [undefined, { status: "in-the-oven", payment_method: "cod" }],
    ["UNPAID", { status: "in-the-oven" }],
    ["FULFILLED", { status: "delivered", ...paid }],
    ["UNPAID", { status: "failed", ...paid }],
    ["ON_HOLD", { status: "on-hold", payment_method: "cod" }],
  ])("%s: %j", (hold, more) => {
    expect(woo(more).hold).toBe(hold);
  });

  test("cash is what has not been refunded, and a tip is known in other languages", () => {
    const fee_lines = ["Trinkgeld (10%)", "Pourboire", "Multiple bags"].map((name) => ({
      name,
      total: "1.50",
    }));
    const refunds = [{ total: "-8.93" }, { total: "-0.07" }];
    const { details, seen } = woo({ payment_method: "cod", fee_lines, refunds });
    expect(details).toMatchObject({ cashToCollect: 1450, tip: 300 });
    expect(seen).toContainEqual({ kind: "FEE", name: "Trinkgeld", guess: "TIP" });
  });

  test("a gateway that is only called cash has been paid", () => {
    const kiosk = { payment_method: "kiosk_voucher", payment_method_title: "Efectivo", ...paid };
    expect(woo(kiosk).details.cashToCollect).toBeNull();
  });

  test("options reach the ticket once, as text", () => {
    const option = (key, value, display_key = key) => ({ key, value, display_key, display_value: value });
    const line_items = [
      {
        name: "Fish &amp; chips - Large",
        quantity: 1,
        meta_data: [option("size", "Large"), option("_stock", "1")],
      },
      {
        name: "Large pie",
        quantity: 2,
        meta_data: [
          option("side", "Large", "Side"),
          option("Allergy", "<p>Nuts &lt;b&gt;</p>"),
          option("_addon_items", [{ name: "Gravy" }, { name: "Peas" }]),
          option("settings", { id: 3 }),
        ],
      },
    ];
    expect(woo({ line_items, customer_note: "Tea &lt;3 R&D" }).details).toMatchObject({
      note: "Tea <3 R&D",
      items:
        "#727\n1 × Fish & chips - Large\n2 × Large pie\n– Side: Large\n– Allergy: Nuts <b>\n– Gravy, Peas",
    });
  });
});

describe("Shopify", () => {
  const method = (title, more = {}) => ({ shipping_lines: [{ code: title, title, price: "0.00" }], ...more });

  test.each([
    ["COLLECTION", method("Flagship Store", { shipping_address: null })],
    ["CARRIER", method("UPS® Ground")],
    [undefined, method("Courier Collective")],
    ["COLLECTION", method("Click & Collect")],
  ])("%s: %j", (hold, more) => {
    expect(fromShopify(more).hold).toBe(hold);
  });

  test.each([
    ["Nachnahme", 2350],
    ["Efectivo", 2350],
    ["Paiement à la livraison", 2350],
    ["货到付款", 2350],
    ["Cash App Pay", null],
    ["Cashfree", null],
  ])("%s leaves %j to collect", (name, cashToCollect) => {
    const order = { financial_status: "pending", total_outstanding: "23.50", payment_gateway_names: [name] };
    expect(fromShopify(order)).toMatchObject({
      hold: cashToCollect ? undefined : "UNPAID",
      details: { cashToCollect },
    });
  });

  test.each(["0.00", "2.00"])(
    "properties reach the ticket, and a tip counts once beside %s",
    (total_tip_received) => {
      const properties = [
        { name: "Allergy", value: "Sesame" },
        { name: "_bundle", value: "7" },
        { name: "Gift note", value: "" },
      ];
      const line_items = [
        { name: "Ramen", quantity: 1, properties },
        { name: "Trinkgeld", quantity: 1, price: "2.00", requires_shipping: false },
      ];
      expect(fromShopify({ line_items, total_tip_received }).details).toMatchObject({
        items: "#1001\n1 × Ramen\n– Allergy: Sesame",
        tip: 200,
      });
    },
  );
});

test.each([
  [null, {}, 23 * 60, 4],
  ["QUIET", {}, 25 * 60, 0],
  ["QUIET", {}, 90, 5],
  [null, {}, 30, 20],
  [null, { consumerKey: "ck_1" }, 25 * 60, 20],
  [null, { consumerKey: "ck_1", failingSince: local("19T21:39") }, 0, 0],
  ["UNREACHABLE", { consumerKey: "ck_1", failingSince: local("19T21:30") }, 0, 0],
  ["BAD_SIGNATURE", { badSignatureAt: NOW }, 0, 0],
])(
  "a shop's trouble is %s with %j, after %i min that usually bring %i orders",
  (trouble, connection, minutes, usualOrders) => {
    expect(troubleOf(connection, { lastHeardAt: new Date(+NOW - minutes * 60_000), usualOrders }, NOW)).toBe(
      trouble,
    );
  },
);

test.each([
  [0, 900_000],
  [null, 90_000_000],
])("cash is counted in the zone's own decimals (%s)", (currencyDigits, cashToCollect) => {
  const zone = { ...ZONE, currency: "IRR", currencyDigits };
  const { details } = woo({ currency: "IRR", total: "900000", payment_method: "cod" }, [], zone);
  expect(details.cashToCollect).toBe(cashToCollect);
});

test.each([
  ["storniert", "CANCELLED"],
  ["entregado", "FULFILLED"],
  ["to-be-shipped", undefined],
])("the kitchen's status %s", (status, hold) => {
  expect(woo({ status, payment_method: "cod" }).hold).toBe(hold);
});

test.each([
  [{ title: "Priority Mail", source: "usps", price: "8.00" }, "CARRIER"],
  [{ title: "Flagship Store", price: "0.00" }, "COLLECTION"],
  [{ title: "Store delivery", price: "0.00" }, undefined],
])("Shopify's %j, with a shipping address", (method, hold) => {
  expect(fromShopify({ shipping_lines: [method] }).hold).toBe(hold);
});

test("an option that is ticked, or that has parts, reaches the ticket", () => {
  const { meta_data } = wooFields({ "No nuts": true, Cutlery: false, Allergies: { a: "Egg", b: "Soy" } });
  expect(woo({ line_items: [{ name: "Dal", quantity: 1, meta_data }] }).details.items).toBe(
    "#727\n1 × Dal\n– No nuts: ✓\n– Allergies: Egg, Soy",
  );
});
