import { Check, Clock, X } from "lucide-react";
import Link from "next/link";
import { t } from "@/lib/i18n";
import { useTimeFormat } from "@/lib/time";
import { Badge, Button, Table } from "@/ui";
import type { Delivery } from "./documents";
import { eventName } from "./events";

interface Props {
  deliveries: readonly Delivery[];
  empty: string;
  onOpen: (delivery: Delivery) => void;
}

export function DeliveryTable({ deliveries, empty, onOpen }: Props) {
  const { date, timeWithSeconds } = useTimeFormat();
  return (
    <Table
      label={t("Delivery log")}
      rows={deliveries}
      rowKey={({ id }) => id}
      empty={empty}
      columns={[
        { header: t("Queued"), cell: ({ createdAt }) => `${date(createdAt)}, ${timeWithSeconds(createdAt)}` },
        {
          header: t("Order"),
          cell: ({ order }) => <Link href={`/order?id=${order.id}`}>#{order.number}</Link>,
        },
        { header: t("Event"), cell: ({ eventType }) => eventName(eventType) },
        { header: t("State"), cell: (delivery) => <DeliveryState {...delivery} /> },
        { header: t("Attempts"), cell: ({ attempts }) => attempts, numeric: true },
        { header: t("Last answer"), cell: ({ lastError, lastStatus }) => lastError ?? lastStatus ?? "–" },
        {
          header: "",
          cell: (delivery) => (
            <Button size="sm" onClick={() => onOpen(delivery)}>
              {t("Details")}
            </Button>
          ),
        },
      ]}
    />
  );
}

export function DeliveryState({ state, attempts }: Pick<Delivery, "state" | "attempts">) {
  if (state === "SENT")
    return (
      <Badge tone="good" icon={Check}>
        {t("Sent")}
      </Badge>
    );
  if (state === "FAILED")
    return (
      <Badge tone="bad" icon={X}>
        {t("Failed")}
      </Badge>
    );
  return attempts > 0 ? (
    <Badge tone="warn" icon={Clock}>
      {t("Retrying")}
    </Badge>
  ) : (
    <Badge icon={Clock}>{t("Queued")}</Badge>
  );
}
