import { useEffect, useEffectEvent } from "react";
import { t } from "@/lib/i18n";
import { createPreference } from "@/lib/preference";

export const SHORTCUTS = {
  "/": t("Search"),
  j: t("Next order"),
  k: t("Previous order"),
  J: t("Next rider"),
  K: t("Previous rider"),
  q: t("Next thing that needs you"),
  Escape: t("Clear the selection, then the filters"),
  o: t("Open the selected order’s page"),
  s: t("Tick it, to assign several together"),
  a: t("Assign it, or the ticked orders"),
  e: t("Edit it"),
  p: t("Pin or unpin it"),
  x: t("Cancel it"),
  n: t("New phone order"),
  r: t("Re-optimize now"),
  t: t("Make the timeline taller or shorter"),
  "?": t("Show these shortcuts"),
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
