import { RefreshCw } from "lucide-react";
import { useState } from "react";
import { useQuery } from "urql";
import { t } from "@/lib/i18n";
import { useUrlState } from "@/lib/url-state";
import { Button, Card, ErrorState, Loading, Pager, Segmented } from "@/ui";
import { DeliveryDialog } from "./delivery-dialog";
import { DeliveryTable } from "./delivery-table";
import { WebhookDeliveries, type Delivery, type Webhook } from "./documents";
import styles from "./webhooks.module.css";

const FILTERS = [
  {
    value: "all",
    state: null,
    label: t("All"),
    empty: t("Nothing yet. Messages appear here as orders come in."),
  },
  { value: "pending", state: "PENDING", label: t("Pending"), empty: t("No message is waiting.") },
  { value: "failed", state: "FAILED", label: t("Failed"), empty: t("No message has been given up on.") },
] as const;

export function DeliveryLog({ webhook, onRefresh }: { webhook: Webhook; onRefresh: () => void }) {
  const [view, setView] = useUrlState({ show: "all", after: "" });
  const filter = FILTERS.find(({ value }) => value === view.show) ?? FILTERS[0];
  const [{ data, error, fetching }, refetch] = useQuery({
    query: WebhookDeliveries,
    variables: { webhookId: webhook.id, state: filter.state, after: view.after || null },
  });
  const [opened, setOpened] = useState<Delivery>();
  const page = data?.webhookDeliveries;

  function refresh() {
    setOpened(undefined);
    refetch();
    onRefresh();
  }

  return (
    <Card
      title={t("Delivery log")}
      description={
        <span className={styles.address}>
          {t("The last 30 days of {url}, newest first.", { url: webhook.url })}
        </span>
      }
      actions={
        <>
          <Segmented
            label={t("Show")}
            value={filter.value}
            items={FILTERS}
            onChange={(show) => setView({ show, after: "" })}
          />
          <Button icon={RefreshCw} busy={fetching} onClick={refresh}>
            {t("Refresh")}
          </Button>
        </>
      }
    >
      {error ? (
        <ErrorState error={error} onRetry={refresh} />
      ) : page ? (
        <DeliveryTable deliveries={page.nodes} empty={filter.empty} onOpen={setOpened} />
      ) : (
        <Loading />
      )}
      <Pager
        after={view.after}
        pageInfo={page?.pageInfo}
        onChange={(after) => setView({ after }, { push: true })}
      />
      {opened && <DeliveryDialog delivery={opened} onClose={() => setOpened(undefined)} onResent={refresh} />}
    </Card>
  );
}
