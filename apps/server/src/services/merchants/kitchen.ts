import { kitchenOf } from "../../domain/merchants/kitchen.js";
import { isModeLeftOn, modeAt } from "../../domain/merchants/mode.js";
import { requireFound } from "../../platform/require-found.js";
import { toMinutes } from "../../platform/time.js";
import { loadMerchant } from "../../store/merchants/loaders.js";
import { subscribeToRow } from "../../store/zones/subscribe.js";
import type { Services } from "../context.js";
import { orderChangeKey } from "../orders/subscribe.js";
import { upcomingReader } from "./upcoming.js";

export async function readKitchen(services: Services, id: string) {
  const { zoneId } = requireFound(await loadMerchant(services, id), "merchant", id);
  const kitchen = kitchenOf(await services.zoneCaches.of(zoneId).current(), id, services.clock.now());
  return { ...kitchen, readUpcoming: upcomingReader(services, id) };
}

export async function subscribeToKitchen(services: Services, id: string, withEtas: boolean) {
  const row = requireFound(await loadMerchant(services, id), "merchant", id);
  const cache = services.zoneCaches.of(row.zoneId);
  let upcoming = { version: cache.bookingVersions.get(id), read: upcomingReader(services, id) };
  return subscribeToRow(services, row, (rows, now) => {
    const version = cache.bookingVersions.get(id);
    if (version !== upcoming.version) upcoming = { version, read: upcomingReader(services, id) };
    const kitchen = kitchenOf(rows, id, now);
    const { merchant, orders, load } = kitchen;
    // The forecast of food that is not ready moves on with the clock.
    const minute = load > 0 && Math.floor(toMinutes(now));
    const changeKey = orders.flatMap((order) => [order.id, ...orderChangeKey(rows, order, now, withEtas)]);
    return [
      { ...kitchen, readUpcoming: upcoming.read },
      [merchant.revision, modeAt(merchant, now), isModeLeftOn(merchant, now), version, minute, ...changeKey],
    ];
  });
}
