import { found } from "../common/found.js";
import { pageSize } from "../common/page.js";
import { fromMinutes, toMinutes } from "../common/time.js";
import type { Services } from "../core/context.js";
import { stopOf } from "../orders/expectation.js";
import { loadOrder } from "../orders/loaders.js";
import { awaitsPickup } from "../orders/transitions.js";
import { roadTravel } from "../roads/index.js";
import { threadsOf } from "../stages/threads.js";
import { mirrorOf } from "../state/mirror.js";
import { snapshotRows } from "../state/rows.js";
import { portableState } from "../state/zone-state.js";
import type { Offer } from "./types.js";

/** The cheapest riders for an order, and its own rider even if they are not among them. */
export async function listOffers(services: Services, orderId: string, first: number): Promise<Offer[]> {
  const count = pageSize(services, first);
  const { zoneId } = found(await loadOrder(services, orderId), "order", orderId);
  const rows = snapshotRows(await mirrorOf(services, zoneId).current());
  const order = rows.orders.get(orderId);
  if (!order || !awaitsPickup(order)) return [];

  const now = services.clock.now();
  const { travel } = await roadTravel(services, rows.zone, portableState(rows, now));
  const offers = await threadsOf(services).offers(portableState(rows, now, travel), orderId, order.riderId);
  // The order's own rider delivers it when their route says, which need not be its cheapest place in that route.
  const planned = stopOf(order, rows.riders.get(order.riderId ?? ""), "dropoff");
  return offers
    .filter(({ rider }, rank) => rank < count || rider === order.riderId)
    .map(({ rider, addedCost, deliveredAt }) => {
      const current = rider === order.riderId;
      const eta = current && planned ? planned.doneAt : deliveredAt;
      const lateMinutes = Math.max(0, eta - toMinutes(order.dueAt));
      return { rider: rows.riders.get(rider)!, current, addedCost, eta: fromMinutes(eta), lateMinutes };
    });
}
