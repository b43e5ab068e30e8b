import { t } from "@/lib/i18n";
import { useStore } from "@/lib/store";
import { Dialog, Facts, Kbd, Switch } from "@/ui";
import { SHORTCUTS, shortcutsPreference } from "./shortcuts";

const keyName = (key: string) =>
  /^[A-Z]$/.test(key) ? t("Shift {key}", { key }) : key === "Escape" ? t("Esc") : key.toUpperCase();

export function ShortcutsDialog({ onClose }: { onClose: () => void }) {
  const on = useStore(shortcutsPreference) === "on";
  return (
    <Dialog title={t("Keyboard shortcuts")} onClose={onClose}>
      <Facts
        items={Object.entries(SHORTCUTS).map(([key, purpose]) => [
          purpose,
          <Kbd key={key}>{keyName(key)}</Kbd>,
        ])}
      />
      <Switch
        label={t("Use shortcuts in this browser")}
        checked={on}
        onChange={(next) => shortcutsPreference.set(next ? "on" : "off")}
      />
    </Dialog>
  );
}
