import { sentenceCase } from "@/lib/format";
import { formatMinutes, minutesBetween, useTimeFormat } from "@/lib/time";
import { Badge, Table } from "@/ui";
import type { Change, Plan, PlannedOrder } from "./documents";
import { OrderLink } from "./order-link";
import { isLate } from "./plan";

export function OrderTable({ plan, changes }: { plan: Plan; changes: readonly Change[] }) {
  const { time } = useTimeFormat();
  const riders = new Map(plan.routes.map(({ riderId, rider }) => [riderId, rider.name]));
  const newOrderIds = new Set(changes.filter(({ kind }) => kind === "NEW").map(({ orderId }) => orderId));

  function status({ orderId, carried }: PlannedOrder) {
    if (carried) return <Badge tone="info">Carried</Badge>;
    return newOrderIds.has(orderId) ? <Badge tone="accent">New</Badge> : <Badge>Not picked up</Badge>;
  }

  return (
    <Table
      label="Orders"
      rows={plan.orders}
      rowKey={({ orderId }) => orderId}
      empty="This stage had no order to plan."
      columns={[
        { header: "Order", cell: (order) => <OrderLink {...order} /> },
        { header: "In this stage", cell: status },
        { header: "Merchant", cell: ({ merchant }) => merchant.name },
        { header: "Rider", cell: ({ riderId }) => riders.get(riderId ?? "") ?? "–" },
        { header: "Promised", numeric: true, cell: ({ dueAt }) => time(dueAt) },
        { header: "Planned delivery", numeric: true, cell: ({ deliverAt }) => time(deliverAt) },
        { header: "Outlook", cell: (order) => <Outlook {...order} /> },
      ]}
    />
  );
}

function Outlook(order: PlannedOrder) {
  const { unassignedReason, dueAt, deliverAt } = order;
  if (unassignedReason)
    return <Badge tone="bad">Unassigned: {sentenceCase(unassignedReason).toLowerCase()}</Badge>;
  if (!deliverAt) return <span className="muted">Left to the next stage</span>;
  if (!isLate(order)) return <span className="muted">On time</span>;
  return <Badge tone="warn">{formatMinutes(Math.max(1, minutesBetween(dueAt, deliverAt)))} late</Badge>;
}
