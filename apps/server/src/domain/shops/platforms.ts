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
