import { useState } from "react";
import { useAction } from "@/api";
import { t } from "@/lib/i18n";
import { useTimeFormat } from "@/lib/time";
import {
  Button,
  Card,
  ConfirmDialog,
  Dialog,
  FormDialog,
  Notice,
  Row,
  Switch,
  TextField,
  toast,
  useFields,
} from "@/ui";
import { CopyField } from "@/ui/share-link";
import {
  DeleteConnection,
  RetryMessages,
  SetEmailsLink,
  SetSecret,
  type Connection,
  type Platform,
} from "./documents";
import { LinkForm } from "./link-form";
import { TroubleText } from "./shop-notices";

export function ConnectionCard({
  merchantId,
  connection,
  platform,
  onChanged,
}: {
  merchantId: string;
  connection: Connection;
  platform: Platform;
  onChanged: () => void;
}) {
  const { dateTime } = useTimeFormat();
  const [dialog, setDialog] = useState<"secret" | "key" | "delete">();
  const close = () => setDialog(undefined);
  const setSecret = useAction(SetSecret, { inline: true, done: t("Saved") });
  const remove = useAction(DeleteConnection, { inline: true });
  const retry = useAction(RetryMessages);
  const setEmailsLink = useAction(SetEmailsLink, { done: t("Saved") });
  const { values, field, names } = useFields({ secret: "" }, setSecret);
  const { id: connectionId, linked, approvalUrl, syncedAt, syncProblem } = connection;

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
    <Card title={platform.name} description={connection.shopUrl}>
      {approvalUrl && (
        <Notice
          tone="warn"
          action={<Button onClick={() => location.assign(approvalUrl)}>{t("Approve in the shop")}</Button>}
        >
          {t("The shop’s owner has not approved a key for Tiffin yet.")}
        </Notice>
      )}
      {(connection.trouble ?? syncProblem) && (
        <Notice tone={connection.trouble === "QUIET" ? "warn" : "bad"}>
          <TroubleText connection={connection} />
        </Notice>
      )}
      {linked ? (
        <>
          {!syncProblem && (
            <p>
              {syncedAt
                ? t("Its webhooks and its orders were last checked at {time}.", { time: dateTime(syncedAt) })
                : t("Setting up its webhooks…")}
            </p>
          )}
          <Switch
            label={t("Have the shop email each customer their tracking link")}
            checked={connection.emailsLink}
            onChange={(emailsLink) => void setEmailsLink.run({ connectionId, emailsLink }).then(finish)}
          />
        </>
      ) : (
        <CopyField
          label={t("Webhook URL")}
          value={new URL(connection.url, location.origin).href}
          hint={
            <>
              {t("In the shop’s webhook settings, paste it once for each of: {topics}.", {
                topics: platform.topics.join(", "),
              })}{" "}
              {platform.canLink && t("Set each one’s status to Active: a new webhook is Disabled.")}
            </>
          }
        />
      )}
      <Row wrap>
        {platform.canLink && (
          <Button onClick={() => setDialog("key")}>
            {linked ? t("Change the key") : t("Give Tiffin a key")}
          </Button>
        )}
        {!linked && <Button onClick={() => setDialog("secret")}>{t("Change the secret")}</Button>}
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
      {dialog === "key" && (
        <Dialog
          title={t("WooCommerce, by its address")}
          description={t(
            "Tiffin sets the shop up, fetches orders that it missed, and notes each delivery there.",
          )}
          onClose={close}
        >
          <LinkForm
            {...{ merchantId, connectionId }}
            shopUrl={connection.shopUrl}
            onLinked={() => finish(true)}
          />
        </Dialog>
      )}
      {dialog === "delete" && (
        <ConfirmDialog
          danger
          title={t("Disconnect")}
          description={t(
            "Its URL stops working. Deliveries are kept, but messages that are still waiting are dropped.",
          )}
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
