import { toMinutes } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import type { OrderDraft } from "../rows.js";
import { forecastOf, prepQuery } from "../zones/zone-state.js";

/** Teaches the forecast, once, what is known of an order that has been picked up or cancelled. */
export function learnPrepTime(draft: Draft, order: OrderDraft, riderArrivedAt?: number): void {
  // If the kitchen was told to wait and never said when it began, its prep time is not known.
  if (order.learned || (order.cookAt && !order.preparingAt)) return;
  const merchant = draft.merchant(order.merchantId);
  const forecast = forecastOf(draft.zone, [merchant]);
  forecast.learn({
    ...prepQuery(order),
    riderArrivedAt,
    pickedUpAt: toMinutes(order.pickedUpAt),
    cancelledAt: order.pickedUpAt ? undefined : toMinutes(order.closedAt),
  });
  draft.zone.forecast = forecast.zoneMemory();
  merchant.forecast = forecast.kitchenMemory(merchant.id) ?? null;
  order.learned = true;
}
