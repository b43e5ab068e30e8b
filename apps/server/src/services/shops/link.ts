import { z } from "zod";
import { msg } from "#messages";
import type { ShopConnection } from "../../generated/client.js";
import { ApiError, parseInput, requireFound } from "../../platform/errors.js";
import { addressGuardOf } from "../../platform/http/address-guard.js";
import { findShop, ShopError, WooCommerceApi } from "../../platform/http/woocommerce-api.js";
import { newToken } from "../../platform/security/tokens.js";
import { optionalText } from "../../platform/validation.js";
import type { Context, Services } from "../context.js";
import { createShopConnection, requireMerchantInUse } from "./connections.js";
import { SHOP_PATH } from "./receive.js";

export const APPROVAL_PATH = `${SHOP_PATH}/approvals`;

/** A key is never sent to another address than the one that it was given for. */
const NO_KEY = { consumerKey: null, consumerSecret: null, syncDue: false, syncProblem: null };
const SHOP_URL = msg("Give the shop’s address, such as shop.example.");
const keyPart = (prefix: string, message: string) =>
  z
    .string(message)
    .trim()
    .regex(new RegExp(`^${prefix}_\\w{1,100}$`), message);
const consumerKey = keyPart("ck", msg("A consumer key begins with ck_."));
const consumerSecret = keyPart("cs", msg("A consumer secret begins with cs_."));

const linkSchema = z.object({
  merchantId: z.string(),
  connectionId: z.string().nullish(),
  shopUrl: optionalText(500)
    .pipe(z.string(SHOP_URL))
    .transform((text) => URL.parse(text.includes("://") ? text : `https://${text}`))
    .refine((url) => url && /^https?:$/.test(url.protocol) && !url.username, SHOP_URL)
    // The address may have been copied from one of the shop's admin pages.
    .transform((url) => url!.origin + url!.pathname.replace(/\/wp-(?:admin|json|login).*|\/+$/, "")),
  key: z.object({ consumerKey, consumerSecret }).nullish(),
});

/**
 * Connects a WooCommerce shop by its address, or gives its present connection a new key. With no key, the connection
 * awaits one from the shop's approval page.
 */
export async function linkShop(context: Context, given: z.input<typeof linkSchema>): Promise<ShopConnection> {
  const { db, caller } = context;
  const { merchantId, connectionId, key, ...input } = parseInput(linkSchema, given, "input");
  await requireMerchantInUse(context, merchantId);
  if (!key && !caller.origin.startsWith("https:")) {
    const message = msg(
      "WooCommerce sends its approval only to an HTTPS address, and Tiffin has none. Paste a key instead.",
    );
    throw new ApiError("INVALID_INPUT", message, "input.key");
  }
  const guard = addressGuardOf(context);
  const shopUrl = await refusing("input.shopUrl", findShop(input.shopUrl, guard));
  if (key) {
    const api = new WooCommerceApi({ ...key, shopUrl }, guard);
    await refusing("input.key", api.get("webhooks", { per_page: "1" }, z.array(z.unknown())));
  }
  const kind = "WOOCOMMERCE";
  const found = await db.shopConnection.findFirst({
    where: { merchantId, kind, ...(connectionId ? { id: connectionId } : { shopUrl }) },
    orderBy: { createdAt: "asc" },
  });
  if (connectionId) requireFound(found, "shop connection", connectionId, "input.connectionId");
  const connection = found ?? (await createShopConnection(context, { merchantId, kind, secret: newToken() }));
  const { origin, language } = caller;
  return db.shopConnection.update({
    where: { id: connection.id },
    data: {
      shopUrl,
      origin,
      language,
      ...(shopUrl !== connection.shopUrl && NO_KEY),
      ...(key ? withKey(context, connection, key) : { approvalToken: newToken() }),
    },
  });
}

async function refusing<Result>(field: string, attempt: Promise<Result>): Promise<Result> {
  try {
    return await attempt;
  } catch (error) {
    throw error instanceof ShopError ? new ApiError("INVALID_INPUT", error.message, field) : error;
  }
}

/** Orders from before the first key are not fetched: the shop has seen to those itself. */
function withKey({ clock }: Services, { fetchedUntil }: ShopConnection, key: object) {
  return {
    ...{ ...key, approvalToken: null, fetchedUntil: fetchedUntil ?? clock.now() },
    ...{ syncDue: true, syncedAt: null, syncProblem: null, failingSince: null },
  };
}

/** The page in the shop on which its owner approves a key for Tiffin. It then sends them back to `returnUrl`. */
export function approvalUrlOf(
  { id, shopUrl, origin, approvalToken }: ShopConnection,
  returnUrl: string,
): string | null {
  if (!approvalToken) return null;
  const query = new URLSearchParams({
    app_name: "Tiffin",
    scope: "read_write",
    user_id: id,
    return_url: returnUrl,
    callback_url: `${origin}${APPROVAL_PATH}/${approvalToken}`,
  });
  return `${shopUrl}/wc-auth/v1/authorize?${query.toString()}`;
}

/** The shop's post is unsigned, so the token works once, and the key is only ever sent to the address that was given. */
export async function receiveShopKey(services: Services, token: string, body: unknown): Promise<void> {
  const { db } = services;
  const where = { approvalToken: token.replaceAll("\0", "") };
  const connection = await db.shopConnection.findUnique({ where });
  if (!connection) throw new ApiError("NOT_FOUND", "No shop's approval is awaited at this address.");
  const key = parseInput(
    z.object({ consumer_key: consumerKey, consumer_secret: consumerSecret }),
    body,
    "body",
  );
  await db.shopConnection.updateMany({
    where,
    data: withKey(services, connection, {
      consumerKey: key.consumer_key,
      consumerSecret: key.consumer_secret,
    }),
  });
}
