import { KeyRound, Pause, Pencil, Play, Trash2 } from "lucide-react";
import { useState } from "react";
import { useAction } from "@/api";
import { t } from "@/lib/i18n";
import { ConfirmDialog, MenuItem, MenuSeparator, RowMenu } from "@/ui";
import { DeleteWebhook, ReplaceWebhookSecret, UpdateWebhook, type Webhook } from "./documents";

interface Props {
  webhook: Webhook;
  onEdit: () => void;
  onChanged: (newSecret?: string) => void;
}

export function WebhookMenu({ webhook: { id, url, paused }, onEdit, onChanged }: Props) {
  const [asking, setAsking] = useState<"secret" | "delete">();
  const pause = useAction(UpdateWebhook, {
    done: paused ? t("Sending again") : t("Paused. Its messages are kept."),
  });
  const replace = useAction(ReplaceWebhookSecret);
  const remove = useAction(DeleteWebhook, { done: t("Webhook deleted") });

  function finish(newSecret?: string) {
    setAsking(undefined);
    onChanged(newSecret);
  }

  return (
    <>
      <RowMenu name={url}>
        <MenuItem icon={Pencil} onSelect={onEdit}>
          {t("Edit")}
        </MenuItem>
        <MenuItem
          icon={paused ? Play : Pause}
          onSelect={async () => (await pause.run({ id, input: { paused: !paused } })) && finish()}
        >
          {paused ? t("Resume") : t("Pause")}
        </MenuItem>
        <MenuItem icon={KeyRound} onSelect={() => setAsking("secret")}>
          {t("Replace the secret")}
        </MenuItem>
        <MenuSeparator />
        <MenuItem icon={Trash2} danger onSelect={() => setAsking("delete")}>
          {t("Delete")}
        </MenuItem>
      </RowMenu>
      {asking === "secret" && (
        <ConfirmDialog
          title={t("Replace the secret?")}
          description={t(
            "The old secret also signs messages for the next 24 hours, so give the receiver the new one within that time.",
          )}
          confirmLabel={t("Replace")}
          busy={replace.busy}
          onClose={() => setAsking(undefined)}
          onConfirm={async () => {
            const data = await replace.run({ id });
            if (data) finish(data.replaceWebhookSecret.secret);
          }}
        />
      )}
      {asking === "delete" && (
        <ConfirmDialog
          title={t("Delete this webhook?")}
          description={t("Its log and the messages that it has not yet sent are deleted too.")}
          confirmLabel={t("Delete")}
          danger
          busy={remove.busy}
          onClose={() => setAsking(undefined)}
          onConfirm={async () => (await remove.run({ id })) && finish()}
        />
      )}
    </>
  );
}
