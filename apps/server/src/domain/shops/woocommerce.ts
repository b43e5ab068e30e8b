import { z } from "zod";
import { hasHmac } from "../../platform/security/tokens.js";
import { guessFromWords, type ShopNames } from "./names.js";
import type { ShopHold, ShopPlatform } from "./platform.js";
import { isMarkedForCollection } from "./plugin-fields.js";
import { decimal, fieldsOf, itemText, joined, line, shopId, sum, text } from "./values.js";

/** Its times have no offset. Those in `_gmt` fields are in UTC, and the others on the shop's clock. */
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

const metaData = z
  .array(z.object({ key: line, value: line, display_key: line, display_value: line }))
  .catch([]);

const orderSchema = z.object({
  id: shopId,
  number: shopId.nullish(),
  status: z.string(),
  currency: z.string(),
  total: decimal,
  payment_method: text,
  payment_method_title: text,
  customer_note: text,
  date_created: time,
  date_created_gmt: time,
  date_modified_gmt: time,
  date_paid_gmt: time,
  billing: contact,
  shipping: contact,
  meta_data: metaData,
  line_items: z.array(z.object({ name: text, quantity: z.number(), meta_data: metaData })).default([]),
  shipping_lines: z.array(z.object({ method_id: text, method_title: text })).default([]),
  fee_lines: z.array(z.object({ name: text, total: decimal })).default([]),
  refunds: z.array(z.object({ total: decimal })).default([]),
  needs_processing: z.boolean().nullish(),
});
type Order = z.output<typeof orderSchema>;

/** WooCommerce's own statuses. Any other is one that the kitchen has added. */
const STATUS_HOLDS = new Map<string, ShopHold | undefined>([
  ["checkout-draft", "DRAFT"],
  ["auto-draft", "DRAFT"],
  ["draft", "DRAFT"],
  ["pending", "UNPAID"],
  ["failed", "UNPAID"],
  ["on-hold", "ON_HOLD"],
  ["processing", undefined],
  ["completed", "FULFILLED"],
  ["cancelled", "CANCELLED"],
  ["refunded", "CANCELLED"],
  ["trash", "CANCELLED"],
]);

/** Food Store keeps an item's add-ons and its customer's note in fields that are otherwise hidden. */
const SHOWN_FIELDS = ["_addon_items", "_special_note"];

function statusHoldOf(
  { status, date_paid_gmt }: Order,
  isCash: boolean,
  names: ShopNames,
): ShopHold | undefined {
  const isPayable = isCash || date_paid_gmt !== undefined;
  if (status === "on-hold" && !isPayable) return "UNPAID";
  if (STATUS_HOLDS.has(status)) return STATUS_HOLDS.get(status);
  const meaning = names.meaningOf("STATUS", status, guessFromWords(status, "CANCELLED", "FULFILLED"));
  if (meaning !== "IN_HAND") return meaning;
  return isPayable ? undefined : "UNPAID";
}

function methodHoldOf({ shipping_lines, shipping, needs_processing }: Order, names: ShopNames) {
  // A shop with no shipping methods sends no shipping address either. Only `needs_processing` then tells food from downloads.
  if (shipping_lines.length === 0 && !shipping?.address_1 && needs_processing === false) return "DIGITAL";
  return shipping_lines
    .map(({ method_id = "", method_title = method_id }) => {
      const guess = /pickup/i.test(method_id)
        ? "COLLECTION"
        : guessFromWords(`${method_id} ${method_title}`, "COLLECTION", "CARRIER");
      return names.meaningOf("METHOD", method_title, guess);
    })
    .find((meaning) => meaning !== "DELIVERY");
}

/** A variation with few attributes has them at the end of its name already, as in "Lemonade - Large". */
function itemOf({ name = "", quantity, meta_data }: Order["line_items"][number]): string {
  const inName = name.includes(" - ") ? name.slice(name.lastIndexOf(" - ") + 3).split(", ") : [];
  const options = meta_data
    .map(({ key = "", value, display_key = key, display_value = value }) => ({
      name: SHOWN_FIELDS.includes(key) ? undefined : key.startsWith("_") ? key : display_key,
      value: display_value,
    }))
    .filter(({ value = "" }) => !inName.includes(value));
  return itemText(quantity, name, options);
}

export const woocommerce: ShopPlatform = {
  name: "WooCommerce",
  topics: ["Order created", "Order updated", "Order deleted", "Order restored"],
  canLink: true,
  isSigned: (body, header, secret) => hasHmac(body, secret, header("x-wc-webhook-signature")),
  readHeaders: (header) => ({
    topic: header("x-wc-webhook-topic"),
    shopUrl: header("x-wc-webhook-source")?.replace(/\/$/, ""),
  }),
  isPing: (body) => /^webhook_id=\d+$/.test(body),
  readOrder(body, topic, names) {
    if (!topic.startsWith("order.")) return undefined;
    if (topic === "order.deleted") {
      const { id } = z.object({ id: shopId }).parse(body);
      return { id, name: id, hold: "CANCELLED", details: {} };
    }
    const order = orderSchema.parse(body);
    const { payment_method = "", date_created, date_created_gmt } = order;
    const to = order.shipping?.address_1 ? order.shipping : order.billing;
    const fields = fieldsOf(order.meta_data.map(({ key, value }) => ({ name: key, value })));
    // The title is no guide: a gateway that calls itself "Efectivo" is paid at a kiosk, before the order comes here.
    const paymentGuess = guessFromWords(payment_method, "CASH");
    const isCash =
      names.meaningOf("PAYMENT", order.payment_method_title ?? payment_method, paymentGuess) === "CASH";
    const status = statusHoldOf(order, isCash, names);
    const method = isMarkedForCollection(fields) ? "COLLECTION" : methodHoldOf(order, names);
    const tips = order.fee_lines.filter(
      ({ name = "" }) => names.meaningOf("FEE", name, guessFromWords(name, "TIP")) === "TIP",
    );
    // A refund leaves `total` as it was, and its own is negative.
    const price = Math.max(0, order.total - sum(order.refunds.map(({ total }) => Math.abs(total))));
    return {
      id: order.id,
      name: order.number ?? order.id,
      modifiedAt: order.date_modified_gmt,
      createdAt: date_created_gmt,
      orderedAt: order.date_paid_gmt ?? date_created_gmt,
      hold: status === "CANCELLED" || status === "DRAFT" ? status : (method ?? status),
      details: {
        address: to?.address_1 && joined([to.address_1, to.address_2, to.postcode, to.city], ", "),
        customerName: joined([to?.first_name, to?.last_name], " "),
        customerPhone: to?.phone ?? order.billing?.phone,
        note: order.customer_note,
        items: joined(order.line_items.map(itemOf), "\n"),
      },
      streetAddress: to?.address_1 && joined([to.address_1, to.postcode, to.city], ", "),
      money: {
        currency: order.currency,
        price,
        isCash,
        cashToCollect: isCash ? price : 0,
        tip: sum(tips.map(({ total }) => total)),
      },
      fields,
      offsetMs: date_created && date_created_gmt && +date_created - +date_created_gmt,
    };
  },
};
