import { z } from "zod";
import type { ShopConnection } from "../../generated/client.js";
import { addressGuardOf } from "../../platform/http/address-guard.js";
import { WooCommerceApi } from "../../platform/http/woocommerce-api.js";
import type { Services } from "../context.js";
import { SHOP_PATH } from "./receive.js";

const TOPICS = ["order.created", "order.updated", "order.deleted", "order.restored"];
const PAGE_SIZE = 100;
const MAX_PAGES = 10;

const webhooksSchema = z.array(
  z.object({ id: z.number(), topic: z.string(), status: z.string(), delivery_url: z.string() }),
);

/** For a connection that has a key. */
export function apiOf(services: Services, connection: ShopConnection, stop?: AbortSignal): WooCommerceApi {
  const { shopUrl, consumerKey, consumerSecret } = connection;
  const key = { shopUrl: shopUrl!, consumerKey: consumerKey!, consumerSecret: consumerSecret! };
  return new WooCommerceApi(key, addressGuardOf(services), stop);
}

export const originOf = ({ config }: Services, { origin }: ShopConnection) => config.publicUrl ?? origin!;

/** Those that post to this connection, at whatever address the server had when they were made. */
async function ownWebhooks(api: WooCommerceApi, { token }: ShopConnection) {
  const all: z.output<typeof webhooksSchema> = [];
  for (let page = 1; page <= MAX_PAGES && all.length === (page - 1) * PAGE_SIZE; page++)
    all.push(
      ...(await api.get("webhooks", { per_page: String(PAGE_SIZE), page: String(page) }, webhooksSchema)),
    );
  return all.filter(({ delivery_url }) => delivery_url.endsWith(`${SHOP_PATH}/${token}`));
}

/** Sees that the shop has one active webhook for each topic, with our address and our secret. */
export async function keepWebhooks(
  services: Services,
  connection: ShopConnection,
  api: WooCommerceApi,
): Promise<void> {
  const { token, secret, syncedAt, badSignatureAt } = connection;
  const wanted = {
    status: "active",
    secret,
    delivery_url: `${originOf(services, connection)}${SHOP_PATH}/${token}`,
  };
  const own = await ownWebhooks(api, connection);
  // The shop never shows a secret, so it is set again whenever it is in doubt.
  const isSecretKnown = syncedAt && !badSignatureAt;
  for (const topic of TOPICS) {
    const [first, ...repeats] = own.filter((webhook) => webhook.topic === topic);
    if (!first) await api.call("POST", "webhooks", {}, { ...wanted, topic, name: `Tiffin: ${topic}` });
    else if (!isSecretKnown || first.status !== "active" || first.delivery_url !== wanted.delivery_url)
      await api.call("PUT", `webhooks/${first.id}`, {}, wanted);
    for (const { id } of repeats) await api.call("DELETE", `webhooks/${id}`, { force: "true" });
  }
  if (badSignatureAt)
    await services.db.shopConnection.updateMany({
      where: { id: connection.id, badSignatureAt },
      data: { badSignatureAt: null },
    });
}

export async function removeWebhooks(connection: ShopConnection, api: WooCommerceApi): Promise<void> {
  for (const { id } of await ownWebhooks(api, connection))
    await api.call("DELETE", `webhooks/${id}`, { force: "true" });
}
