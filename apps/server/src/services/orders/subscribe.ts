import { lateMinutes, stopOf } from "../../domain/orders/eta.js";
import type { OrderRow, ZoneRows } from "../../domain/rows.js";
import { requireFound } from "../../platform/require-found.js";
import { loadOrder } from "../../store/orders/loaders.js";
import { subscribeToRow, type ChangeKey } from "../../store/zones/subscribe.js";
import type { Services } from "../context.js";

export function orderChangeKey(rows: ZoneRows, order: OrderRow, now: Date, withEtas: boolean): ChangeKey {
  const rider = rows.riders.get(order.riderId ?? "");
  const dropoff = stopOf(order, rider, "dropoff");
  const key = [order.revision, stopOf(order, rider, "pickup")?.arriveAt, dropoff?.overBagMinutes];
  if (!withEtas) return key;
  const eta = dropoff?.eta;
  return [...key, eta?.at ?? dropoff?.doneAt, eta?.low, eta?.high, Math.ceil(lateMinutes(order, rider, now))];
}

/** Finds an order among the live rows or, once it has left them, in the database: it may be booked, or its customer be erased. */
export function orderFinder(services: Services, id: string): (rows: ZoneRows) => Promise<OrderRow> {
  let ended: { order: OrderRow; revision: number } | undefined;
  return async (rows) => {
    const { revision } = rows.zone;
    if (ended?.revision === revision) return ended.order;
    const order = rows.orders.get(id) ?? requireFound(await loadOrder(services, id), "order", id, "id");
    if (!order.live) ended = { order, revision };
    return order;
  };
}

export async function subscribeToOrder(services: Services, id: string) {
  const find = orderFinder(services, id);
  return subscribeToRow(
    services,
    requireFound(await loadOrder(services, id), "order", id, "id"),
    async (rows, now) => {
      const order = await find(rows);
      return [order, orderChangeKey(rows, order, now, true)];
    },
  );
}
