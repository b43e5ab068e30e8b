import type { ShopConnection } from "../../generated/client.js";
import type { ShopPlatform } from "./platform.js";
import { shopify } from "./shopify.js";
import { woocommerce } from "./woocommerce.js";

/** A platform that is listed here is in the API and on the screens. */
export const SHOP_PLATFORMS = { WOOCOMMERCE: woocommerce, SHOPIFY: shopify } satisfies Record<
  string,
  ShopPlatform
>;

export type ShopKind = keyof typeof SHOP_PLATFORMS;

export function platformOf({ kind }: { kind: string }): ShopPlatform {
  return SHOP_PLATFORMS[kind as ShopKind];
}

// The external id of an order that came from a shop. By it the order is found after a crash, or by a later connection.

/** What stands for a connection in an external id. */
export const markOf = ({ id }: Pick<ShopConnection, "id">) => id.slice(-4);

/** `restored` is the number of our order that was cancelled, if the shop has since restored its own. */
export function shopExternalId({ kind, id }: ShopConnection, shopOrderId: string, restored?: number): string {
  return [kind.toLowerCase(), shopOrderId, markOf({ id }), restored].filter(Boolean).join("-");
}

export function readShopExternalId(
  externalId: string | null,
): { kind: string; shopOrderId: string; mark: string } | undefined {
  const [, name = "", shopOrderId, mark = ""] =
    /^([a-z]+)-(\d+)-(\w{4})(?:-\d+)?$/.exec(externalId ?? "") ?? [];
  const kind = name.toUpperCase();
  return shopOrderId && kind in SHOP_PLATFORMS ? { kind, shopOrderId, mark } : undefined;
}
