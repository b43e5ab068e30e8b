import type { Draft } from "../draft.js";
import { editOrder, holdForTime } from "../orders/edit.js";
import { awaitsPickup } from "../orders/states.js";
import type { OrderDraft } from "../rows.js";
import { digestOf, saidIn, timingOf, type Said, type ShopDelivery } from "./delivery.js";

/** Applies a shop's change to an order's time or status, and notes all that the shop has now said. */
export function followTimeAndStatus(
  draft: Draft,
  order: OrderDraft,
  delivery: ShopDelivery,
  changed: readonly (keyof Said)[],
): void {
  if (order.erasedAt) return;
  order.shopDigest = digestOf(saidIn(delivery));
  if (changed.includes("wanted") && awaitsPickup(order)) {
    const { timeUnclear, ...window } = timingOf(delivery.wanted, draft.now);
    if (timeUnclear) holdForTime(draft, order, window);
    else editOrder(draft, order, window);
  }
  const { hold } = delivery;
  const shopWarning = hold === "UNPAID" || hold === "ON_HOLD" ? hold : null;
  if (!changed.includes("hold") || shopWarning === order.shopWarning) return;
  order.shopWarning = shopWarning;
  draft.record("ORDER_UPDATED", { order, values: { fields: ["shopWarning"] } });
}
