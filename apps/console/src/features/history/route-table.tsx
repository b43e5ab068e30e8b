import { House, Store } from "lucide-react";
import { byName, DISTANCE_HEADER, formatNumber, localDistance } from "@/lib/format";
import { t } from "@/lib/i18n";
import { useTimeFormat } from "@/lib/time";
import { RiderAvatar } from "@/map";
import { Button, Table } from "@/ui";
import type { Plan } from "./documents";
import styles from "./history.module.css";
import { orderName } from "./labels";
import { isLate, ordersById } from "./plan";

type Route = Plan["routes"][number];

export function RouteTable({
  plan,
  riderId,
  orderId: pickedOut,
  onSelect,
}: {
  plan: Plan;
  riderId: string;
  orderId?: string;
  onSelect: (riderId: string) => void;
}) {
  const { time } = useTimeFormat();
  const orders = ordersById(plan);

  const rider = (route: Route) => (
    <Button
      size="sm"
      variant={route.riderId === riderId ? "secondary" : "ghost"}
      aria-pressed={route.riderId === riderId}
      title={t("Show on the map")}
      onClick={() => onSelect(route.riderId === riderId ? "" : route.riderId)}
    >
      <RiderAvatar rider={{ id: route.riderId, name: route.rider.name }} />
      {route.rider.name}
    </Button>
  );
  const stops = (route: Route) => (
    <ol className={styles.stops}>
      {route.stops.map(({ orderId, kind, doneAt }) => {
        const order = orders.get(orderId)!;
        const pickup = kind === "PICKUP";
        const late = !pickup && isLate(order);
        const Icon = pickup ? Store : House;
        return (
          <li
            key={kind + orderId}
            data-tone={late ? "warn" : pickup ? "neutral" : "accent"}
            aria-current={orderId === pickedOut || undefined}
            title={order.merchant.name}
          >
            <Icon size={12} aria-hidden />
            {pickup ? t("Pick up") : t("Deliver")} <strong>{orderName(order)}</strong> {time(doneAt)}
            {late && `, ${t("late")}`}
          </li>
        );
      })}
    </ol>
  );
  const hasPickedOut = (route: Route) => Number(route.stops.some(({ orderId }) => orderId === pickedOut));
  const waiting = (route: Route) => route.stops.reduce((sum, { waitMinutes }) => sum + waitMinutes, 0);

  return (
    <Table
      label={t("Routes")}
      rows={plan.routes.toSorted((a, b) => hasPickedOut(b) - hasPickedOut(a) || byName(a.rider, b.rider))}
      rowKey={(route) => route.riderId}
      currentKey={riderId}
      empty={t("No rider had a route in this stage.")}
      columns={[
        { header: t("Rider"), cell: rider },
        { header: t("Planned stops"), cell: stops },
        { header: DISTANCE_HEADER, numeric: true, cell: ({ km }) => formatNumber(localDistance(km), 1) },
        { header: t("Waiting, min"), numeric: true, cell: (route) => formatNumber(waiting(route), 1) },
      ]}
    />
  );
}
