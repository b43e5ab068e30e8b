import type { Draft } from "../../domain/draft.js";
import type { OrderRow } from "../../domain/rows.js";
import { requireFound } from "../../platform/require-found.js";
import { changeZone, type CommandContext } from "../zones/change-zone.js";
import { loadOrder } from "./loaders.js";

/** Changes an order, with its rider's route and any other riders' at hand. */
export async function changeOrder(
  context: CommandContext,
  orderId: string,
  work: (draft: Draft, order: OrderRow) => void,
  riders: string[] = [],
): Promise<OrderRow> {
  const { zoneId } = requireFound(await loadOrder(context, orderId), "order", orderId);
  return changeZone(context, zoneId, { orders: [orderId], riders }, (draft) => {
    const order = draft.order(orderId);
    work(draft, order);
    return order;
  });
}
