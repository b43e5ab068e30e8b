import { useState } from "react";
import { useAction } from "@/api";
import { STAFF, useSession } from "@/session";
import { FormDialog, ShownOnceDialog } from "@/ui";
import { CopyField } from "@/ui/share-link";
import { AccessFields } from "./access-fields";
import { CreateApiKey, type Access } from "./documents";

export function NewKeyDialog({ onClose, onCreated }: { onClose: () => void; onCreated: () => void }) {
  const { zone } = useSession();
  const [input, setInput] = useState<Access>({
    name: "",
    role: "ORDERING",
    zoneIds: zone ? [zone.id] : null,
  });
  const [secret, setSecret] = useState<string>();
  const create = useAction(CreateApiKey, { inline: true });

  async function submit() {
    const data = await create.run({ input });
    setSecret(data?.createApiKey.secret);
    if (data) onCreated();
  }

  if (secret) {
    return (
      <ShownOnceDialog title="Copy the key now" description="It is never shown again." onClose={onClose}>
        <CopyField
          label="API key"
          value={secret}
          hint={
            <>
              Send it to {location.origin}/graphql as <code>Authorization: Bearer …</code>
            </>
          }
        />
      </ShownOnceDialog>
    );
  }
  return (
    <FormDialog
      title="Make an API key"
      submitLabel="Make the key"
      action={create}
      fields={["name"]}
      onSubmit={submit}
      onClose={onClose}
    >
      <AccessFields
        value={input}
        onChange={setInput}
        roles={["ORDERING", ...STAFF]}
        nameHint="The system that will use it."
        action={create}
      />
    </FormDialog>
  );
}
