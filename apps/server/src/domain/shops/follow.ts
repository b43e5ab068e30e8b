import type { Draft } from "../draft.js";
import { editOrder, holdForTime } from "../orders/edit.js";
import type { AfterMove } from "../orders/refusals.js";
import { awaitsPickup, explainsHold, isLiftable } from "../orders/states.js";
import type { OrderDraft } from "../rows.js";
import { amountOf, digestOf, saidIn, timingOf, type Said, type ShopDelivery } from "./delivery.js";

/** Applies a shop's change to an order's time or status, and notes all that the shop has now said. */
export function followTimeAndStatus(
  draft: Draft,
  order: OrderDraft,
  delivery: ShopDelivery,
  changed: readonly (keyof Said)[],
  afterMove: AfterMove,
): void {
  if (order.erasedAt) return;
  order.shopDigest = digestOf(saidIn(delivery));
  if (changed.includes("wanted") && awaitsPickup(order)) {
    const { timeUnclear, ...window } = timingOf(delivery.wanted, draft.now);
    if (timeUnclear) holdForTime(draft, order, window);
    else editOrder(draft, order, window);
    const refusal = afterMove(draft, order);
    if (refusal) holdForTime(draft, order, {});
    if (refusal) order.shopWarning ??= refusal.code;
  }
  const { hold } = delivery;
  order.shopOwed = hold === "UNPAID" ? amountOf(draft.zone, delivery.money, "price") : null;
  const shopWarning = isLiftable(hold) ? hold : explainsHold(order.shopWarning) ? order.shopWarning : null;
  if (!changed.includes("hold") || shopWarning === order.shopWarning) return;
  order.shopWarning = shopWarning;
  draft.record("ORDER_UPDATED", { order, values: { fields: ["shopWarning"] } });
}
