import type { EventValues } from "../../domain/events/detail.js";
import type { Event, Order, Webhook } from "../../generated/client.js";
import type { Transaction } from "../../platform/database/transaction.js";
import { newId } from "../../platform/id.js";

type OrderEvent = Pick<Event, "id" | "zoneId" | "orderId" | "type" | "at" | "values">;

/**
 * Queues a delivery of each order event for each webhook that wants it. Call it in the transaction that made
 * the events, after their orders are written: a message then exists if and only if its change does.
 */
export async function queueWebhooks(tx: Transaction, events: readonly OrderEvent[]): Promise<void> {
  const ofOrders = events.filter((event) => event.orderId !== null);
  if (ofOrders.length === 0) return;
  const zoneIds = [...new Set(ofOrders.map((event) => event.zoneId))];
  // The lock makes a webhook's deletion wait, where it would otherwise fail this transaction's inserts.
  const webhooks = await tx.db.$queryRaw<Filter[]>`
    SELECT id, "zoneId", "merchantId", "eventTypes"::text[] FROM "Webhook"
    WHERE "zoneId" = ANY(${zoneIds}) FOR KEY SHARE`;
  if (webhooks.length === 0) return;

  const rows = await tx.db.order.findMany({ where: { id: { in: ofOrders.map((event) => event.orderId!) } } });
  const orders = new Map(rows.map((order) => [order.id, order]));
  const data = ofOrders.flatMap((event) => {
    const order = orders.get(event.orderId!)!;
    return webhooks
      .filter((webhook) => wants(webhook, event, order))
      .map((webhook) => ({
        id: newId(),
        webhookId: webhook.id,
        orderId: order.id,
        eventType: event.type,
        body: bodyOf(event, order),
        createdAt: tx.now,
        nextAttemptAt: tx.now,
      }));
  });
  await tx.db.webhookDelivery.createMany({ data });
}

type Filter = Pick<Webhook, "id" | "zoneId" | "merchantId" | "eventTypes">;

function wants({ zoneId, merchantId, eventTypes }: Filter, event: OrderEvent, order: Order): boolean {
  return (
    zoneId === order.zoneId &&
    (merchantId === null || merchantId === order.merchantId) &&
    (eventTypes.length === 0 || eventTypes.some((type) => type === event.type || type === undoneBy(event)))
  );
}

/** Whoever wants to hear of a pickup or a delivery also hears that it was a mistake. */
function undoneBy({ type, values }: OrderEvent): string | undefined {
  return type === "ORDER_REPORT_UNDONE" ? `ORDER_${(values as EventValues<typeof type>).report}` : undefined;
}

/** It holds nothing about the customer, so erasing a customer's details need not reach the log. */
function bodyOf(event: OrderEvent, order: Order): string {
  const { id, externalId, number, zoneId, merchantId, riderId, state, kitchenState } = order;
  const { placedAt, dueAt, readyAt, pickedUpAt, deliveredAt, deliverFrom, size, maxBagMinutes, needs } =
    order;
  const { cashToCollect, cashCollected, tip, fee } = order;
  return JSON.stringify({
    type: event.type,
    timestamp: event.at,
    data: {
      sequence: Number(event.id),
      changedFields:
        event.type === "ORDER_UPDATED" ? (event.values as EventValues<"ORDER_UPDATED">).fields : undefined,
      undone: undoneBy(event),
      order: {
        ...{ id, externalId, number, zoneId, merchantId, riderId, state, kitchenState },
        ...{ placedAt, dueAt, readyAt, pickedUpAt, deliveredAt },
        ...{ deliverFrom, booked: order.releaseAt !== null, size, maxBagMinutes, needs },
        ...{ cashToCollect, cashCollected, tip, fee },
      },
    },
  });
}
