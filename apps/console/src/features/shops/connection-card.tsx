import { useState } from "react";
import { useAction } from "@/api";
import { t } from "@/lib/i18n";
import { useTimeFormat } from "@/lib/time";
import { Button, Card, ConfirmDialog, FormDialog, Notice, Row, TextField, toast, useFields } from "@/ui";
import { CopyField } from "@/ui/share-link";
import { DeleteConnection, RetryMessages, SetSecret, type Connection, type Platform } from "./documents";

export function ConnectionCard({
  connection,
  platform,
  onChanged,
}: {
  connection: Connection;
  platform: Platform;
  onChanged: () => void;
}) {
  const { dateTime } = useTimeFormat();
  const [dialog, setDialog] = useState<"secret" | "delete">();
  const close = () => setDialog(undefined);
  const setSecret = useAction(SetSecret, { inline: true, done: t("Saved") });
  const remove = useAction(DeleteConnection, { inline: true });
  const retry = useAction(RetryMessages);
  const { values, field, names } = useFields({ secret: "" }, setSecret);
  const connectionId = connection.id;

  function finish(result: unknown) {
    if (!result) return;
    close();
    onChanged();
  }

  async function retryFailed() {
    const data = await retry.run({ connectionId });
    if (data)
      toast(
        t(
          "{count, plural, =0 {No message has failed} one {# message is tried again} other {# messages are tried again}}",
          { count: data.retryShopMessages },
        ),
      );
    finish(data);
  }

  return (
    <Card title={platform.name}>
      <CopyField
        label={t("Webhook URL")}
        value={new URL(connection.url, location.origin).href}
        hint={t("In the shop’s webhook settings, paste it once for each of: {topics}.", {
          topics: platform.topics.join(", "),
        })}
      />
      {connection.badSignatureAt && (
        <Notice tone="bad">
          {t("A message was refused at {time}: the shop signs with another secret.", {
            time: dateTime(connection.badSignatureAt),
          })}
        </Notice>
      )}
      <Row wrap>
        <Button onClick={() => setDialog("secret")}>{t("Change the secret")}</Button>
        <Button busy={retry.busy} onClick={() => void retryFailed()}>
          {t("Retry failed messages")}
        </Button>
        <Button variant="danger" onClick={() => setDialog("delete")}>
          {t("Disconnect")}
        </Button>
      </Row>
      {dialog === "secret" && (
        <FormDialog
          title={t("Change the secret")}
          submitLabel={t("Save")}
          action={setSecret}
          fields={names}
          onClose={close}
          onSubmit={() => setSecret.run({ connectionId, ...values }).then(finish)}
        >
          <TextField label={t("Signing secret")} required autoComplete="off" {...field("secret")} />
        </FormDialog>
      )}
      {dialog === "delete" && (
        <ConfirmDialog
          danger
          title={t("Disconnect")}
          description={t("Its URL stops working. Orders that have arrived are kept.")}
          confirmLabel={t("Disconnect")}
          busy={remove.busy}
          error={remove.error}
          onClose={close}
          onConfirm={() => remove.run({ connectionId }).then(finish)}
        />
      )}
    </Card>
  );
}
