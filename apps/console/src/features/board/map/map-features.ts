import { formatMinutes } from "@/lib/time";
import { decodeLine, riderInitials, seriesColor, type MapMarker, type MapRoute, type Point } from "@/map";
import { DELIVERY_STATUS, isLate } from "../../orders/order-status";
import type { Board, LiveOrder } from "../board-state";
import { isWorking, type Filtered } from "../filters";
import { riderStatus } from "../riders/rider-status";
import type { BoardRider } from "../subscription";
import type { Focus } from "../use-board-view";
import { t } from "@/lib/i18n";

const IDLE = "var(--series-idle)";
/** With more routes than this, their later parts would hide the map: only the focused rider's is drawn whole. */
const MAX_FULL_ROUTES = 60;

/** The ids to draw at full strength: the selected rider's work, or else whatever matches the filters. */
function highlightedIds(board: Board, filtered: Filtered, { orderId, riderId }: Focus) {
  const focused = board.riders.has(riderId ?? "") || board.orders.has(orderId ?? "");
  const orders = focused
    ? [...board.orders.values()].filter((order) => order.id === orderId || order.riderId === riderId)
    : filtered.orders;
  return {
    orders: new Set(orders.map(({ id }) => id)),
    riders: new Set(focused ? [riderId] : filtered.riders.map(({ id }) => id)),
    merchants:
      focused || filtered.hasFilters ? new Set(orders.map(({ merchantId }) => merchantId)) : board.merchants,
  };
}

export function mapFeatures(board: Board, filtered: Filtered, focus: Focus) {
  const highlighted = highlightedIds(board, filtered, focus);
  const riders = [...board.riders.values()].filter((rider) => isWorking(rider) || rider.id === focus.riderId);
  const busy = new Set(
    [...board.orders.values()].flatMap((order) => (order.state === "PICKED_UP" ? [] : order.merchantId)),
  );
  const alerted = new Set(
    [...board.alerts.values()].flatMap(({ kind, merchantId }) =>
      kind.startsWith("KITCHEN") ? merchantId : [],
    ),
  );

  const markers: MapMarker[] = [
    ...[...board.merchants.values()].map(({ id, name, at }): MapMarker => ({
      id,
      kind: "merchant",
      at,
      hint: name,
      label: busy.has(id) || highlighted.merchants !== board.merchants ? name : undefined,
      color: busy.has(id) ? undefined : "var(--border-strong)",
      tone: alerted.has(id) ? "warn" : undefined,
      dim: !highlighted.merchants.has(id),
    })),
    ...[...board.orders.values()].map((order) => ({
      ...customerMarker(order, focus),
      dim: !highlighted.orders.has(order.id),
    })),
    ...riders.map((rider) => ({ ...riderMarker(rider, focus), dim: !highlighted.riders.has(rider.id) })),
  ];

  const routed = riders.filter(({ route }) => route.length > 0);
  const whole = routed.filter(({ id }) => highlighted.riders.has(id)).length <= MAX_FULL_ROUTES;
  const routes = routed.flatMap((rider) => {
    const style = {
      color: seriesColor(rider.id),
      dim: !highlighted.riders.has(rider.id),
      selected: rider.id === focus.riderId,
    };
    if (style.dim && routed.length > MAX_FULL_ROUTES) return [];
    return routeParts(rider)
      .filter(({ dashed }) => !dashed || (whole && !style.dim))
      .map((part) => ({ ...part, ...style }));
  });
  return { markers, routes };
}

function customerMarker(order: LiveOrder, { orderId, riderId }: Focus): MapMarker {
  const late = isLate(order);
  const status = late
    ? t("{minutes} late", { minutes: formatMinutes(order.lateMinutes) })
    : DELIVERY_STATUS[order.state].label;
  return {
    id: order.id,
    kind: "customer",
    at: order.to,
    color: order.riderId ? seriesColor(order.riderId) : IDLE,
    tone: late || order.state === "FAILED" ? "bad" : order.unassignedReason ? "warn" : undefined,
    label: order.id === orderId || order.riderId === riderId ? `#${order.number}` : undefined,
    hint: [`#${order.number} · ${status}`, order.customerName, order.address].filter(Boolean).join("\n"),
    selected: order.id === orderId,
  };
}

function riderMarker(rider: BoardRider, { orderId, riderId }: Focus): MapMarker {
  const { label, tone } = riderStatus(rider);
  return {
    id: rider.id,
    kind: "rider",
    at: rider.estimatedAt ?? rider.at,
    label: rider.estimatedAt ? t("Estimated") : undefined,
    text: riderInitials(rider.name),
    color: rider.route.length > 0 ? seriesColor(rider.id) : IDLE,
    tone,
    hint: `${rider.name} · ${label}`,
    selected: rider.id === riderId && !orderId,
  };
}

/** An encoded line's points are rounded to this many degrees. */
const LINE_PRECISION = 1e-5;

/** The leg under way is solid, and the rest, which may still change, is dashed. */
function routeParts({ id, at, estimatedAt, route, leg, routePolyline }: BoardRider): MapRoute[] {
  const points = routePolyline
    ? decodeLine(routePolyline)
    : [estimatedAt ?? at, ...route.map((stop) => stop.at)];
  const next = leg && leg.kind !== "MOVE" ? route[0]?.at : undefined;
  const isNextStop = ({ lat, lon }: Point) =>
    !!next && Math.max(Math.abs(lat - next.lat), Math.abs(lon - next.lon)) <= LINE_PRECISION;
  const committed = Math.max(0, points.findIndex(isNextStop));
  return [
    { id, points: points.slice(0, committed + 1) },
    { id, points: points.slice(committed), dashed: true },
  ];
}
