import { found } from "../common/found.js";
import type { Services } from "../core/context.js";
import { follow, type Marks } from "../state/follow.js";
import type { OrderRow, ZoneRows } from "../state/rows.js";
import { lateMinutes, stopOf } from "./expectation.js";
import { loadOrder } from "./loaders.js";

export function orderMarks(rows: ZoneRows, order: OrderRow, now: Date): Marks {
  const rider = rows.riders.get(order.riderId ?? "");
  return [
    order.revision,
    stopOf(order, rider, "pickup")?.arriveAt,
    stopOf(order, rider, "dropoff")?.doneAt,
    Math.ceil(lateMinutes(order, rider, now)),
  ];
}

/** Finds an order among the live rows or, once it has left them, in the database: its customer may yet be erased. */
export function orderFinder(services: Services, id: string): (rows: ZoneRows) => Promise<OrderRow> {
  let ended: { order: OrderRow; revision: number } | undefined;
  return async (rows) => {
    const { revision } = rows.zone;
    if (ended?.revision === revision) return ended.order;
    const order = rows.orders.get(id) ?? found(await loadOrder(services, id), "order", id, "id");
    if (!order.live) ended = { order, revision };
    return order;
  };
}

export async function followOrder(services: Services, id: string) {
  const find = orderFinder(services, id);
  return follow(services, found(await loadOrder(services, id), "order", id, "id"), async (rows, now) => {
    const order = await find(rows);
    return [order, orderMarks(rows, order, now)];
  });
}
