import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { platformOf } from "../../domain/shops/platforms.js";
import type { ShopConnection } from "../../generated/client.js";
import { ShopError, type WooCommerceApi } from "../../platform/http/woocommerce-api.js";
import { addMinutes, earliest, latest } from "../../platform/time.js";
import type { Services } from "../context.js";
import { FETCHED_TOPICS, storeShopMessages } from "./inbox.js";
import { hasTrackingLink } from "./notes.js";
import { openShopOrderIds } from "./own-orders.js";
import { readMessage } from "./read-message.js";

const PAGE_SIZE = 100;
/** In one sync. The next goes on from there. */
const MAX_PAGES = 100;
/** An order can be saved a little after one with a later time. */
const OVERLAP_MINUTES = 1;

const orderSchema = z.looseObject({ id: z.number(), date_modified_gmt: z.string().nullish() });
const ordersSchema = z.array(orderSchema);
type Fetched = z.output<typeof orderSchema>;

/** Stores the changes to the shop's orders that its webhooks have not brought. */
export async function fetchMissedOrders(services: Services, connection: ShopConnection, api: WooCommerceApi) {
  await fetchChanged(services, connection, api);
  await fetchOpen(services, connection, api);
}

/** It asks from the last time seen, and not for the next page: an order that changes meanwhile would shift the pages. */
async function fetchChanged(
  services: Services,
  connection: ShopConnection,
  api: WooCommerceApi,
): Promise<void> {
  let until = addMinutes(connection.fetchedUntil!, -OVERLAP_MINUTES);
  for (let asked = 0, page = 1; asked < MAX_PAGES; asked++) {
    const query = {
      // It leaves out the second that is given, and misreads a time that ends in Z.
      modified_after: new Date(+until - 1000).toISOString().slice(0, 19),
      ...{ dates_are_gmt: "true", orderby: "modified", order: "asc" },
      ...{ per_page: String(PAGE_SIZE), page: String(page) },
    };
    const orders = await api.get("orders", query, ordersSchema);
    await storeNews(services, connection, api, orders);
    const last = new Date(`${orders.at(-1)?.date_modified_gmt}Z`);
    const next = last > until ? latest(until, earliest([last, services.clock.now()])) : until;
    page = +next === +until ? page + 1 : 1;
    if (next > connection.fetchedUntil!)
      await services.db.shopConnection.updateMany({
        where: { id: connection.id },
        data: { fetchedUntil: next },
      });
    if (orders.length < PAGE_SIZE) return;
    until = next;
  }
}

/** The list of changes has no order that was trashed or deleted, and none from before the shop was connected again. */
async function fetchOpen(services: Services, connection: ShopConnection, api: WooCommerceApi): Promise<void> {
  const { db } = services;
  const waiting = await db.shopMessage.findMany({
    where: { connectionId: connection.id, dueAt: { not: null } },
    select: { shopOrderId: true },
  });
  const open = await openShopOrderIds(services, connection);
  const ids = [...new Set([...open, ...waiting.map(({ shopOrderId }) => shopOrderId!)])].filter((id) =>
    /^\d+$/.test(id),
  );
  for (let start = 0; start < ids.length; start += PAGE_SIZE) {
    const some = ids.slice(start, start + PAGE_SIZE);
    const listed = await api.get(
      "orders",
      { include: some.join(), per_page: String(PAGE_SIZE) },
      ordersSchema,
    );
    const orders = listed.filter(({ id }) => some.includes(String(id)));
    for (const id of some.filter((one) => !orders.some((order) => String(order.id) === one))) {
      const order = await findOrder(api, id);
      if (order) orders.push(order);
      // Only an order that came through this connection is known to have been this shop's.
      else if (await db.shopMessage.count({ where: { connectionId: connection.id, shopOrderId: id } }))
        await storeShopMessages(services, connection, [
          { topic: "order.deleted", body: `{"id":${id}}`, repeatKey: "gone" },
        ]);
    }
    await storeNews(services, connection, api, orders);
  }
}

/** Undefined if the shop says that it has no such order. */
async function findOrder(api: WooCommerceApi, id: string): Promise<Fetched | undefined> {
  try {
    return await api.get(`orders/${id}`, {}, orderSchema);
  } catch (error) {
    if (error instanceof ShopError && error.code === "woocommerce_rest_shop_order_invalid_id")
      return undefined;
    throw error;
  }
}

/** Stores those that say something that no message has said. */
async function storeNews(
  services: Services,
  connection: ShopConnection,
  api: WooCommerceApi,
  orders: Fetched[],
): Promise<void> {
  if (orders.length === 0) return;
  const read = (body: string, topic: string) => readMessage(platformOf(connection), body, topic).order;
  const stored = await services.db.shopMessage.findMany({
    where: { connectionId: connection.id, shopOrderId: { in: orders.map(({ id }) => String(id)) } },
  });
  const news = [];
  for (const body of orders.map((order) => JSON.stringify(order))) {
    const order = read(body, FETCHED_TOPICS.plain);
    const earlier = stored.filter(({ shopOrderId }) => shopOrderId === order?.id);
    const isKnown = earlier.some(
      (message) =>
        +message.modifiedAt! === +order!.modifiedAt! &&
        (!message.body || isDeepStrictEqual(read(message.body, message.topic), order)),
    );
    if (isKnown) continue;
    const hasLink = order && !order.hold && earlier.length === 0 && (await hasTrackingLink(api, order.id));
    news.push({ topic: hasLink ? FETCHED_TOPICS.withLink : FETCHED_TOPICS.plain, body });
  }
  await storeShopMessages(services, connection, news);
}
