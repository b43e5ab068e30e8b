import type { OrderRow } from "../../domain/rows.js";
import { changedSince, lastSaid, saidIn, type ShopDelivery } from "../../domain/shops/delivery.js";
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
  const others = all.filter((one) => !same.includes(one));
  // A connection learns its shop's address from its first message since 0.3.
  return { same, others, unknown: others.filter((one) => shopUrl && !one.shopUrl) };
}

/** The merchant's orders that came through a connection to this shop, or through one that has been deleted. Newest first. */
async function ordersFromShop(
  services: Services,
  connection: ShopConnection,
  where: Prisma.OrderWhereInput,
  { orFromUnknownShop = false } = {},
) {
  const orders = await services.db.order.findMany({
    where: { ...where, zoneId: connection.zoneId, merchantId: connection.merchantId },
    orderBy: { number: "desc" },
  });
  if (orders.length === 0) return [];
  const { others, unknown } = await siblingsOf(services, connection);
  const foreign = others.filter((one) => !(orFromUnknownShop && unknown.includes(one))).map(markOf);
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
  const known = (["customerName", "customerPhone", "address"] as const).filter((part) => details[part]);
  const where = {
    externalId: { startsWith: `${connection.kind.toLowerCase()}-${id}-` },
    placedAt: { gte: createdAt && addMinutes(createdAt, -CLOCK_DRIFT_MINUTES) },
  };
  const found = await ordersFromShop(services, connection, where, { orFromUnknownShop: known.length > 0 });
  function isSameCustomer(order: OrderRow): boolean {
    if (known.length === 0 || order.erasedAt) return true;
    const said = saidIn(delivery);
    const changed = changedSince(lastSaid(order, said), said);
    return known.some((part) => !changed.includes(part));
  }
  return found.map(({ order }) => order).find(isSameCustomer);
}
