import { useEffect, useEffectEvent } from "react";
import { createPreference } from "@/lib/preference";

export const SHORTCUTS = {
  "/": "Search",
  j: "Next order",
  k: "Previous order",
  J: "Next rider",
  K: "Previous rider",
  q: "Next thing that needs you",
  Escape: "Clear the selection, then the filters",
  o: "Open the selected order’s page",
  s: "Tick it, to assign several together",
  a: "Assign it, or the ticked orders",
  e: "Edit it",
  p: "Pin or unpin it",
  x: "Cancel it",
  n: "New phone order",
  r: "Re-optimize now",
  t: "Make the timeline taller or shorter",
  "?": "Show these shortcuts",
};

export type ShortcutActions = Partial<Record<keyof typeof SHORTCUTS, () => unknown>>;

/** Dictation can trigger single-key shortcuts, so they can be turned off. */
export const shortcutsPreference = createPreference("shortcuts", "on");

/** Keys do nothing while someone is typing, or in a dialog or menu. */
export function useShortcuts(actions: ShortcutActions): void {
  const press = useEffectEvent((event: KeyboardEvent) => {
    if (
      shortcutsPreference.get() !== "on" ||
      event.defaultPrevented ||
      event.ctrlKey ||
      event.metaKey ||
      event.altKey
    )
      return;
    if (
      event.target instanceof Element &&
      event.target.closest("input, textarea, select, [role=dialog], [role=menu]")
    )
      return;
    const action = actions[event.key as keyof ShortcutActions];
    if (!action) return;
    event.preventDefault();
    action();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent) => press(event);
    addEventListener("keydown", listener);
    return () => removeEventListener("keydown", listener);
  }, []);
}
