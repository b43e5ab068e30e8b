import { Plus, Webhook as WebhookIcon } from "lucide-react";
import { useState } from "react";
import { useQuery } from "urql";
import { t } from "@/lib/i18n";
import { writeUrl, useUrlState } from "@/lib/url-state";
import { useZone } from "@/session";
import { Page, SettingsShell } from "@/shell";
import { Badge, Button, EmptyState, QueryTable, Row, ShownOnceDialog } from "@/ui";
import { CopyField } from "@/ui/share-link";
import { DeliveryLog } from "./delivery-log";
import { Webhooks, type Webhook } from "./documents";
import { WebhookDialog } from "./webhook-dialog";
import { WebhookMenu } from "./webhook-menu";
import styles from "./webhooks.module.css";

export function WebhooksPage() {
  return (
    <SettingsShell title={t("Webhooks")} roles={["ADMIN"]}>
      <WebhooksView />
    </SettingsShell>
  );
}

function WebhooksView() {
  const [{ data, error }, refetch] = useQuery({ query: Webhooks, variables: { zoneId: useZone().id } });
  const [view] = useUrlState({ webhook: "" });
  const [editing, setEditing] = useState<{ webhook?: Webhook }>();
  const [secret, setSecret] = useState<string>();
  const webhooks = data?.webhooks ?? [];
  const merchants = data?.merchants.nodes ?? [];
  const logged = webhooks.find(({ id }) => id === view.webhook) ?? webhooks[0];

  function changed(newSecret?: string) {
    setEditing(undefined);
    setSecret(newSecret);
    refetch();
  }

  const ordersOf = ({ merchantId }: Webhook) =>
    merchantId
      ? (merchants.find(({ id }) => id === merchantId)?.name ?? t("One merchant"))
      : t("Every merchant");
  const tools = (webhook: Webhook) => (
    <>
      {webhook !== logged && (
        <Button size="sm" onClick={() => writeUrl({ webhook: webhook.id, after: undefined })}>
          {t("Show log")}
        </Button>
      )}
      <WebhookMenu webhook={webhook} onEdit={() => setEditing({ webhook })} onChanged={changed} />
    </>
  );

  return (
    <Page
      title={t("Webhooks")}
      description={t(
        "Tell an ordering system what happens to its orders, with signed messages that are retried until they arrive.",
      )}
      actions={
        <Button variant="primary" icon={Plus} onClick={() => setEditing({})}>
          {t("Add a webhook")}
        </Button>
      }
    >
      <QueryTable
        label={t("Webhooks")}
        rows={data?.webhooks}
        error={error}
        onRetry={refetch}
        empty={
          <EmptyState icon={WebhookIcon} title={t("This zone has no webhook")}>
            {t("Add the address at which your ordering system takes events.")}
          </EmptyState>
        }
        columns={[
          { header: t("Address"), cell: ({ url }) => <span className={styles.address}>{url}</span> },
          { header: t("Orders of"), cell: ordersOf },
          {
            header: t("Events"),
            cell: ({ eventTypes: { length } }) =>
              length ? t("{count, plural, one {# event} other {# events}}", { count: length }) : t("All"),
          },
          { header: t("State"), cell: (webhook) => <Health {...webhook} /> },
        ]}
        tools={tools}
      />
      {logged && <DeliveryLog key={logged.id} webhook={logged} onRefresh={refetch} />}
      {editing && (
        <WebhookDialog
          {...editing}
          merchants={merchants}
          onClose={() => setEditing(undefined)}
          onSaved={changed}
        />
      )}
      {secret && (
        <ShownOnceDialog
          title={t("Copy the signing secret")}
          description={t(
            "It is shown only now. The receiver needs it to check that a message came from Tiffin.",
          )}
          onClose={() => setSecret(undefined)}
        >
          <CopyField
            label={t("Secret")}
            value={secret}
            hint={t("Any Standard Webhooks library can check the signatures.")}
          />
        </ShownOnceDialog>
      )}
    </Page>
  );
}

function Health({ paused, pendingCount, failedCount }: Webhook) {
  return (
    <Row wrap>
      {paused ? <Badge>{t("Paused")}</Badge> : <Badge tone="good">{t("On")}</Badge>}
      {pendingCount > 0 && <Badge tone="warn">{t("{pendingCount} pending", { pendingCount })}</Badge>}
      {failedCount > 0 && <Badge tone="bad">{t("{failedCount} failed", { failedCount })}</Badge>}
    </Row>
  );
}
