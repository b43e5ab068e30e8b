import type { GeoPoint } from "#model";
import type { OrderRow, ZoneRow } from "../../domain/rows.js";
import type { ShopDelivery } from "../../domain/shops/delivery.js";
import { platformOf } from "../../domain/shops/platforms.js";
import { contains } from "../../domain/zones/area.js";
import { relocate } from "../addresses/locate.js";
import type { Services } from "../context.js";
import { readMessage } from "./read-message.js";

/** Our own sure match comes first, and then the shop's point. Undefined if neither is in the zone. */
export async function doorOf(
  { addresses }: Services,
  zone: ZoneRow,
  { details, streetAddress, at }: ShopDelivery,
): Promise<GeoPoint | undefined> {
  for (const address of new Set([details.address, streetAddress])) {
    const found = address ? await addresses.find(zone, address, "complete") : undefined;
    if (found?.sure && contains(zone.area, found.matches[0]!.at)) return found.matches[0]!.at;
  }
  return at && contains(zone.area, at) ? at : undefined;
}

/** With neither `to` nor `isLost`, the new address names the same door. */
export async function doorOfNewAddress(
  services: Services,
  zone: ZoneRow,
  order: OrderRow,
  delivery: ShopDelivery,
): Promise<{ to?: GeoPoint; isLost?: boolean }> {
  const { address } = delivery.details;
  const found = await relocate(services, zone, order, address);
  if (address && !found.to && !found.unclear) return {};
  const to = await doorOf(services, zone, delivery);
  return { to, isLost: !to };
}

/** An order's address without its second line, if it is still as a shop gave it. */
export async function streetAddressOf({ db }: Services, order: OrderRow): Promise<string | undefined> {
  const messages = await db.shopMessage.findMany({
    where: { orderId: order.id, body: { not: null } },
    include: { connection: true },
  });
  return messages
    .map(({ connection, body, topic }) => readMessage(platformOf(connection), body!, topic).order)
    .find((said) => said?.details.address === order.address)?.streetAddress;
}
