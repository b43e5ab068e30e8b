import type { GeoPoint } from "#model";
import type { Draft } from "../../domain/draft.js";
import { isPromisedByDoor, readyFrom } from "../../domain/orders/door-promise.js";
import type { NewDoor } from "../../domain/orders/edit.js";
import { roadRideOf } from "../../domain/orders/eta.js";
import type { OrderRow, ZoneRow } from "../../domain/rows.js";
import { pointOf } from "../../platform/point.js";
import { loadMerchant } from "../../store/loaders.js";
import type { Services } from "../context.js";
import { roadsForEdit } from "../roads/route-roads.js";
import { quotesForPlacing } from "./fleet-quotes.js";

/** What moving an order's door needs, found out before the lock is taken. Call `addRoads` on the draft before the edit. */
export async function prepareNewDoor(
  services: Services,
  zone: ZoneRow,
  order: OrderRow,
  to: GeoPoint,
): Promise<{ door: NewDoor; addRoads: (draft: Draft) => void }> {
  const merchant = (await loadMerchant(services, order.merchantId))!;
  const [[direct], addRoads] = await Promise.all([
    services.roads.directRides(zone, [{ from: pointOf(merchant), to }]),
    roadsForEdit(services, order.riderId, [order.id], [to]),
  ]);
  const ride = roadRideOf(direct);
  if (!order.addressUnclear || !isPromisedByDoor(order)) return { door: ride, addRoads };

  // A held order is in no queue yet, so it is quoted as if new.
  const { merchantId, size, needs } = order;
  const quotedReadyAt = readyFrom(order, services.clock.now());
  const asNew = { merchantId, to, size, needs: [...needs], quotedReadyAt, ...ride };
  const rows = await services.zoneCaches.of(zone.id).current();
  const quotes = await quotesForPlacing(services, rows, [asNew], true);
  return { door: { ...ride, quote: quotes.get(asNew) }, addRoads };
}
