import { formatSigned } from "@/lib/format";
import { t } from "@/lib/i18n";
import { Badge, Table, type Tone } from "@/ui";
import type { Change } from "./documents";
import { OrderLink } from "./order-link";

/** In the order in which they are listed. */
const KINDS: Record<Change["kind"], { label: string; tone: Tone }> = {
  REASSIGNED: { label: t("Reassigned"), tone: "warn" },
  NEW: { label: t("New"), tone: "accent" },
  RETIMED: { label: t("Retimed"), tone: "neutral" },
  PICKED_UP: { label: t("Picked up"), tone: "info" },
  CLOSED: { label: t("Ended"), tone: "good" },
};

const rank = ({ kind }: Change) => Object.keys(KINDS).indexOf(kind);

function riderOf({ kind, fromRider, toRider }: Change): string {
  const [from, to] = [fromRider, toRider].map((rider) => rider?.name ?? t("No rider"));
  return kind === "REASSIGNED" ? `${from} → ${to}` : kind === "CLOSED" ? from! : to!;
}

function chooserOf({ kind, toRider, movedBy }: Change) {
  if (movedBy) return <Badge tone="info">{movedBy}</Badge>;
  return toRider && (kind === "NEW" || kind === "REASSIGNED") ? t("The planner") : "–";
}

export function ChangeTable({
  label,
  changes,
  orderId,
  empty,
}: {
  label: string;
  changes: readonly Change[];
  orderId?: string;
  empty: string;
}) {
  return (
    <Table
      label={label}
      rows={changes.toSorted((a, b) => rank(a) - rank(b))}
      rowKey={({ orderId }) => orderId}
      currentKey={orderId}
      empty={empty}
      columns={[
        { header: t("Order"), cell: (change) => <OrderLink {...change} /> },
        {
          header: t("Change"),
          cell: ({ kind }) => <Badge tone={KINDS[kind].tone}>{KINDS[kind].label}</Badge>,
        },
        { header: t("Rider"), cell: riderOf },
        { header: t("Chosen by"), cell: chooserOf },
        {
          header: t("Planned delivery"),
          numeric: true,
          cell: ({ delayMinutes }) =>
            delayMinutes === null ? "–" : t("{minutes} min", { minutes: formatSigned(delayMinutes, 1) }),
        },
      ]}
    />
  );
}
