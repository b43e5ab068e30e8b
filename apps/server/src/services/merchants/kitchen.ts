import { kitchenOf } from "../../domain/merchants/kitchen.js";
import type { OrderRow } from "../../domain/rows.js";
import { requireFound } from "../../platform/errors.js";
import { loadMerchant } from "../../store/loaders.js";
import { countBooked, findBooked } from "../../store/orders/booked.js";
import type { Services } from "../context.js";

export const UPCOMING_SHOWN = 50;

export type ReadUpcoming = () => Promise<{ orders: OrderRow[]; count: number }>;

/** Reads a merchant's booked orders when they are first asked for, and keeps the answer. */
export function upcomingReader({ db }: Services, merchantId: string): ReadUpcoming {
  let kept: ReturnType<ReadUpcoming> | undefined;
  async function read() {
    const orders = await findBooked(db, { merchantId }, UPCOMING_SHOWN);
    return {
      orders,
      count: orders.length < UPCOMING_SHOWN ? orders.length : await countBooked(db, { merchantId }),
    };
  }
  return () =>
    (kept ??= read().catch((error: unknown) => {
      kept = undefined;
      throw error;
    }));
}

export async function readKitchen(services: Services, id: string) {
  const { zoneId } = requireFound(await loadMerchant(services, id), "merchant", id);
  const kitchen = kitchenOf(await services.zoneCaches.of(zoneId).current(), id, services.clock.now());
  return { ...kitchen, readUpcoming: upcomingReader(services, id) };
}
