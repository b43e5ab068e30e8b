import type { OrderRow, ZoneRow } from "../rows.js";

/** Food that is in a bag cannot be kept there for a window that is further off than this. */
export const MAX_CARRY_MINUTES = 120;

type Limits = Pick<OrderRow, "maxBagMinutes" | "needs">;

/** The order's own limit, else its merchant's, else its zone's. */
export function bagLimitOf(
  zone: ZoneRow,
  merchant: Limits | undefined,
  order: Partial<Limits>,
): number | undefined {
  return order.maxBagMinutes ?? merchant?.maxBagMinutes ?? (zone.settings.maxBagMinutes || undefined);
}

/** The tags that the order's rider must have, if any. */
export function needsOf(merchant: Limits | undefined, order: Partial<Limits>): string[] | undefined {
  const needs = [...(order.needs ?? []), ...(merchant?.needs ?? [])];
  return needs.length > 0 ? [...new Set(needs)] : undefined;
}
