import { formatMinutes } from "@/lib/time";
import { riderInitials, seriesColor, type MapMarker, type MapRoute } from "@/map";
import { DELIVERY_STATUS, isLate } from "../../orders/order-status";
import type { Board, LiveOrder } from "../board-state";
import { isWorking, type Filtered } from "../filters";
import { riderStatus } from "../riders/rider-status";
import type { BoardRider } from "../subscription";
import type { Focus } from "../use-board-view";

const IDLE = "var(--series-idle)";
/** With more routes than this, their later parts would hide the map: only the focused rider's is drawn whole. */
const MOST_WHOLE_ROUTES = 60;

/** What stands out: the focused rider's work if there is a selection, and otherwise whatever the filters keep. */
function emphasis(board: Board, filtered: Filtered, { orderId, riderId }: Focus) {
  const focused = board.riders.has(riderId ?? "") || board.orders.has(orderId ?? "");
  const orders = focused
    ? [...board.orders.values()].filter((order) => order.id === orderId || order.riderId === riderId)
    : filtered.orders;
  return {
    orders: new Set(orders.map(({ id }) => id)),
    riders: new Set(focused ? [riderId] : filtered.riders.map(({ id }) => id)),
    merchants:
      focused || filtered.narrowed ? new Set(orders.map(({ merchantId }) => merchantId)) : board.merchants,
  };
}

export function mapFeatures(board: Board, filtered: Filtered, focus: Focus) {
  const bright = emphasis(board, filtered, focus);
  const riders = [...board.riders.values()].filter((rider) => isWorking(rider) || rider.id === focus.riderId);
  const busy = new Set(
    [...board.orders.values()].flatMap((order) => (order.state === "PICKED_UP" ? [] : order.merchantId)),
  );
  const troubled = new Set(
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
      label: busy.has(id) || bright.merchants !== board.merchants ? name : undefined,
      color: busy.has(id) ? undefined : "var(--border-strong)",
      tone: troubled.has(id) ? "warn" : undefined,
      dim: !bright.merchants.has(id),
    })),
    ...[...board.orders.values()].map((order) => ({
      ...customerMarker(order, focus),
      dim: !bright.orders.has(order.id),
    })),
    ...riders.map((rider) => ({ ...riderMarker(rider, focus), dim: !bright.riders.has(rider.id) })),
  ];

  const routed = riders.filter(({ route }) => route.length > 0);
  const whole = routed.filter(({ id }) => bright.riders.has(id)).length <= MOST_WHOLE_ROUTES;
  const routes = routed.flatMap((rider) => {
    const look = {
      color: seriesColor(rider.id),
      dim: !bright.riders.has(rider.id),
      selected: rider.id === focus.riderId,
    };
    if (look.dim && routed.length > MOST_WHOLE_ROUTES) return [];
    return routeParts(rider)
      .filter(({ dashed }) => !dashed || (whole && !look.dim))
      .map((part) => ({ ...part, ...look }));
  });
  return { markers, routes };
}

function customerMarker(order: LiveOrder, { orderId, riderId }: Focus): MapMarker {
  const late = isLate(order);
  const status = late ? `${formatMinutes(order.lateMinutes)} late` : DELIVERY_STATUS[order.state].label;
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
    at: rider.at,
    text: riderInitials(rider.name),
    color: rider.route.length > 0 ? seriesColor(rider.id) : IDLE,
    tone,
    hint: `${rider.name} · ${label}`,
    selected: rider.id === riderId && !orderId,
  };
}

/** The leg under way is solid, and the rest, which may still change, is dashed. Road lines come in one piece. */
function routeParts({ id, at, route, leg, routeLine }: BoardRider): MapRoute[] {
  if (routeLine) return [{ id, points: routeLine }];
  const points = [at, ...route.map((stop) => stop.at)];
  const committed = leg && leg.kind !== "MOVE" ? 1 : 0;
  return [
    { id, points: points.slice(0, committed + 1) },
    { id, points: points.slice(committed), dashed: true },
  ];
}
