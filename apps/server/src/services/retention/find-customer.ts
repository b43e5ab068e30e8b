import type { CustomerDetails } from "../../domain/orders/mentions.js";
import type { OrderRow, ZoneRow } from "../../domain/rows.js";
import { detailsOf } from "../../domain/shops/delivery.js";
import { platformOf } from "../../domain/shops/platforms.js";
import { phoneCountry } from "../../domain/zones/settings.js";
import type { Prisma } from "../../generated/client.js";
import { ApiError, requireFound } from "../../platform/errors.js";
import { internationalPhone, MIN_PHONE_DIGITS, phoneSuffix } from "../../platform/phone.js";
import { messagesOfPhones } from "../../store/erase-shop-orders.js";
import { loadOrder } from "../../store/loaders.js";
import { spellingsOfPhone } from "../../store/orders/find-by-phone.js";
import { parseOrder } from "../../store/parse-rows.js";
import type { Context } from "../context.js";
import { readMessage } from "../shops/read-message.js";
import { listZones } from "../zones.js";

export interface Customer {
  readonly orderId?: string | null;
  readonly phone?: string | null;
  readonly withOtherOrders?: boolean | null;
}

/** What is stored of a customer in one zone. */
export interface Traces {
  zone: ZoneRow;
  orders: OrderRow[];
  shopMessages: Prisma.ShopMessageWhereInput;
}

const isPhone = (text: string) => phoneSuffix(text, undefined).length >= MIN_PHONE_DIGITS;

export async function findCustomer(
  context: Context,
  { orderId, phone, withOtherOrders }: Customer,
): Promise<{ traces: Traces[]; phones: string[] }> {
  const { db } = context;
  if (orderId == null && phone == null)
    throw new ApiError("INVALID_INPUT", "Give an order or a phone number.", "orderId");
  if (phone != null && !isPhone(phone))
    throw new ApiError("INVALID_INPUT", `A phone number has at least ${MIN_PHONE_DIGITS} digits.`, "phone");
  const named = orderId == null ? [] : [requireFound(await loadOrder(context, orderId), "order", orderId)];
  const zones = await listZones(context);
  const phones = [phone, ...(withOtherOrders ? named.map((order) => phoneOf(order, zones)) : [])].filter(
    (text): text is string => !!text && isPhone(text),
  );

  const traces: Traces[] = [];
  for (const zone of zones) {
    const read = async (...OR: Prisma.OrderWhereInput[]) =>
      (await db.order.findMany({ where: { zoneId: zone.id, OR } })).map(parseOrder);
    const shopMessages = await messagesOfPhones(db, zone, phones);
    const fromShops = await db.shopMessage.findMany({ where: shopMessages, select: { orderId: true } });
    const spellings = await Promise.all(phones.map((one) => spellingsOfPhone(db, zone, one)));
    const ids = [...named.map(({ id }) => id), ...fromShops.flatMap((message) => message.orderId ?? [])];
    const found = await read({ id: { in: ids } }, { customerPhone: { in: spellings.flat() } });
    const leads = withOtherOrders ? found : found.filter(({ id }) => id !== orderId);
    const more = await read(...leads.flatMap(sameNameAndAddress));
    const orders = [...new Map([...found, ...more].map((order) => [order.id, order])).values()];
    const numbers = await messagesByNameAndAddress(context, zone, leads);
    traces.push({ zone, orders, shopMessages: { OR: [shopMessages, { number: { in: numbers } }] } });
  }
  const found = traces.flatMap(({ orders }) => orders.flatMap((order) => phoneOf(order, zones) ?? []));
  return { traces, phones: [...new Set([...phones, ...found])] };
}

/** The messages that made no order and have no number, but have the name and address of one of these orders. */
async function messagesByNameAndAddress(
  { db }: Context,
  zone: ZoneRow,
  orders: readonly OrderRow[],
): Promise<number[]> {
  const keyOf = ({ customerName, address }: CustomerDetails) =>
    customerName && address ? `${customerName}\n${address}`.toLowerCase() : null;
  const keys = new Set(orders.map(keyOf).filter(Boolean));
  if (keys.size === 0) return [];
  const messages = await db.shopMessage.findMany({
    where: {
      connection: { zoneId: zone.id },
      orderId: null,
      customerPhone: null,
      shopOrderId: { not: null },
      body: { not: null },
    },
    include: { connection: true },
  });
  return messages.flatMap(({ number, connection, body, topic }) => {
    const { order } = readMessage(platformOf(connection), body!, topic);
    return order && keys.has(keyOf(detailsOf(zone, order))) ? number : [];
  });
}

/** With its country code where that is known, since other zones would read it as one of their own. */
function phoneOf({ customerPhone, zoneId }: OrderRow, zones: readonly ZoneRow[]): string | null {
  const zone = zones.find(({ id }) => id === zoneId)!;
  return customerPhone && (internationalPhone(customerPhone, phoneCountry(zone)) ?? customerPhone);
}

/** An order with another number may be another person's, so only those with none match. */
function sameNameAndAddress({ customerName, address }: OrderRow): Prisma.OrderWhereInput[] {
  if (!customerName || !address) return [];
  const same = (text: string) => ({ in: [text], mode: "insensitive" as const });
  return [{ customerName: same(customerName), address: same(address), customerPhone: null }];
}
