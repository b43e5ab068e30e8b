// Invented orders, in the shapes that the two platforms send.
import { createHmac } from "node:crypto";

export const SECRET = "the shop's secret";
const HEADERS = {
  WOOCOMMERCE: ["x-wc-webhook-topic", "x-wc-webhook-signature"],
  SHOPIFY: ["x-shopify-topic", "x-shopify-hmac-sha256"],
};

export function sendAsShop(kind, url, topic, order, secret = SECRET, headers = {}) {
  const body = typeof order === "string" ? order : JSON.stringify(order, null, 1);
  const [topicHeader, signatureHeader] = HEADERS[kind];
  const signature = createHmac("sha256", secret).update(body).digest("base64");
  return fetch(url, {
    method: "POST",
    body,
    headers: {
      "content-type": "application/json",
      ...headers,
      [topicHeader]: topic,
      [signatureHeader]: signature,
    },
  });
}

export const wooOrder = (at: Date, address: string, more = {}) => ({
  id: 727,
  number: "727",
  status: "processing",
  currency: "EUR",
  total: "23.50",
  payment_method: "stripe",
  customer_note: "",
  date_created_gmt: at.toISOString().slice(0, 19),
  date_modified_gmt: at.toISOString().slice(0, 19),
  date_paid_gmt: null,
  billing: {
    first_name: "Customer",
    last_name: "One",
    address_1: "1 Billing Road",
    city: "",
    phone: "347 123 4567",
  },
  shipping: {
    first_name: "Customer",
    last_name: "One",
    address_1: address,
    address_2: "",
    city: "",
    postcode: "",
    phone: "",
  },
  line_items: [{ name: "Ramen", quantity: 2 }],
  shipping_lines: [{ method_id: "flat_rate" }],
  fee_lines: [],
  ...more,
});

/** WooCommerce's `meta_data`, for an order. */
export const wooFields = (fields: object) => ({
  meta_data: Object.entries(fields).map(([key, value], id) => ({ id, key, value })),
});

export const shopifyOrder = (at: Date, door, more = {}) => ({
  id: 5_678_901_234_567,
  name: "#1001",
  created_at: at.toISOString(),
  updated_at: at.toISOString(),
  cancelled_at: null,
  financial_status: "paid",
  fulfillment_status: null,
  currency: "EUR",
  total_price: "23.50",
  total_outstanding: "0.00",
  total_tip_received: "0.00",
  payment_gateway_names: ["shopify_payments"],
  note: null,
  shipping_address: {
    name: "Customer One",
    address1: "2 Shipping Street",
    phone: "347 123 4567",
    latitude: door.lat,
    longitude: door.lon,
  },
  billing_address: { name: "Customer One", address1: "1 Billing Road", latitude: null, longitude: null },
  line_items: [{ name: "Ramen", quantity: 2, current_quantity: 2, requires_shipping: true }],
  shipping_lines: [{ code: "Local Delivery", title: "Local Delivery", price: "3.00" }],
  ...more,
});
