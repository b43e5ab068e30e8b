// Each REST operation is one GraphQL operation, so both have the same access rules and handle repeats alike.
import { z } from "zod";
import { orderEditSchema, placeOrderSchema } from "../../domain/orders/order-input.js";
import { DeliveryState, KitchenState } from "../../generated/client.js";
import { reasonSchema } from "../../platform/validation.js";
import { quoteInputSchema } from "../../services/orders/quote-delivery.js";

const time = z.date();
const maybe = {
  time: time.nullable(),
  text: z.string().nullable(),
  whole: z.int().nullable(),
  number: z.number().nullable(),
};

export const deliverySchema = z.object({
  id: z.string(),
  number: z.int(),
  externalId: maybe.text,
  merchantId: z.string(),
  state: z.enum(DeliveryState),
  kitchenState: z.enum(KitchenState),
  booked: z.boolean(),
  to: z.object({ lat: z.number(), lon: z.number() }),
  address: maybe.text,
  addressUnclear: z.boolean(),
  doorEstimated: z.boolean(),
  pinnedByCustomer: z.boolean(),
  customerName: maybe.text,
  customerPhone: maybe.text,
  note: maybe.text,
  items: maybe.text,
  size: z.int(),
  cashToCollect: maybe.whole,
  cashCollected: maybe.whole,
  tip: maybe.whole,
  fee: maybe.whole,
  placedAt: time,
  deliverFrom: maybe.time,
  dueAt: time,
  eta: maybe.time,
  etaLow: maybe.time,
  etaHigh: maybe.time,
  pickedUpAt: maybe.time,
  deliveredAt: maybe.time,
  closeReason: maybe.text,
  trackingUrl: maybe.text,
  rider: z.object({ id: z.string(), name: z.string() }).nullable(),
});

export const quoteSchema = z.object({
  servable: z.boolean(),
  reason: maybe.text,
  message: maybe.text,
  opensAt: maybe.time,
  kitchenFreeAt: maybe.time,
  pickupAt: maybe.time,
  eta: maybe.time,
  etaLow: maybe.time,
  etaHigh: maybe.time,
  km: maybe.number,
  fee: maybe.whole,
});

export interface Operation {
  id: string;
  method: "get" | "post" | "patch";
  /** Under the base path. `{id}` is the delivery's id. */
  path: string;
  summary: string;
  status: number;
  body?: z.ZodObject;
  result: z.ZodObject;
  /** Up to its selection. The body is `$input`, and its fields are variables too. */
  graphql: string;
}

export const OPERATIONS: Operation[] = [
  {
    id: "quoteDelivery",
    method: "post",
    path: "/quotes",
    summary: "Say when a delivery would come and what it would cost. It changes nothing.",
    status: 200,
    body: quoteInputSchema,
    result: quoteSchema,
    graphql: "query ($input: QuoteDeliveryInput!) { result: quoteDelivery(input: $input)",
  },
  {
    id: "createDelivery",
    method: "post",
    path: "/deliveries",
    summary: "Place an order.",
    status: 201,
    body: placeOrderSchema,
    result: deliverySchema,
    graphql:
      "mutation ($input: PlaceOrderInput!, $requestId: String) { result: placeOrder(input: $input, requestId: $requestId)",
  },
  {
    id: "getDelivery",
    method: "get",
    path: "/deliveries/{id}",
    summary: "Read a delivery.",
    status: 200,
    result: deliverySchema,
    graphql: "query ($id: ID!) { result: order(id: $id)",
  },
  {
    id: "changeDelivery",
    method: "patch",
    path: "/deliveries/{id}",
    summary: "Change a delivery. What is left out stays as it is, and null clears a field.",
    status: 200,
    body: orderEditSchema,
    result: deliverySchema,
    graphql:
      "mutation ($id: ID!, $input: UpdateOrderInput!, $requestId: String) { result: updateOrder(orderId: $id, input: $input, requestId: $requestId)",
  },
  {
    id: "cancelDelivery",
    method: "post",
    path: "/deliveries/{id}/cancel",
    summary: "Cancel a delivery.",
    status: 200,
    body: z.object({ reason: reasonSchema }),
    result: deliverySchema,
    graphql:
      "mutation ($id: ID!, $reason: String, $requestId: String) { result: cancelOrder(orderId: $id, reason: $reason, requestId: $requestId)",
  },
];

export function documentOf({ graphql, result }: Operation): string {
  return `${graphql} ${selectionOf(result)} }`;
}

function selectionOf(schema: z.ZodType): string {
  if (schema instanceof z.ZodNullable) return selectionOf(schema.unwrap() as z.ZodType);
  if (!(schema instanceof z.ZodObject)) return "";
  return `{ ${Object.entries<z.ZodType>(schema.shape)
    .map(([name, field]) => `${name} ${selectionOf(field)}`)
    .join(" ")} }`;
}
