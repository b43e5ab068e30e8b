import type { OrderRecord } from "#importer";
import { orderSchema, type NewOrder, type PlaceOrderInput } from "../../domain/orders/order-input.js";

/** An order with the zone's own id for its merchant. */
export type ImportedOrder = OrderRecord & { merchantId: string; addressUnclear?: boolean };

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
  return { ...orderSchema.parse(orderInputOf(order)), addressUnclear: order.addressUnclear };
}
