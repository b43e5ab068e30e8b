import { X } from "lucide-react";
import { locale, t } from "@/lib/i18n";
import { IconButton, Notice } from "@/ui";
import type { RotaChange } from "./documents";

const LIST = new Intl.ListFormat(locale);
const riders = (names: string[]) => ({ count: names.length, names: LIST.format(new Set(names)) });

/** What copying a week, or opening a proposal's shifts, did and left out. */
export function ChangeNotice({ change, onClose }: { change: RotaChange; onClose: () => void }) {
  const { added, removed, alreadyThere, past, archived, clashing } = change;
  const remarks = [
    removed > 0 && t("Shifts replaced: {count}.", { count: removed }),
    alreadyThere > 0 && t("Already there: {count}.", { count: alreadyThere }),
    past > 0 && t("Left out as past: {count}.", { count: past }),
    archived.length > 0 && t("Left out as the rider is archived: {count} ({names}).", riders(archived)),
    clashing.length > 0 &&
      t("Left out as the rider has another shift then: {count} ({names}).", riders(clashing)),
  ].filter(Boolean);
  return (
    <Notice
      tone={archived.length + clashing.length > 0 ? "warn" : added > 0 ? "good" : "neutral"}
      action={<IconButton icon={X} size="sm" label={t("Dismiss")} onClick={onClose} />}
    >
      <strong>
        {t("{count, plural, =0 {No shift was} one {# shift was} other {# shifts were}} added.", {
          count: added,
        })}
      </strong>{" "}
      {added === 0 && remarks.length === 0 ? t("There was none to add.") : remarks.join(" ")}
    </Notice>
  );
}
