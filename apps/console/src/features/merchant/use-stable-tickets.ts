import { useEffect, useState } from "react";
import type { Order } from "./documents";

const FREEZE_MS = 3000;

/**
 * Splits orders into cooking and ready. For a moment after `freeze` no ticket moves, so that a second tap cannot
 * hit another order's button.
 */
export function useStableTickets(orders: readonly Order[]) {
  const [frozenIds, setFrozenIds] = useState<string[]>([]);
  useEffect(() => {
    if (frozenIds.length === 0) return;
    const timer = setTimeout(() => setFrozenIds([]), FREEZE_MS);
    return () => clearTimeout(timer);
  }, [frozenIds]);

  const others = orders.filter(({ id }) => !frozenIds.includes(id));
  const cooking = [
    ...frozenIds.flatMap((id) => orders.find((order) => order.id === id) ?? []),
    ...others.filter(({ kitchenState }) => kitchenState !== "READY"),
  ];
  const ready = others.filter(({ kitchenState }) => kitchenState === "READY");
  return { cooking, ready, freeze: () => setFrozenIds(cooking.map(({ id }) => id)) };
}
