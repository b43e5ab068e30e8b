import { useEffect, useEffectEvent } from "react";
import { createPreference } from "@/lib/preference";
import { useStore } from "@/lib/store";
import { Dialog, Facts, Kbd, Switch } from "@/ui";

const SHORTCUTS = {
  "/": "Search",
  j: "Next order",
  k: "Previous order",
  J: "Next rider",
  K: "Previous rider",
  q: "Next thing that needs you",
  Escape: "Clear the selection, then the filters",
  o: "Open the selected order’s page",
  a: "Assign the selected order",
  p: "Pin or unpin it",
  x: "Cancel it",
  n: "New phone order",
  r: "Re-optimize now",
  t: "Make the timeline taller or shorter",
  "?": "Show these shortcuts",
};

export type ShortcutActions = Partial<Record<keyof typeof SHORTCUTS, () => unknown>>;

/** Single keys can be set off by dictation, so they can be turned off. */
const preference = createPreference("shortcuts", "on");

/** Keys do nothing while someone is typing, or in a dialog or menu. */
export function useShortcuts(actions: ShortcutActions): void {
  const press = useEffectEvent((event: KeyboardEvent) => {
    if (preference.get() !== "on" || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey)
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

const keyName = (key: string) =>
  /^[A-Z]$/.test(key) ? `Shift ${key}` : key === "Escape" ? "Esc" : key.toUpperCase();

export function ShortcutsDialog({ onClose }: { onClose: () => void }) {
  const on = useStore(preference) === "on";
  return (
    <Dialog title="Keyboard shortcuts" onClose={onClose}>
      <Facts
        items={Object.entries(SHORTCUTS).map(([key, purpose]) => [
          purpose,
          <Kbd key={key}>{keyName(key)}</Kbd>,
        ])}
      />
      <Switch
        label="Use shortcuts in this browser"
        checked={on}
        onChange={(next) => preference.set(next ? "on" : "off")}
      />
    </Dialog>
  );
}

/** The item `step` places from the one with `id`, going round. With no such item, the first or the last. */
export function neighbour<Item extends { id: string }>(
  items: readonly Item[],
  id: string | undefined,
  step: 1 | -1,
): Item | undefined {
  const index = items.findIndex((item) => item.id === id);
  return items.at(index < 0 ? Math.min(step, 0) : (index + step) % items.length);
}
