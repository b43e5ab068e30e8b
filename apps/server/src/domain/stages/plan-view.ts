import { byId, type GeoPoint, type Problem } from "#model";
import { addMinutes, MINUTE_MS } from "../../platform/time.js";
import type { PublishedOrder, StagePublished } from "./record.js";

/** The orders as the solver saw them: each rider starts where the stops that could no longer change end. */
export function ordersOfProblem({ orders, merchants }: Problem): PublishedOrder[] {
  const merchantsById = byId(merchants);
  return orders.map(({ id, merchant, to, dueAt, carriedBy }) => ({
    id,
    merchant,
    from: merchantsById.get(merchant)!.at,
    to,
    dueAt,
    carried: carriedBy !== undefined,
  }));
}

export type StagePlan = ReturnType<typeof viewPlan>;
type StageOrder = StagePlan["orders"][number];

/** Times in `published` are minutes after `startedAt`. */
export function viewPlan(startedAt: Date, { orders, routes, unassigned }: StagePublished) {
  const time = (minute: number) => addMinutes(startedAt, minute);
  const reasons = new Map(unassigned.map(({ order, reason }) => [order, reason]));
  const dropoffs = new Map(
    routes.flatMap(({ rider, stops }) =>
      stops
        .filter(({ kind }) => kind === "dropoff")
        .map(({ order, doneAt }) => [order, { rider, doneAt }] as const),
    ),
  );
  return {
    routes: routes
      .filter(({ stops }) => stops.length > 0)
      .map(({ rider, from, stops }) => ({
        riderId: rider,
        from: from as GeoPoint,
        km: stops.reduce((km, { meters }) => km + meters / 1000, 0),
        stops: stops.map((stop) => ({
          orderId: stop.order,
          kind: stop.kind,
          at: stop.at as GeoPoint,
          arriveAt: time(stop.arriveAt),
          doneAt: time(stop.doneAt),
          waitMinutes: stop.waitMinutes,
          km: stop.meters / 1000,
        })),
      })),
    orders: orders.map((order) => {
      const dropoff = dropoffs.get(order.id);
      return {
        orderId: order.id,
        merchantId: order.merchant,
        from: order.from as GeoPoint,
        to: order.to as GeoPoint,
        carried: order.carried,
        dueAt: time(order.dueAt),
        riderId: dropoff?.rider ?? null,
        deliverAt: dropoff ? time(dropoff.doneAt) : null,
        unassignedReason: reasons.get(order.id) ?? null,
      };
    }),
  };
}

/** One entry for each order that is not the same in both plans. */
export function changesBetween(before: readonly StageOrder[], after: readonly StageOrder[]) {
  const earlier = new Map(before.map((order) => [order.orderId, order]));
  const later = new Map(after.map((order) => [order.orderId, order]));
  return [...new Set([...earlier.keys(), ...later.keys()])].flatMap((orderId) => {
    const [was, is] = [earlier.get(orderId), later.get(orderId)];
    const delayMinutes =
      was?.deliverAt && is?.deliverAt ? (is.deliverAt.getTime() - was.deliverAt.getTime()) / MINUTE_MS : null;
    const kind = kindOf(was, is, delayMinutes ?? 0);
    return kind
      ? { orderId, kind, fromRiderId: was?.riderId ?? null, toRiderId: is?.riderId ?? null, delayMinutes }
      : [];
  });
}

function kindOf(
  was: StageOrder | undefined,
  is: StageOrder | undefined,
  delay: number,
): "NEW" | "CLOSED" | "REASSIGNED" | "PICKED_UP" | "RETIMED" | undefined {
  if (!was) return "NEW";
  if (!is) return "CLOSED";
  if (was.riderId !== is.riderId) return "REASSIGNED";
  if (is.carried && !was.carried) return "PICKED_UP";
  return Math.abs(delay) >= 1 ? "RETIMED" : undefined;
}
