import type { OrderRow } from "../../domain/rows.js";
import { changedSince, saidIn, type ShopDelivery } from "../../domain/shops/delivery.js";
import { markOf, readShopExternalId } from "../../domain/shops/platforms.js";
import type { Prisma, ShopConnection } from "../../generated/client.js";
import { addMinutes, CLOCK_DRIFT_MINUTES } from "../../platform/time.js";
import { BOOKED } from "../../store/orders/booked.js";
import { parseOrder } from "../../store/parse-rows.js";
import type { Services } from "../context.js";

/** The merchant's connections that are to this same shop, oldest first, and those that may be to others. */
export async function siblingsOf({ db }: Services, { id, merchantId, kind }: ShopConnection) {
  const all = await db.shopConnection.findMany({
    where: { merchantId, kind },
    orderBy: [{ createdAt: "asc" }, { id: "asc" }],
  });
  const shopUrl = all.find((one) => one.id === id)?.shopUrl;
  const same = all.filter((one) => one.id === id || (shopUrl && one.shopUrl === shopUrl));
  return { same, others: all.filter((one) => !same.includes(one)) };
}

/** The merchant's orders that came through a connection to this shop, or through one that has been deleted. Newest first. */
async function ordersFromShop(services: Services, connection: ShopConnection, where: Prisma.OrderWhereInput) {
  const orders = await services.db.order.findMany({
    where: { ...where, zoneId: connection.zoneId, merchantId: connection.merchantId },
    orderBy: { number: "desc" },
  });
  if (orders.length === 0) return [];
  const foreign = (await siblingsOf(services, connection)).others.map(markOf);
  return orders.flatMap((order) => {
    const from = readShopExternalId(order.externalId);
    return from?.kind === connection.kind && !foreign.includes(from.mark)
      ? { ...from, order: parseOrder(order) }
      : [];
  });
}

/** The shop's ids of the orders that are booked or under way. */
export async function openShopOrderIds(services: Services, connection: ShopConnection): Promise<string[]> {
  const open = await ordersFromShop(services, connection, { OR: [{ live: true }, BOOKED] });
  return open.map(({ shopOrderId }) => shopOrderId);
}

/** Our order for a shop's order of which this connection has no record. Two shops can number their orders alike. */
export async function findEarlierOrder(
  services: Services,
  connection: ShopConnection,
  delivery: ShopDelivery,
): Promise<OrderRow | undefined> {
  const { id, createdAt, details } = delivery;
  const found = await ordersFromShop(services, connection, {
    externalId: { startsWith: `${connection.kind.toLowerCase()}-${id}-` },
    placedAt: { gte: createdAt && addMinutes(createdAt, -CLOCK_DRIFT_MINUTES) },
  });
  const known = (["customerName", "customerPhone", "address"] as const).filter((part) => details[part]);
  function isSameCustomer({ shopDigest }: OrderRow): boolean {
    if (known.length === 0 || shopDigest.length === 0) return true;
    const changed = changedSince(shopDigest, saidIn(delivery));
    return known.some((part) => !changed.includes(part));
  }
  return found.map(({ order }) => order).find(isSameCustomer);
}
