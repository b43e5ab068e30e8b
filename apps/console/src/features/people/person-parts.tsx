import { useAction } from "@/api";
import { t } from "@/lib/i18n";
import { Badge, ConfirmDialog } from "@/ui";
import { RemovePerson, type Person } from "./documents";

export const PERSON_STATUS = {
  ACTIVE: <Badge tone="good">{t("Active")}</Badge>,
  INVITED: <Badge tone="info">{t("Invited")}</Badge>,
  EXPIRED: <Badge tone="warn">{t("Needs a new link")}</Badge>,
};

export function RemovePersonDialog({
  person,
  onClose,
  onRemoved,
}: {
  person: Person;
  onClose: () => void;
  onRemoved: () => void;
}) {
  const { run, busy } = useAction(RemovePerson, { done: t("Removed") });
  return (
    <ConfirmDialog
      danger
      title={t("Remove {name}?", { name: person.name })}
      description={t("They are signed out at once. What they did stays in the history.")}
      confirmLabel={t("Remove")}
      busy={busy}
      onClose={onClose}
      onConfirm={async () => (await run({ personId: person.id })) && onRemoved()}
    />
  );
}
