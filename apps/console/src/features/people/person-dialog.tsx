import { useState } from "react";
import { useAction } from "@/api";
import { t } from "@/lib/i18n";
import { STAFF } from "@/session";
import { FormDialog } from "@/ui";
import { AccessFields } from "./access-fields";
import { Invite, UpdatePerson, type Access, type InvitationLink, type Person } from "./documents";

interface PersonDialogProps {
  /** Left out to invite someone. */
  person?: Person;
  onClose: () => void;
  onSaved: (link?: InvitationLink) => void;
}

const accessOf = ({ name, role, zoneIds, merchantId, riderId }: Person): Access => ({
  name,
  role,
  zoneIds,
  merchantId,
  riderId,
});

export function PersonDialog({ person, onClose, onSaved }: PersonDialogProps) {
  const [input, setInput] = useState<Access>(person ? accessOf(person) : { name: "", role: "DISPATCHER" });
  const invite = useAction(Invite, { inline: true });
  const update = useAction(UpdatePerson, { inline: true, done: t("Saved") });
  const action = person ? update : invite;

  async function save() {
    if (person) return (await update.run({ personId: person.id, input })) && onSaved();
    const data = await invite.run({ input });
    if (data) onSaved(data.link);
  }

  return (
    <FormDialog
      title={person ? t("Edit {name}", { name: person.name }) : t("Invite a colleague")}
      description={!person && t("Merchants and riders are invited from their own lists.")}
      submitLabel={person ? t("Save") : t("Make their link")}
      action={action}
      fields={["name"]}
      onSubmit={save}
      onClose={onClose}
    >
      <AccessFields
        value={input}
        onChange={setInput}
        roles={STAFF}
        nameHint={t("What they do is recorded under it.")}
        action={action}
      />
    </FormDialog>
  );
}
