import type { GeoPoint } from "#model";
import { sureDoor } from "../../domain/pins.js";
import type { OrderRow, ZoneRow } from "../../domain/rows.js";
import type { ShopDelivery } from "../../domain/shops/delivery.js";
import { platformOf } from "../../domain/shops/platforms.js";
import { contains } from "../../domain/zones/contains.js";
import { relocate } from "../addresses/locate.js";
import type { Services } from "../context.js";
import { readMessage } from "./read-message.js";

/** A door as `placeOrder` and `updateOrder` take it. */
interface ShopDoor {
  to?: GeoPoint;
  doorEstimated?: boolean;
}

/** Our own sure match comes first, then the shop's point, and then our estimate. Only those in the zone count. */
export async function doorOf(
  { addresses }: Services,
  zone: ZoneRow,
  { details, streetAddress, at }: ShopDelivery,
): Promise<ShopDoor> {
  let estimate: GeoPoint | undefined;
  for (const address of new Set([details.address, streetAddress])) {
    const door = address ? sureDoor(await addresses.find(zone, address, "complete")) : undefined;
    if (!door || !contains(zone.area, door.to)) continue;
    if (!door.doorSource) return { to: door.to };
    estimate ??= door.to;
  }
  if (at && contains(zone.area, at)) return { to: at };
  return estimate ? { to: estimate, doorEstimated: true } : {};
}

/** With neither `to` nor `isLost`, the new address names the same door. */
export async function doorOfNewAddress(
  services: Services,
  zone: ZoneRow,
  order: OrderRow,
  delivery: ShopDelivery,
): Promise<ShopDoor & { isLost?: boolean }> {
  const { address } = delivery.details;
  const found = await relocate(services, zone, order, address);
  if (address && !found.to && !found.unclear) return {};
  const door = await doorOf(services, zone, delivery);
  return { ...door, isLost: !door.to };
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
