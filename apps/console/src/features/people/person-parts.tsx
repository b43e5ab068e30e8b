import { useAction } from "@/api";
import { Badge, ConfirmDialog } from "@/ui";
import { RemovePerson, type Person } from "./documents";

export const PERSON_STATUS = {
  ACTIVE: <Badge tone="good">Active</Badge>,
  INVITED: <Badge tone="info">Invited</Badge>,
  EXPIRED: <Badge tone="warn">Needs a new link</Badge>,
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
  const { run, busy } = useAction(RemovePerson, { done: "Removed" });
  return (
    <ConfirmDialog
      danger
      title={`Remove ${person.name}?`}
      description="They are signed out at once. What they did stays in the history."
      confirmLabel="Remove"
      busy={busy}
      onClose={onClose}
      onConfirm={async () => (await run({ personId: person.id })) && onRemoved()}
    />
  );
}
