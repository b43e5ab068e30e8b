import { t } from "@/lib/i18n";
import { formatMinutes, minutesBetween, useTimeFormat } from "@/lib/time";
import { Badge, Table } from "@/ui";
import type { Change, Plan, PlannedOrder } from "./documents";
import { OrderLink } from "./order-link";
import { isLate } from "./plan";

export function OrderTable({
  plan,
  changes,
  orderId,
}: {
  plan: Plan;
  changes: readonly Change[];
  orderId: string;
}) {
  const { time } = useTimeFormat();
  const riders = new Map(plan.routes.map(({ riderId, rider }) => [riderId, rider.name]));
  const newOrderIds = new Set(changes.filter(({ kind }) => kind === "NEW").map(({ orderId }) => orderId));

  function status({ orderId, carried }: PlannedOrder) {
    if (carried) return <Badge tone="info">{t("Carried")}</Badge>;
    return newOrderIds.has(orderId) ? (
      <Badge tone="accent">{t("New")}</Badge>
    ) : (
      <Badge>{t("Not picked up")}</Badge>
    );
  }

  return (
    <Table
      label={t("Orders")}
      rows={plan.orders}
      rowKey={({ orderId }) => orderId}
      currentKey={orderId}
      empty={t("This stage had no order to plan.")}
      columns={[
        { header: t("Order"), cell: (order) => <OrderLink {...order} /> },
        { header: t("In this stage"), cell: status },
        { header: t("Merchant"), cell: ({ merchant }) => merchant.name },
        { header: t("Rider"), cell: ({ riderId }) => riders.get(riderId ?? "") ?? "–" },
        { header: t("Promised"), numeric: true, cell: ({ dueAt }) => time(dueAt) },
        { header: t("Planned delivery"), numeric: true, cell: ({ deliverAt }) => time(deliverAt) },
        { header: t("Outlook"), cell: (order) => <Outlook {...order} /> },
      ]}
    />
  );
}

function Outlook(order: PlannedOrder) {
  const { unassignedReason, dueAt, deliverAt } = order;
  if (unassignedReason)
    return (
      <Badge tone="bad">
        {t(
          "Unassigned: {reason, select, DECLINED {declined} MISSING_TAGS {missing tags} SHIFT_ENDS {shift ends} TOO_LARGE {too large} UNREACHABLE {unreachable} other {no rider}}",
          { reason: unassignedReason },
        )}
      </Badge>
    );
  if (!deliverAt) return <span className="muted">{t("Left to the next stage")}</span>;
  if (!isLate(order)) return <span className="muted">{t("On time")}</span>;
  return (
    <Badge tone="warn">
      {t("{minutes} late", { minutes: formatMinutes(Math.max(1, minutesBetween(dueAt, deliverAt))) })}
    </Badge>
  );
}
