import { useEffect, useMemo, useRef, useState, type PointerEvent } from "react";
import { stableRows } from "./stable-rows";

/** Rows are unfrozen once the mouse has been idle for this long. */
const IDLE_MS = 15_000;

/**
 * Stops a live list's rows from moving under the mouse. Spread `pointer` on the list. Changing `viewKey` (a filter
 * or a sort) reorders at once.
 */
export function useStableRows<Item extends { id: string }>(items: readonly Item[], viewKey = "") {
  const [frozen, setFrozen] = useState<{ items: readonly Item[]; viewKey: string }>();
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);

  const places = frozen?.viewKey === viewKey ? frozen.items : undefined;
  const rows = useMemo(() => stableRows(items, places), [items, places]);
  const unfreeze = () => setFrozen(undefined);
  function freeze(event: PointerEvent) {
    if (event.pointerType !== "mouse") return;
    if (frozen?.viewKey !== viewKey || frozen.items.length < rows.length)
      setFrozen({ items: rows.map(({ item }) => item), viewKey });
    clearTimeout(timer.current);
    timer.current = setTimeout(unfreeze, IDLE_MS);
  }
  return { rows, pointer: { onPointerMove: freeze, onPointerLeave: unfreeze } };
}
