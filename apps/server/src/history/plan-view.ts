import type { Problem } from "#model";
import type { Point } from "../common/point.js";
import { addMinutes, MINUTE_MS } from "../common/time.js";
import type { StagePublished } from "../stages/record.js";
import type { StageChange, StageChangeKind, StageOrder, StagePlan } from "./plan-types.js";

/** Puts routes, whose times are minutes after `startedAt`, together with the problem that they answer. */
export function viewPlan(
  startedAt: Date,
  problem: Problem,
  { routes, unassigned }: StagePublished,
): StagePlan {
  const time = (minute: number) => addMinutes(startedAt, minute);
  const merchants = new Map(problem.merchants.map(({ id, at }) => [id, at as Point]));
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
        from: from as Point,
        km: stops.reduce((km, { meters }) => km + meters / 1000, 0),
        stops: stops.map((stop) => ({
          orderId: stop.order,
          kind: stop.kind,
          at: stop.at as Point,
          arriveAt: time(stop.arriveAt),
          doneAt: time(stop.doneAt),
          waitMinutes: stop.waitMinutes,
          km: stop.meters / 1000,
        })),
      })),
    orders: problem.orders.map((order) => {
      const dropoff = dropoffs.get(order.id);
      return {
        orderId: order.id,
        merchantId: order.merchant,
        from: merchants.get(order.merchant)!,
        to: order.to as Point,
        carried: order.carriedBy !== undefined,
        dueAt: time(order.dueAt),
        riderId: dropoff?.rider ?? null,
        deliverAt: dropoff ? time(dropoff.doneAt) : null,
        unassignedReason: reasons.get(order.id) ?? null,
      };
    }),
  };
}

/** One entry for each order that is not the same in both plans. */
export function changesBetween(before: readonly StageOrder[], after: readonly StageOrder[]): StageChange[] {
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
): StageChangeKind | undefined {
  if (!was) return "NEW";
  if (!is) return "CLOSED";
  // An order with neither a rider nor a reason ended while the stage was being solved. The next stage shows that.
  if (is.riderId === null && is.unassignedReason === null) return undefined;
  if (was.riderId !== is.riderId) return "REASSIGNED";
  if (is.carried && !was.carried) return "PICKED_UP";
  return Math.abs(delay) >= 1 ? "RETIMED" : undefined;
}
