import { ridesOf, type GeoPoint } from "#model";
import { pointOf } from "../../platform/point.js";
import type { Draft } from "../draft.js";
import type { MerchantRow, OrderDraft, ZoneRow } from "../rows.js";
import { travelOf } from "../zones/dispatch-settings.js";
import { currencyOf, digitsOf } from "./amounts.js";
import type { FeeRule } from "./rule-schemas.js";

export function feeRuleOf(zone: ZoneRow, merchant: MerchantRow): FeeRule | null {
  return merchant.feeRule ?? zone.feeRule;
}

/** The base, and the extra of the furthest band that the direct ride is over. */
export function feeFor(rule: FeeRule | null, km: number): number | null {
  return rule && rule.base + (rule.bands.findLast(({ overKm }) => km > overKm)?.extra ?? 0);
}

/** Sets the fee by the order's own copy of the rule, on placing it and when its door moves. */
export function priceOrder(draft: Draft, order: OrderDraft, roadMeters: number | undefined): void {
  const from: GeoPoint = pointOf(draft.merchant(order.merchantId));
  const meters = roadMeters ?? ridesOf(travelOf(draft.zone.settings))(from, pointOf(order)).meters;
  order.fee = feeFor(order.feeRule, meters / 1000);
  if (order.cashToCollect || order.tip) fixCurrency(draft);
}

/** Once an amount is stored, the currency must no longer follow the zone's country. */
export function fixCurrency({ zone }: Draft): void {
  if (zone.currency) return;
  zone.currencyDigits = digitsOf(zone);
  zone.currency = currencyOf(zone);
}
