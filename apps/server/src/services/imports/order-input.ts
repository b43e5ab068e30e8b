import type { OrderRecord } from "#importer";
import { digitsOf, toMinorUnits } from "../../domain/money/amounts.js";
import { orderSchema, type NewOrder, type PlaceOrderInput } from "../../domain/orders/order-input.js";
import type { ZoneRow } from "../../domain/rows.js";

/** An order with the zone's own id for its merchant, and its amounts in minor units. */
export type ImportedOrder = OrderRecord &
  Pick<NewOrder, "merchantId" | "addressUnclear" | "doorSource" | "wasLookedUp">;

export const dateOf = (moment?: number) => (moment === undefined ? undefined : new Date(moment));

export function amountsInMinorUnits(zone: ZoneRow, order: Pick<OrderRecord, "cashToCollect" | "tip">) {
  const convert = (amount?: number) => amount && toMinorUnits(amount, digitsOf(zone));
  return { cashToCollect: convert(order.cashToCollect), tip: convert(order.tip) };
}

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
  const { addressUnclear, doorSource, wasLookedUp } = order;
  return { ...orderSchema.parse(orderInputOf(order)), addressUnclear, doorSource, wasLookedUp };
}
