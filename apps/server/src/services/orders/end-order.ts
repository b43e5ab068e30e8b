import { cancel, dismiss, repeatsRetry, retry } from "../../domain/orders/endings.js";
import type { OrderRow } from "../../domain/rows.js";
import { parseInput } from "../../platform/errors.js";
import { reasonSchema } from "../../platform/validation.js";
import { changeOrder, type CommandContext } from "../../store/zones/change-zone.js";

export async function cancelOrder(
  context: CommandContext,
  orderId: string,
  given?: string | null,
): Promise<OrderRow> {
  const reason = parseInput(reasonSchema, given, "reason");
  return changeOrder(context, orderId, (draft, order) => cancel(draft, order, reason));
}

export function retryOrder(context: CommandContext, orderId: string, cookAgain: boolean): Promise<OrderRow> {
  return changeOrder(context, orderId, (draft, order) => {
    if (order.closedAt || !repeatsRetry(draft.historyOf(order), cookAgain)) retry(draft, order, cookAgain);
  });
}

export function dismissOrder(context: CommandContext, orderId: string): Promise<OrderRow> {
  return changeOrder(context, orderId, dismiss);
}
