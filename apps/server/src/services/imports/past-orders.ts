import type { PrepQuery } from "#dispatch";
import type { Draft } from "../../domain/draft.js";
import { prepMinutesOf, setCookAt } from "../../domain/orders/cooking-time.js";
import { addOrder } from "../../domain/orders/new-order.js";
import type { NewOrder } from "../../domain/orders/order-input.js";
import { findRepeatedPastOrder } from "../../domain/orders/repeats.js";
import type { OrderRow } from "../../domain/rows.js";
import { addMinutes, fromMinutes, latest, MINUTE_MS } from "../../platform/time.js";
import { OrdersByExternalId } from "../../store/orders/external-ids.js";
import { changeZone } from "../../store/zones/change-zone.js";
import { foldLessons } from "../learning.js";
import { catchApiError } from "../../platform/errors.js";
import type { Placement } from "../orders/place-order.js";
import { dateOf, newOrderOf, type ImportedOrder } from "./order-input.js";
import type { ImportRun } from "./run.js";

const STATES = {
  delivered: "DELIVERED",
  refused: "REFUSED",
  failed: "FAILED",
  cancelled: "CANCELLED",
} as const;

/** Stores orders that are already over, and teaches the forecast their prep times. They cause no event, webhook or stage. */
export async function storePastOrders(
  { context, zone }: ImportRun,
  orders: ImportedOrder[],
): Promise<Placement[]> {
  const merchants = [...new Set(orders.map(({ merchantId }) => merchantId))];
  const placements = await changeZone(context, zone.id, { merchants }, async (draft, { db }) => {
    const known = await OrdersByExternalId.read(db, orders);
    return orders.map((record) =>
      catchApiError(() => {
        const input = newOrderOf(record);
        const first = findRepeatedPastOrder(draft.zone, known.get(input), input, draft.now);
        const order = first ?? addPastOrder(draft, input, record);
        if (!first) known.add(order);
        return { order, created: !first };
      }),
    );
  });
  // The next batch is forecast with what this one has taught.
  await foldLessons({ zoneId: zone.id }, context);
  return placements;
}

function addPastOrder(draft: Draft, input: NewOrder, record: ImportedOrder): OrderRow {
  const { placedAt, readyAt, pickedUpAt, deliveredAt, outcome, quotedPrepMinutes } = record;
  const query: PrepQuery = { merchant: input.merchantId, placedAt: placedAt / MINUTE_MS };
  if (quotedPrepMinutes !== undefined && !input.deliverFrom)
    query.quote = { readyAt: query.placedAt + quotedPrepMinutes, revised: false };
  const order = addOrder(
    draft,
    { ...input, quotedReadyAt: query.quote && fromMinutes(query.quote.readyAt) },
    query,
  );
  // A file does not say when the cooking of a booked order began.
  if (readyAt !== undefined && input.deliverFrom)
    setCookAt(order, latest(order.placedAt, addMinutes(new Date(readyAt), -prepMinutesOf(order))));
  else if (readyAt !== undefined)
    draft.teach({ kind: "prep", evidence: { ...query, readyAt: readyAt / MINUTE_MS } });
  return Object.assign(order, {
    imported: true,
    live: false,
    learned: true,
    kitchenState: readyAt === undefined ? "RECEIVED" : "READY",
    state: STATES[outcome ?? "delivered"],
    closeReason: (outcome ?? deliveredAt) ? null : "Imported from a file that does not say how it ended.",
    // It has no rider, so neither this nor its tip is entered in the ledger.
    cashCollected: (outcome ?? "delivered") === "delivered" ? order.cashToCollect : null,
    readyAt: dateOf(readyAt) ?? null,
    pickedUpAt: dateOf(pickedUpAt) ?? null,
    deliveredAt: dateOf(deliveredAt) ?? null,
    closedAt: new Date(Math.min(deliveredAt ?? pickedUpAt ?? readyAt ?? placedAt, draft.now.getTime())),
  } satisfies Partial<OrderRow>);
}
