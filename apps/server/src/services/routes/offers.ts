import { etasOf } from "../../domain/orders/eta.js";
import { awaitsPickup, isPlannable } from "../../domain/orders/states.js";
import { snapshotRows } from "../../domain/rows.js";
import { serializableState } from "../../domain/zones/zone-state.js";
import { pageSize } from "../../platform/database/page.js";
import { requireFound } from "../../platform/errors.js";
import { fromMinutes, toMinutes } from "../../platform/time.js";
import { loadOrder } from "../../store/loaders.js";
import type { Services } from "../context.js";
import { ROAD_WAIT_MS } from "../roads/roads.js";

/** The cheapest riders for an order, and its own rider even if they are not among them. */
export async function listOffers(services: Services, orderId: string, first: number) {
  const count = pageSize(services, first);
  const { zoneId } = requireFound(await loadOrder(services, orderId), "order", orderId);
  const rows = snapshotRows(await services.zoneCaches.of(zoneId).current());
  const order = rows.orders.get(orderId);
  if (!order || !awaitsPickup(order) || !isPlannable(order)) return [];

  const now = services.clock.now();
  const { travel } = await services.roads.travel(rows, now, { waitMs: ROAD_WAIT_MS.person });
  const offers = await services.planning.offers(serializableState(rows, now, travel), orderId, order.riderId);
  // The order's own rider delivers it when their route says, which need not be its cheapest place in that route.
  const planned = toMinutes(etasOf(order, rows.riders.get(order.riderId ?? "")).eta);
  return offers
    .filter(({ rider }, rank) => rank < count || rider === order.riderId)
    .map(({ rider, addedCost, eta: offered }) => {
      const current = rider === order.riderId;
      const eta = current && planned ? planned : offered;
      const lateMinutes = Math.max(0, eta - toMinutes(order.dueAt));
      return { rider: rows.riders.get(rider)!, current, addedCost, eta: fromMinutes(eta), lateMinutes };
    });
}
