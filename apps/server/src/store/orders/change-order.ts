import type { Draft } from "../../domain/draft.js";
import type { OrderDraft, OrderRow } from "../../domain/rows.js";
import type { Transaction } from "../../platform/database/transaction.js";
import { requireFound } from "../../platform/require-found.js";
import { changeZone, type CommandContext } from "../zones/change-zone.js";
import { loadOrderOwner } from "./loaders.js";

/** Changes an order, in a draft that holds its rider and any others that are named. */
export async function changeOrder(
  context: CommandContext,
  orderId: string,
  work: (draft: Draft, order: OrderDraft, tx: Transaction) => void | Promise<void>,
  riders: string[] = [],
): Promise<OrderRow> {
  const { zoneId } = requireFound(await loadOrderOwner(context, orderId), "order", orderId);
  return changeZone(context, zoneId, { orders: [orderId], riders }, async (draft, tx) => {
    const order = draft.order(orderId);
    await work(draft, order, tx);
    return order;
  });
}
