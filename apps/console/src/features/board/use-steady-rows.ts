import { useEffect, useMemo, useRef, useState, type PointerEvent } from "react";
import { steadyRows } from "./steady-rows";

/** A pointer that has lain still for this long is not about to click. */
const AT_REST_MS = 15_000;

/**
 * Keeps a live list's rows from moving under the mouse. Spread `pointer` on the list. A change of `viewKey` is the
 * person's own doing, and takes effect at once.
 */
export function useSteadyRows<Item extends { id: string }>(items: readonly Item[], viewKey = "") {
  const [held, setHeld] = useState<{ items: readonly Item[]; viewKey: string }>();
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  useEffect(() => () => clearTimeout(timer.current), []);

  const places = held?.viewKey === viewKey ? held.items : undefined;
  const rows = useMemo(() => steadyRows(items, places), [items, places]);
  const release = () => setHeld(undefined);
  function hold(event: PointerEvent) {
    if (event.pointerType !== "mouse") return;
    if (held?.viewKey !== viewKey || held.items.length < rows.length)
      setHeld({ items: rows.map(({ item }) => item), viewKey });
    clearTimeout(timer.current);
    timer.current = setTimeout(release, AT_REST_MS);
  }
  return { rows, pointer: { onPointerMove: hold, onPointerLeave: release } };
}
