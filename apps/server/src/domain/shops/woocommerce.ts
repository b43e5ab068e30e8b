import { z } from "zod";
import { decimal, joined, shopId, text, type ShopHold, type ShopPlatform } from "./platform.js";

/** Its `_gmt` times have no offset. */
const time = text
  .transform((value) => (value ? new Date(value.replace(/Z?$/, "Z")) : undefined))
  .pipe(z.date().optional());
const contact = z
  .object({
    first_name: text,
    last_name: text,
    address_1: text,
    address_2: text,
    city: text,
    postcode: text,
    phone: text,
  })
  .nullish();

const orderSchema = z.object({
  id: shopId,
  number: shopId.nullish(),
  status: z.string(),
  currency: z.string(),
  total: decimal,
  payment_method: text,
  customer_note: text,
  date_created_gmt: time,
  date_modified_gmt: time,
  date_paid_gmt: time,
  billing: contact,
  shipping: contact,
  line_items: z.array(z.object({ name: z.string(), quantity: z.number() })).default([]),
  shipping_lines: z.array(z.object({ method_id: text })).default([]),
  fee_lines: z.array(z.object({ name: text, total: decimal })).default([]),
  needs_processing: z.boolean().nullish(),
});

const PICKUP_METHODS = ["local_pickup", "legacy_local_pickup", "pickup_location"];

function holdOf({
  status,
  payment_method,
  shipping_lines,
  shipping,
  needs_processing,
}: z.output<typeof orderSchema>): ShopHold | undefined {
  if (["cancelled", "refunded", "trash"].includes(status)) return "CANCELLED";
  // A shop with no shipping methods sends no shipping address either. Only `needs_processing` then tells food from downloads.
  if (shipping_lines.length === 0 && !shipping?.address_1 && needs_processing === false) return "DIGITAL";
  if (shipping_lines.some(({ method_id = "" }) => PICKUP_METHODS.includes(method_id.split(":")[0]!)))
    return "COLLECTION";
  if (status === "completed") return "FULFILLED";
  return status === "processing" || (status === "on-hold" && payment_method === "cod") ? undefined : "UNPAID";
}

export const woocommerce: ShopPlatform = {
  name: "WooCommerce",
  topics: ["Order created", "Order updated", "Order deleted"],
  signatureHeader: "x-wc-webhook-signature",
  topicHeader: "x-wc-webhook-topic",
  isPing: (body) => /^webhook_id=\d+$/.test(body),
  readOrder(body, topic) {
    if (!topic.startsWith("order.")) return undefined;
    if (topic === "order.deleted") {
      const { id } = z.object({ id: shopId }).parse(body);
      return { id, name: id, hold: "CANCELLED", details: {} };
    }
    const order = orderSchema.parse(body);
    const to = order.shipping?.address_1 ? order.shipping : order.billing;
    const tips = order.fee_lines.filter(({ name = "" }) => /\b(tip|gratuity|propina)\b/i.test(name));
    return {
      id: order.id,
      name: order.number ?? order.id,
      modifiedAt: order.date_modified_gmt,
      createdAt: order.date_created_gmt,
      orderedAt: order.date_paid_gmt ?? order.date_created_gmt,
      hold: holdOf(order),
      details: {
        address: to?.address_1 && joined([to.address_1, to.address_2, to.postcode, to.city], ", "),
        customerName: joined([to?.first_name, to?.last_name], " "),
        customerPhone: to?.phone ?? order.billing?.phone,
        note: order.customer_note,
        items: joined(
          order.line_items.map(({ quantity, name }) => `${quantity} × ${name}`),
          "\n",
        ),
      },
      money: {
        currency: order.currency,
        cashToCollect: order.payment_method === "cod" ? order.total : 0,
        tip: tips.reduce((sum, { total }) => sum + total, 0),
      },
    };
  },
};
