import { formatSigned } from "@/lib/format";
import { Badge, Table, type Tone } from "@/ui";
import type { Change } from "./documents";
import { OrderLink } from "./order-link";

/** In the order in which they are listed. */
const KINDS: Record<Change["kind"], { label: string; tone: Tone }> = {
  REASSIGNED: { label: "Reassigned", tone: "warn" },
  NEW: { label: "New", tone: "accent" },
  RETIMED: { label: "Retimed", tone: "neutral" },
  PICKED_UP: { label: "Picked up", tone: "info" },
  CLOSED: { label: "Ended", tone: "good" },
};

const rank = ({ kind }: Change) => Object.keys(KINDS).indexOf(kind);

function riderOf({ kind, fromRider, toRider }: Change): string {
  const [from, to] = [fromRider, toRider].map((rider) => rider?.name ?? "No rider");
  return kind === "REASSIGNED" ? `${from} → ${to}` : kind === "CLOSED" ? from! : to!;
}

export function ChangeTable({
  label,
  changes,
  empty,
}: {
  label: string;
  changes: readonly Change[];
  empty: string;
}) {
  return (
    <Table
      label={label}
      rows={changes.toSorted((a, b) => rank(a) - rank(b))}
      rowKey={({ orderId }) => orderId}
      empty={empty}
      columns={[
        { header: "Order", cell: (change) => <OrderLink {...change} /> },
        { header: "Change", cell: ({ kind }) => <Badge tone={KINDS[kind].tone}>{KINDS[kind].label}</Badge> },
        { header: "Rider", cell: riderOf },
        {
          header: "Planned delivery",
          numeric: true,
          cell: ({ delayMinutes }) => (delayMinutes === null ? "–" : `${formatSigned(delayMinutes, 1)} min`),
        },
      ]}
    />
  );
}
