import type { EventValues } from "../domain/events.js";
import type { NewEvent, OrderRow } from "../domain/rows.js";
import { Prisma } from "../generated/client.js";
import type { EventHandler } from "./store.js";
import { eventIdAt } from "./zones/write-zone.js";

/**
 * Queues a delivery of each order event for each webhook that wants it, so a message exists if and only if its change
 * does. The lock makes a webhook's deletion wait, where it would otherwise fail the change.
 */
export const queueWebhooks: EventHandler = (tx, { zone, orders, events }) => {
  const messages = events.flatMap((event, index) => {
    if (event.orderId === null) return [];
    const order = orders.get(event.orderId)!;
    const { type, orderId } = event;
    return {
      index,
      type,
      undone: undoneBy(event),
      orderId,
      merchantId: order.merchantId,
      ...bodyOf(event, order),
    };
  });
  if (messages.length === 0) return;
  tx.defer(Prisma.sql`
    INSERT INTO "WebhookDelivery" (id, "webhookId", "orderId", "eventType", body, "createdAt", "nextAttemptAt")
    SELECT replace(gen_random_uuid()::text, '-', ''), webhook.id, "orderId", type,
      head || ${eventIdAt(Prisma.sql`index`)} || tail, ${tx.now}, ${tx.now}
    FROM (SELECT * FROM "Webhook" WHERE "zoneId" = ${zone.id} FOR KEY SHARE) webhook,
      json_to_recordset(${JSON.stringify(messages)}::json) AS message (
        index int, type "EventType", undone "EventType", "orderId" text, "merchantId" text, head text, tail text)
    WHERE coalesce(webhook."merchantId" = message."merchantId", true)
      AND (coalesce(cardinality("eventTypes"), 0) = 0 OR type = ANY("eventTypes") OR undone = ANY("eventTypes"))
    ORDER BY index RETURNING 1`);
};

/** Whoever wants to hear of a pickup or a delivery also hears that it was a mistake. */
function undoneBy({ type, values }: NewEvent): string | undefined {
  return type === "ORDER_REPORT_UNDONE" ? `ORDER_${(values as EventValues<typeof type>).report}` : undefined;
}

/**
 * The JSON before and after `data.sequence`, which is the id that Postgres is about to give the event. It holds nothing
 * about the customer, so erasing a customer's details need not reach the log.
 */
function bodyOf(event: NewEvent, order: OrderRow): { head: string; tail: string } {
  const { id, externalId, number, zoneId, merchantId, riderId, state, kitchenState } = order;
  const { placedAt, dueAt, readyAt, pickedUpAt, deliveredAt, deliverFrom, size, maxBagMinutes, needs } =
    order;
  const { cashToCollect, cashCollected, tip, fee, almostReadyAt } = order;
  const data = JSON.stringify({
    changedFields:
      event.type === "ORDER_UPDATED" ? (event.values as EventValues<"ORDER_UPDATED">).fields : undefined,
    undone: undoneBy(event),
    order: {
      ...{ id, externalId, number, zoneId, merchantId, riderId, state, kitchenState },
      ...{ placedAt, dueAt, almostReadyAt, readyAt, pickedUpAt, deliveredAt },
      ...{ deliverFrom, booked: order.releaseAt !== null, size, maxBagMinutes, needs },
      ...{ cashToCollect, cashCollected, tip, fee },
    },
  });
  return {
    head: `{"type":"${event.type}","timestamp":"${event.at.toISOString()}","data":{"sequence":`,
    tail: `,${data.slice(1)}}`,
  };
}
