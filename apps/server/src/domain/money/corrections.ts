import { msg } from "#messages";
import { ApiError } from "../../platform/errors.js";
import type { Draft } from "../draft.js";
import { transitionError } from "../orders/transitions.js";
import type { OrderDraft } from "../rows.js";
import { currencyOf, digitsOf, MAX_AMOUNT } from "./amounts.js";
import { fixCurrency } from "./rules.js";

const COLUMNS = { CASH_COLLECTED: "cashCollected", TIP: "tip" } as const;

export type CorrectableKind = keyof typeof COLUMNS;

/** Changes a delivered order's cash or tip. The ledger follows the order. */
export function correctOrder(
  draft: Draft,
  order: OrderDraft,
  kind: CorrectableKind,
  { amount, note }: { amount: number; note?: string | null },
): void {
  if (order.state !== "DELIVERED" || !order.riderId) throw transitionError(order, "corrected");
  const from = order[COLUMNS[kind]] ?? 0;
  const to = from + amount;
  if (to < 0) throw new ApiError("INVALID_INPUT", msg("That would leave less than nothing."), "amount");
  if (to > MAX_AMOUNT)
    throw new ApiError("INVALID_INPUT", msg("That is more than an order can hold."), "amount");
  order[COLUMNS[kind]] = to;
  fixCurrency(draft);
  const { zone } = draft;
  const values = {
    kind,
    from,
    to,
    currency: currencyOf(zone),
    digits: digitsOf(zone),
    reason: note ?? undefined,
  };
  draft.record("ORDER_MONEY_CORRECTED", { order, values });
}
