import { useState } from "react";
import { useAction } from "@/api";
import { rich, t } from "@/lib/i18n";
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
      <ShownOnceDialog
        title={t("Copy the key now")}
        description={t("It is never shown again.")}
        onClose={onClose}
      >
        <CopyField
          label={t("API key")}
          value={secret}
          hint={
            <>
              {rich("Send it to {origin}/graphql as <code>Authorization: Bearer …</code>", {
                origin: location.origin,
              })}
            </>
          }
        />
      </ShownOnceDialog>
    );
  }
  return (
    <FormDialog
      title={t("Make an API key")}
      submitLabel={t("Make the key")}
      action={create}
      fields={["name"]}
      onSubmit={submit}
      onClose={onClose}
    >
      <AccessFields
        value={input}
        onChange={setInput}
        roles={["ORDERING", ...STAFF]}
        nameHint={t("The system that will use it.")}
        action={create}
      />
    </FormDialog>
  );
}
