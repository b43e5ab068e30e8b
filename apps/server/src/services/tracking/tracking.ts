import { msg } from "#messages";
import type { OrderRow } from "../../domain/rows.js";
import { expiryOf, trackingOf } from "../../domain/tracking.js";
import { ApiError } from "../../platform/errors.js";
import { loadOrder } from "../../store/loaders.js";
import { parseOrder } from "../../store/parse-rows.js";
import { readZone } from "../../store/zones/read-zone.js";
import type { Services } from "../context.js";
import { subscribeToTrackedOrder } from "../live/subscriptions.js";

export async function readTracking(services: Services, token: string) {
  const order = await orderWith(services, token);
  return order && trackingNow(services, order);
}

export async function readTrackingOfOrder(services: Services, orderId: string) {
  const order = await loadOrder(services, orderId);
  return order && trackingNow(services, order);
}

async function trackingNow(services: Services, order: OrderRow) {
  const rows = await readZone(services, order.zoneId, { orders: [order.id] });
  return trackingOf(rows, rows.orders.get(order.id) ?? order, services.clock.now());
}

export async function subscribeToTracking(services: Services, token: string) {
  return subscribeToTrackedOrder(services, await requireTrackedOrder(services, token));
}

export async function requireTrackedOrder(services: Services, token: string): Promise<OrderRow> {
  const order = await orderWith(services, token);
  if (order && expiryOf(order) > services.clock.now()) return order;
  throw new ApiError("NOT_FOUND", msg("This tracking link is wrong or has expired."), "token");
}

async function orderWith({ db }: Services, trackingToken: string): Promise<OrderRow | null> {
  const order = await db.order.findUnique({ where: { trackingToken } });
  return order && parseOrder(order);
}
