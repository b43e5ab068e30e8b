import { randomBytes } from "node:crypto";
import { acceptOrder, type PrepForecast, type PrepQuery } from "#dispatch";
import type { OrderRecord } from "#importer";
import type { Draft } from "../../domain/draft.js";
import { ORDER_DEFAULTS } from "../../domain/orders/new-order.js";
import type { OrderRow } from "../../domain/rows.js";
import { dispatchSettings } from "../../domain/zones/dispatch-settings.js";
import { forecastOf } from "../../domain/zones/zone-state.js";
import { newId } from "../../platform/id.js";
import { fromMinutes, MINUTE_MS } from "../../platform/time.js";
import { omitUndefined } from "../../platform/validation.js";
import { changeZone } from "../../store/zones/change-zone.js";
import type { ImportRun } from "./run.js";

const STATES = {
  delivered: "DELIVERED",
  refused: "REFUSED",
  failed: "FAILED",
  cancelled: "CANCELLED",
} as const;

const minutes = (moment?: number) => (moment === undefined ? undefined : moment / MINUTE_MS);
const date = (moment?: number) => (moment === undefined ? null : new Date(moment));

/**
 * Stores orders that are already over, and teaches the forecast their prep times. They cause no event, webhook or
 * stage. Returns those that were new.
 */
export async function storePastOrders(
  { context, zone }: ImportRun,
  orders: ImportedOrder[],
): Promise<Set<ImportedOrder>> {
  if (orders.length === 0) return new Set();
  const merchants = [...new Set(orders.map(({ merchantId }) => merchantId))];
  return changeZone(context, zone.id, { merchants }, async (draft, { db }) => {
    const keyOf = (order: Pick<OrderRow, "merchantId" | "externalId">) =>
      `${order.merchantId} ${order.externalId}`;
    // Another import may have stored some since they were looked for.
    const known = await db.$queryRaw<OrderRow[]>`
      SELECT "merchantId", "externalId" FROM "Order" JOIN unnest(
        ${orders.map(({ merchantId }) => merchantId)}::text[], ${orders.map(({ externalId }) => externalId)}::text[]
      ) wanted ("merchantId", "externalId") USING ("merchantId", "externalId")`;
    const taken = new Set(known.map(keyOf));
    const fresh = orders.filter((order) => !taken.has(keyOf(order)) && taken.add(keyOf(order)));

    const forecast = forecastOf(draft.zone, draft.merchants.values());
    for (const order of fresh) {
      const row = closedOrder(draft, forecast, order);
      draft.orders.set(row.id, row);
      if (order.readyAt !== undefined) forecast.learn({ ...queryOf(order), readyAt: minutes(order.readyAt) });
    }
    draft.zone.forecast = forecast.zoneMemory();
    for (const merchant of draft.merchants.values()) merchant.forecast = forecast.kitchenMemory(merchant.id);
    return new Set(fresh);
  });
}

function queryOf({ merchantId, placedAt, quotedPrepMinutes }: ImportedOrder): PrepQuery {
  const query: PrepQuery = { merchant: merchantId, placedAt: placedAt / MINUTE_MS };
  if (quotedPrepMinutes !== undefined)
    query.quote = { readyAt: query.placedAt + quotedPrepMinutes, revised: false };
  return query;
}

function closedOrder({ zone, now }: Draft, forecast: PrepForecast, order: ImportedOrder): OrderRow {
  const { merchantId, externalId, from, to, address, customerName, customerPhone, items, outcome } = order;
  const query = queryOf(order);
  const estimate = forecast.estimate(query, query.placedAt);
  const promise = acceptOrder(dispatchSettings(zone.settings), forecast, {
    ...query,
    from,
    to,
    dueAt: minutes(order.dueAt),
  });
  const quoteAt = query.quote ? fromMinutes(query.quote.readyAt) : null;
  return {
    ...ORDER_DEFAULTS,
    ...omitUndefined({ externalId, address, customerName, customerPhone, items, note: order.notes }),
    ...to,
    id: newId(),
    zoneId: zone.id,
    merchantId,
    number: ++zone.orderCount,
    trackingToken: randomBytes(18).toString("base64url"),
    size: order.size ?? 1,
    imported: true,
    live: false,
    learned: true,
    kitchenState: order.readyAt === undefined ? "RECEIVED" : "READY",
    state: STATES[outcome ?? "delivered"],
    closeReason:
      (outcome ?? order.deliveredAt) ? null : "Imported from a file that does not say how it ended.",
    placedAt: new Date(order.placedAt),
    dueAt: fromMinutes(promise.dueAt),
    refuseAt: fromMinutes(promise.refuseAt),
    firstQuoteAt: quoteAt,
    quoteAt,
    quoteRevised: false,
    kitchenLoad: 0,
    readyAt: date(order.readyAt),
    pickedUpAt: date(order.pickedUpAt),
    deliveredAt: date(order.deliveredAt),
    closedAt: new Date(
      Math.min(order.deliveredAt ?? order.pickedUpAt ?? order.readyAt ?? order.placedAt, now.getTime()),
    ),
    forecastAt: fromMinutes(estimate.median),
    forecastLowAt: fromMinutes(estimate.low),
    forecastHighAt: fromMinutes(estimate.high),
  };
}

/** An order with the zone's own id for its merchant. */
export type ImportedOrder = OrderRecord & { merchantId: string };
