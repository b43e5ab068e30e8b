// Orders whose entries do not add up to what the order says. Version 0.2 left them after a correction and an undo.
import { amountsOf, differences, type Amount } from "../../domain/money/order-amounts.js";
import type { OrderRow } from "../../domain/rows.js";
import { loadOrderEntries } from "../../store/ledger.js";
import { loadOrder } from "../../store/loaders.js";
import { changeOrder, type CommandContext } from "../../store/zones/change-zone.js";
import type { Services } from "../context.js";

export const MAX_MISMATCHES = 100;
const BATCH_ORDERS = 500;

export interface Mismatch {
  order: OrderRow;
  differences: Amount[];
}

/** Looks at each order that has an entry made by hand, or one that takes back. The others' entries only ever followed the order. */
export async function findMismatches(services: Services, zoneId: string): Promise<Mismatch[]> {
  const candidates = await services.db.$queryRaw<{ id: string }[]>`
    SELECT "orderId" AS id FROM "MoneyEntry"
    WHERE "zoneId" = ${zoneId} AND "orderId" IS NOT NULL AND ("eventId" IS NULL OR amount < 0)
    GROUP BY 1 ORDER BY min("orderNumber")`;
  const check = async ({ id }: { id: string }): Promise<Mismatch[]> => {
    const [order, posted] = await Promise.all([loadOrder(services, id), loadOrderEntries(services, id)]);
    const missing = order ? differences(amountsOf(order), posted) : [];
    return order && missing.length > 0 ? [{ order, differences: missing }] : [];
  };
  const found: Mismatch[] = [];
  for (let from = 0; from < candidates.length && found.length < MAX_MISMATCHES; from += BATCH_ORDERS)
    found.push(...(await Promise.all(candidates.slice(from, from + BATCH_ORDERS).map(check))).flat());
  return found.slice(0, MAX_MISMATCHES);
}

export function postOrderDifferences(context: CommandContext, orderId: string): Promise<OrderRow> {
  return changeOrder(context, orderId, async (draft, order, { db }) => {
    const posted = await db.moneyEntry.findMany({ where: { orderId } });
    if (differences(amountsOf(order), posted).length > 0) draft.record("ORDER_MONEY_CORRECTED", { order });
  });
}
