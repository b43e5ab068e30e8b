import { ridesOf } from "#model";
import { found } from "../common/found.js";
import { pointOf } from "../common/point.js";
import { toMinutes } from "../common/time.js";
import type { Services } from "../core/context.js";
import { stopOf } from "../orders/expectation.js";
import { orderMarks } from "../orders/follow.js";
import { awaitsPickup } from "../orders/transitions.js";
import { follow } from "../state/follow.js";
import { mirrorOf } from "../state/mirror.js";
import type { MerchantRow, OrderRow, ZoneRow, ZoneRows } from "../state/rows.js";
import { travelOf } from "../zones/dispatch-settings.js";
import type { Kitchen } from "./kitchen-types.js";
import { loadMerchant } from "./loaders.js";
import { isCooking, kitchenRecord, modeAt, suggestedMode } from "./mode.js";

export async function readKitchen(services: Services, id: string): Promise<Kitchen> {
  const { zoneId } = found(await loadMerchant(services, id), "merchant", id);
  return kitchenOf(await mirrorOf(services, zoneId).current(), id, services.clock.now());
}

export async function followKitchen(services: Services, id: string) {
  return follow(services, found(await loadMerchant(services, id), "merchant", id), (rows, now) => {
    const kitchen = kitchenOf(rows, id, now);
    const { merchant, orders, load } = kitchen;
    // The forecast of food that is not ready moves on with the clock.
    const minute = load > 0 && Math.floor(toMinutes(now));
    const marks = orders.flatMap((order) => [order.id, ...orderMarks(rows, order, now)]);
    return [kitchen, [merchant.revision, modeAt(merchant, now), minute, ...marks]];
  });
}

/** A mirror's zone row is replaced with every change, and only then. */
const tickets = new WeakMap<ZoneRow, Map<string, OrderRow[]>>();

/** The orders that await their pickup, by merchant. Every kitchen asks each second, so they share one pass. */
function ticketsOf({ zone, orders }: ZoneRows): Map<string, OrderRow[]> {
  let byMerchant = tickets.get(zone);
  if (!byMerchant) {
    tickets.set(zone, (byMerchant = new Map<string, OrderRow[]>()));
    for (const order of orders.values()) {
      if (!awaitsPickup(order)) continue;
      const own = byMerchant.get(order.merchantId);
      if (own) own.push(order);
      else byMerchant.set(order.merchantId, [order]);
    }
  }
  return byMerchant;
}

function kitchenOf(rows: ZoneRows, id: string, now: Date): Kitchen {
  const merchant = found(rows.merchants.get(id), "merchant", id);
  const orders = (ticketsOf(rows).get(id) ?? [])
    .map((order) => ({ order, done: Number(!isCooking(order)), neededAt: neededAt(rows, merchant, order) }))
    .sort((a, b) => a.done - b.done || a.neededAt - b.neededAt || a.order.number - b.order.number)
    .map(({ order }) => order);
  const load = orders.filter(isCooking).length;
  const record = kitchenRecord(rows.zone, merchant);
  return {
    merchant,
    orders,
    load,
    usualPeakLoad: record.usualPeakLoad ?? null,
    suggestedMode: suggestedMode(modeAt(merchant, now), load, record),
  };
}

/** When its rider comes for it or, with no rider yet, when it must leave to keep its promise. In whole minutes, so that tickets seldom swap. */
function neededAt(rows: ZoneRows, merchant: MerchantRow, order: OrderRow): number {
  const pickup = stopOf(order, rows.riders.get(order.riderId ?? ""), "pickup");
  if (pickup) return Math.round(pickup.arriveAt);
  const ride = ridesOf(travelOf(rows.zone.settings))(pointOf(merchant), pointOf(order));
  return Math.round(toMinutes(order.dueAt) - ride.minutes);
}
