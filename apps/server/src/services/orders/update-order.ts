import type { z } from "zod";
import { editOrder } from "../../domain/orders/edit.js";
import { orderEditSchema } from "../../domain/orders/order-input.js";
import type { OrderRow } from "../../domain/rows.js";
import { parseInput } from "../../platform/errors.js";
import { changeOrder } from "../../store/orders/change-order.js";
import type { CommandContext } from "../../store/zones/change-zone.js";

export async function updateOrder(
  context: CommandContext,
  orderId: string,
  input: z.input<typeof orderEditSchema>,
): Promise<OrderRow> {
  const edit = parseInput(orderEditSchema, input, "input");
  return changeOrder(context, orderId, (draft, order) => editOrder(draft, order, edit));
}
