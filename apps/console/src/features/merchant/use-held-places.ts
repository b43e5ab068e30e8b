import { useEffect, useState } from "react";
import type { Order } from "./documents";

const HOLD_MS = 3000;

/**
 * Parts the orders into those to cook and those that are ready. For a moment after `hold`, every ticket keeps its
 * place, or a tap would slide the next ticket's button under the thumb.
 */
export function useHeldPlaces(orders: readonly Order[]) {
  const [held, setHeld] = useState<string[]>([]);
  useEffect(() => {
    if (held.length === 0) return;
    const timer = setTimeout(() => setHeld([]), HOLD_MS);
    return () => clearTimeout(timer);
  }, [held]);

  const others = orders.filter(({ id }) => !held.includes(id));
  const cooking = [
    ...held.flatMap((id) => orders.find((order) => order.id === id) ?? []),
    ...others.filter(({ kitchenState }) => kitchenState !== "READY"),
  ];
  const ready = others.filter(({ kitchenState }) => kitchenState === "READY");
  return { cooking, ready, hold: () => setHeld(cooking.map(({ id }) => id)) };
}
