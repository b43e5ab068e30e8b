import type { ReadHeader } from "../../domain/shops/platform.js";
import { platformOf } from "../../domain/shops/platforms.js";
import { batchLoader } from "../../platform/database/loader.js";
import { ApiError } from "../../platform/errors.js";
import type { Services } from "../context.js";

export const SHOP_PATH = "/shops";

const loadByToken = batchLoader(async (db, tokens) => {
  const connections = await db.shopConnection.findMany({ where: { token: { in: tokens } } });
  return (token) => connections.find((connection) => connection.token === token);
});

/**
 * Checks a message and stores it. Shopify waits five seconds for the answer, and both platforms end a webhook after a
 * few failures in a row. So a signed message is accepted whatever it holds.
 */
export async function receiveShopMessage(
  services: Services,
  token: string,
  raw: Buffer,
  header: ReadHeader,
): Promise<void> {
  const { db, clock, shopInbox } = services;
  const connection = await loadByToken(services, token.replaceAll("\0", ""));
  if (!connection) throw new ApiError("NOT_FOUND", "No shop is connected at this address.");
  const where = { id: connection.id };
  const platform = platformOf(connection);
  const body = raw.toString("utf8").replaceAll("\0", "");
  if (platform.isPing?.(body)) return shopInbox.load({ connection, topic: "ping", body });
  if (!platform.isSigned(raw, header, connection.secret)) {
    await db.shopConnection.updateMany({ where, data: { badSignatureAt: clock.now() } });
    throw new ApiError(
      "UNAUTHENTICATED",
      "The signature does not match the secret that Tiffin has for this shop.",
    );
  }

  const { topic = "", shopUrl } = platform.readHeaders(header);
  if (connection.badSignatureAt)
    await db.shopConnection.updateMany({ where, data: { badSignatureAt: null } });
  if (shopUrl && !connection.shopUrl)
    await db.shopConnection.updateMany({
      where: { ...where, shopUrl: null },
      data: { shopUrl: shopUrl.slice(0, 500) },
    });
  await shopInbox.load({ connection, topic: topic.slice(0, 100), body });
}
