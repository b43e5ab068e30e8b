import { z } from "zod";
import { decimal, joined, shopId, text, type ShopHold, type ShopPlatform } from "./platform.js";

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
  phone: text,
  shipping_address: contact,
  billing_address: contact,
  line_items: z
    .array(
      z.object({
        name: text,
        title: text,
        quantity: z.number(),
        current_quantity: z.number().nullish(),
        requires_shipping: z.boolean().default(true),
      }),
    )
    .default([]),
  shipping_lines: z.array(z.object({ code: text, title: text, price: decimal })).default([]),
});
type Order = z.output<typeof orderSchema>;

const isCashOnDelivery = (order: Order) =>
  order.payment_gateway_names.some((name) =>
    /cash.on.delivery|\bcod\b|contra.?(reembolso|entrega)|货到付款/i.test(name),
  );

function holdOf(order: Order): ShopHold | undefined {
  const { financial_status: payment = "", shipping_lines, shipping_address } = order;
  if (order.cancelled_at || ["refunded", "voided"].includes(payment)) return "CANCELLED";
  if (!order.line_items.some((item) => item.requires_shipping)) return "DIGITAL";
  // Local pickup has no shipping address, and a free line named after the shop's location. A sale at the till has no line.
  const isNamedPickup = shipping_lines.some(({ code, title }) =>
    /pick.?up|collect/i.test(`${code} ${title}`),
  );
  const isNamedDelivery = shipping_lines.some(
    ({ code, title, price }) => price > 0 || /deliver|ship/i.test(`${code} ${title}`),
  );
  if (isNamedPickup || (!shipping_address && !isNamedDelivery)) return "COLLECTION";
  if (order.fulfillment_status === "fulfilled") return "FULFILLED";
  return ["paid", "authorized", "partially_refunded"].includes(payment) || isCashOnDelivery(order)
    ? undefined
    : "UNPAID";
}

export const shopify: ShopPlatform = {
  name: "Shopify",
  topics: ["Order creation", "Order update", "Order cancellation"],
  signatureHeader: "x-shopify-hmac-sha256",
  topicHeader: "x-shopify-topic",
  readOrder(body, topic) {
    // An edit also comes as `orders/updated`, which unlike `orders/edited` has the whole order.
    if (!topic.startsWith("orders/") || topic === "orders/edited") return undefined;
    if (topic === "orders/delete") {
      const { id } = z.object({ id: shopId }).parse(body);
      return { id, name: id, hold: "CANCELLED", details: {} };
    }
    const order = orderSchema.parse(body);
    const to = order.shipping_address?.address1 ? order.shipping_address : order.billing_address;
    const items = order.line_items
      .map((item) => ({ ...item, count: item.current_quantity ?? item.quantity }))
      .filter(({ count, requires_shipping }) => count > 0 && requires_shipping);
    const isOwing = isCashOnDelivery(order) && order.financial_status !== "paid";
    return {
      id: order.id,
      name: order.name?.replace(/^#/, "") ?? order.id,
      modifiedAt: order.updated_at,
      createdAt: order.created_at,
      orderedAt: topic === "orders/paid" ? order.updated_at : order.created_at,
      hold: holdOf(order),
      details: {
        address: to?.address1 && joined([to.address1, to.address2, to.zip, to.city], ", "),
        customerName: to?.name ?? joined([to?.first_name, to?.last_name], " "),
        customerPhone: to?.phone ?? order.phone ?? order.billing_address?.phone,
        note: order.note,
        items: joined(
          items.map(({ count, name, title }) => `${count} × ${name ?? title}`),
          "\n",
        ),
      },
      at: to?.latitude && to.longitude ? { lat: to.latitude, lon: to.longitude } : undefined,
      money: {
        currency: order.currency,
        cashToCollect: isOwing ? (order.total_outstanding ?? order.total_price) : 0,
        tip: order.total_tip_received,
      },
    };
  },
};
