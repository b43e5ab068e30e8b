import { Check, Clock, X } from "lucide-react";
import Link from "next/link";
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
      label="Delivery log"
      rows={deliveries}
      rowKey={({ id }) => id}
      empty={empty}
      columns={[
        { header: "Queued", cell: ({ createdAt }) => `${date(createdAt)}, ${timeWithSeconds(createdAt)}` },
        { header: "Order", cell: ({ order }) => <Link href={`/order?id=${order.id}`}>#{order.number}</Link> },
        { header: "Event", cell: ({ eventType }) => eventName(eventType) },
        { header: "State", cell: (delivery) => <DeliveryState {...delivery} /> },
        { header: "Attempts", cell: ({ attempts }) => attempts, numeric: true },
        { header: "Last answer", cell: ({ lastError, lastStatus }) => lastError ?? lastStatus ?? "–" },
        {
          header: "",
          cell: (delivery) => (
            <Button size="sm" onClick={() => onOpen(delivery)}>
              Details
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
        Sent
      </Badge>
    );
  if (state === "FAILED")
    return (
      <Badge tone="bad" icon={X}>
        Failed
      </Badge>
    );
  return attempts > 0 ? (
    <Badge tone="warn" icon={Clock}>
      Retrying
    </Badge>
  ) : (
    <Badge icon={Clock}>Queued</Badge>
  );
}
