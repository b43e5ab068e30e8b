import type { OrderRecord } from "#importer";
import { orderSchema, type NewOrder, type PlaceOrderInput } from "../../domain/orders/order-input.js";

/** An order with the zone's own id for its merchant. */
export type ImportedOrder = OrderRecord & Pick<NewOrder, "merchantId" | "addressUnclear" | "wasLookedUp">;

export const dateOf = (moment?: number) => (moment === undefined ? undefined : new Date(moment));

/** A ready time in the file of an order that is still open is the merchant's quote. */
export function orderInputOf(order: ImportedOrder): PlaceOrderInput {
  return {
    ...order,
    note: order.notes,
    placedAt: dateOf(order.placedAt),
    quotedReadyAt: dateOf(order.readyAt),
    dueAt: dateOf(order.dueAt),
    deliverFrom: dateOf(order.deliverFrom),
  };
}

export function newOrderOf(order: ImportedOrder): NewOrder {
  const { addressUnclear, wasLookedUp } = order;
  return { ...orderSchema.parse(orderInputOf(order)), addressUnclear, wasLookedUp };
}
