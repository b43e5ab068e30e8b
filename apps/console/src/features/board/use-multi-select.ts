import { useUrlState } from "@/lib/url-state";
import { isPlannable } from "../orders/order-status";
import type { Board } from "./board-state";

/** The orders that are ticked to be assigned together, stored in the URL. One that can no longer be assigned drops out. */
export function useMultiSelect({ orders }: Board) {
  const [view, setView] = useUrlState({ multi: "", ticked: "" });
  const assignable = (id: string) => {
    const order = orders.get(id);
    return order !== undefined && isPlannable(order);
  };
  const ids = view.multi ? view.ticked.split(",").filter(assignable) : [];
  const set = (next: string[]) =>
    setView({ multi: "1", ticked: [...new Set(next.filter(assignable))].join() });
  return {
    active: view.multi !== "",
    ids,
    add: (more: string[]) => set([...ids, ...more]),
    toggle: (id: string) => set(ids.includes(id) ? ids.filter((other) => other !== id) : [...ids, id]),
    stop: () => setView({ multi: "", ticked: "" }),
  };
}

export type MultiSelect = ReturnType<typeof useMultiSelect>;
