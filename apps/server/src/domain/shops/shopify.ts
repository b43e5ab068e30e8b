import { z } from "zod";
import { hasHmac } from "../../platform/security/tokens.js";
import { guessFromWords, type ShopNames } from "./names.js";
import type { ShopHold, ShopPlatform } from "./platform.js";
import { isMarkedForCollection } from "./plugin-fields.js";
import { decimal, fieldsOf, itemText, joined, line, shopId, sum, text } from "./values.js";

const time = text.transform((value) => (value ? new Date(value) : undefined)).pipe(z.date().optional());
const degrees = z.coerce.number().nullish();
const contact = z
  .object({
    name: text,
    first_name: text,
    last_name: text,
    address1: text,
    address2: text,
    city: text,
    zip: text,
    phone: text,
    latitude: degrees,
    longitude: degrees,
  })
  .nullish();

const namedValues = z.array(z.object({ name: line, value: line })).catch([]);

const orderSchema = z.object({
  id: shopId,
  name: text,
  created_at: time,
  updated_at: time,
  cancelled_at: time,
  financial_status: text,
  fulfillment_status: text,
  currency: z.string(),
  total_price: decimal,
  total_outstanding: z.coerce.number().nullish(),
  total_tip_received: decimal,
  payment_gateway_names: z.array(z.string()).default([]),
  note: text,
  note_attributes: namedValues,
  phone: text,
  shipping_address: contact,
  billing_address: contact,
  line_items: z
    .array(
      z.object({
        name: text,
        title: text,
        price: decimal,
        properties: namedValues,
        quantity: z.number(),
        current_quantity: z.number().nullish(),
        requires_shipping: z.boolean().default(true),
      }),
    )
    .default([]),
  shipping_lines: z.array(z.object({ code: text, title: text, source: text, price: decimal })).default([]),
});
type Order = z.output<typeof orderSchema>;

const LOCATION = /\b(?:store|shop|restaurant|filiale|tienda|magasin|boutique)\b/i;

function methodHoldOf({ line_items, shipping_lines, shipping_address }: Order, names: ShopNames) {
  if (!line_items.some((item) => item.requires_shipping)) return "DIGITAL";
  // Local pickup has no shipping address, and a free line named after the shop's location. A sale at the till has no line.
  if (shipping_lines.length === 0 && !shipping_address) return "COLLECTION";
  return shipping_lines
    .map(({ code = "", title = code, source = "", price }) => {
      const isAtLocation = price === 0 && (!shipping_address || LOCATION.test(title));
      const guess =
        guessFromWords(source, "CARRIER") ??
        guessFromWords(`${code} ${title}`, "COLLECTION", "CARRIER", "DELIVERY") ??
        (isAtLocation ? "COLLECTION" : "DELIVERY");
      return names.meaningOf("METHOD", title, guess);
    })
    .find((meaning) => meaning !== "DELIVERY");
}

function holdOf(order: Order, isCash: boolean, method: ShopHold | undefined): ShopHold | undefined {
  const { financial_status: payment = "" } = order;
  if (order.cancelled_at || ["refunded", "voided"].includes(payment)) return "CANCELLED";
  if (method) return method;
  if (order.fulfillment_status === "fulfilled") return "FULFILLED";
  return ["paid", "authorized", "partially_refunded"].includes(payment) || isCash ? undefined : "UNPAID";
}

export const shopify: ShopPlatform = {
  name: "Shopify",
  topics: ["Order creation", "Order update", "Order cancellation"],
  canLink: false,
  isSigned: (body, header, secret) => hasHmac(body, secret, header("x-shopify-hmac-sha256")),
  readHeaders(header) {
    const domain = header("x-shopify-shop-domain");
    return { topic: header("x-shopify-topic"), shopUrl: domain && `https://${domain}` };
  },
  readOrder(body, topic, names) {
    // An edit also comes as `orders/updated`, which unlike `orders/edited` has the whole order.
    if (!topic.startsWith("orders/") || topic === "orders/edited") return undefined;
    if (topic === "orders/delete") {
      const { id } = z.object({ id: shopId }).parse(body);
      return { id, name: id, hold: "CANCELLED", details: {} };
    }
    const order = orderSchema.parse(body);
    const to = order.shipping_address?.address1 ? order.shipping_address : order.billing_address;
    const fields = fieldsOf(order.note_attributes);
    const lines = order.line_items
      .map((item) => ({
        ...item,
        name: item.name ?? item.title,
        count: item.current_quantity ?? item.quantity,
      }))
      .filter(({ count }) => count > 0);
    const items = lines.filter((item) => item.requires_shipping);
    // Shopify's own tip is in `total_tip_received` as well. An app's is only a line.
    const tips = lines.filter(
      ({ name = "", requires_shipping }) =>
        !requires_shipping && names.meaningOf("FEE", name, guessFromWords(name, "TIP")) === "TIP",
    );
    const isCash = order.payment_gateway_names
      .map((name) => names.meaningOf("PAYMENT", name, guessFromWords(name, "CASH")))
      .includes("CASH");
    const price = order.total_outstanding ?? order.total_price;
    return {
      id: order.id,
      name: order.name?.replace(/^#/, "") ?? order.id,
      modifiedAt: order.updated_at,
      createdAt: order.created_at,
      orderedAt: topic === "orders/paid" ? order.updated_at : order.created_at,
      hold: holdOf(order, isCash, isMarkedForCollection(fields) ? "COLLECTION" : methodHoldOf(order, names)),
      details: {
        address: to?.address1 && joined([to.address1, to.address2, to.zip, to.city], ", "),
        customerName: to?.name ?? joined([to?.first_name, to?.last_name], " "),
        customerPhone: to?.phone ?? order.phone ?? order.billing_address?.phone,
        note: order.note,
        items: joined(
          items.map(({ count, name, properties }) => itemText(count, name, properties)),
          "\n",
        ),
      },
      streetAddress: to?.address1 && joined([to.address1, to.zip, to.city], ", "),
      at: to?.latitude && to.longitude ? { lat: to.latitude, lon: to.longitude } : undefined,
      money: {
        currency: order.currency,
        price,
        isCash,
        cashToCollect: isCash && order.financial_status !== "paid" ? price : 0,
        tip: Math.max(order.total_tip_received, sum(tips.map(({ price, count }) => price * count))),
      },
      fields,
    };
  },
};
