import { useMemo } from "react";
import { t } from "@/lib/i18n";
import {
  MapView,
  MarkerLayer,
  riderInitials,
  RouteLayer,
  seriesColor,
  type MapMarker,
  type MapRoute,
  type Point,
} from "@/map";
import type { Plan } from "./documents";
import styles from "./history.module.css";
import { orderName } from "./labels";
import { isLate, ordersById } from "./plan";

interface PlanMapProps {
  label: string;
  plan: Plan;
  /** The selected rider, or "". */
  riderId: string;
  /** The riders to highlight while none is selected. By default, all. */
  highlighted?: ReadonlySet<string | null>;
  /** The order to pick out. */
  orderId?: string;
  /** By rider: the route along the roads. Without one, it is drawn straight. */
  lines?: ReadonlyMap<string, Point[]>;
  /** What the map opens on. By default, all of the plan. */
  fit?: readonly Point[];
  onSelect: (riderId: string) => void;
}

export function PlanMap({ label, plan, riderId, highlighted, orderId, lines, fit, onSelect }: PlanMapProps) {
  const { routes, markers } = useMemo(
    () => planFeatures({ plan, riderId, highlighted, orderId, lines }),
    [plan, riderId, highlighted, orderId, lines],
  );
  const select = (id: string, { kind }: MapMarker) =>
    onSelect(kind === "rider" ? id : (ordersById(plan).get(id)?.riderId ?? ""));
  return (
    <div className={styles.map}>
      <MapView label={label} fit={fit ?? markers.map(({ at }) => at)} onClick={() => onSelect("")}>
        <RouteLayer routes={routes} />
        <MarkerLayer markers={markers} onSelect={select} />
      </MapView>
    </div>
  );
}

function planFeatures({
  plan,
  riderId: chosen,
  highlighted,
  orderId: pickedOut,
  lines,
}: Omit<PlanMapProps, "label" | "onSelect">): { routes: MapRoute[]; markers: MapMarker[] } {
  const orders = ordersById(plan);
  // A rider who was chosen in another stage may have no route in this one.
  const focus = plan.routes.some(({ riderId }) => riderId === chosen) ? chosen : undefined;
  const style = (riderId: string | null) => ({
    color: riderId ? seriesColor(riderId) : "var(--text-muted)",
    dim: focus === undefined ? highlighted?.has(riderId) === false : riderId !== focus,
  });
  const visited = new Set(
    plan.orders.filter(({ riderId }) => !style(riderId).dim).map(({ merchantId }) => merchantId),
  );
  const merchants = new Map(
    plan.orders.filter(({ carried }) => !carried).map((order) => [order.merchantId, order]),
  );
  return {
    routes: plan.routes.map(({ riderId, from, stops }) => ({
      id: riderId,
      points: lines?.get(riderId) ?? [
        from,
        ...stops.flatMap(
          ({ orderId, kind }) => orders.get(orderId)?.[kind === "PICKUP" ? "from" : "to"] ?? [],
        ),
      ],
      selected: riderId === focus,
      ...style(riderId),
    })),
    markers: [
      ...[...merchants.values()].map(({ merchantId, merchant, from }): MapMarker => ({
        id: merchantId,
        kind: "merchant",
        at: from,
        hint: merchant.name,
        label: focus ? merchant.name : undefined,
        dim: !visited.has(merchantId),
      })),
      ...plan.orders.map((order): MapMarker => ({
        id: order.orderId,
        kind: "customer",
        at: order.to,
        hint: t("{order} from {name}", { order: orderName(order), name: order.merchant.name }),
        label: order.riderId === focus ? orderName(order) : undefined,
        selected: order.orderId === pickedOut,
        tone: order.unassignedReason ? "bad" : isLate(order) ? "warn" : undefined,
        ...style(order.riderId),
      })),
      ...plan.routes.map(({ riderId, rider, from }): MapMarker => ({
        id: riderId,
        kind: "rider",
        at: from,
        text: riderInitials(rider.name),
        hint: rider.name,
        selected: riderId === focus,
        ...style(riderId),
      })),
    ],
  };
}
