import { isGeoPoint, metersBetween, pointKey, type GeoPoint, type Point } from "#model";
import { coarsen } from "../orders/personal-data.js";
import { SAME_PLACE_METERS } from "../repeats.js";
import type { StagePublished, StageSolve } from "./record.js";

type StageContents = StageSolve & { published: StagePublished };

export function doorIn({ request, published }: StageContents, orderId: string): GeoPoint | undefined {
  const to = [...published.orders, ...request.problem.orders].find(({ id }) => id === orderId)?.to;
  return to && isGeoPoint(to) ? to : undefined;
}

/**
 * Rounds an order's door in a stage record, and the place of any rider who was at it or at the door that was learned
 * from it. Road times would give the door away, so they go too. Returns undefined if the record holds none of that.
 */
export function coarsenRecord(
  record: StageContents,
  orderId: string,
  door: GeoPoint,
  learnedDoor = door,
): StageContents | undefined {
  const rounded = coarsen(door);
  let changed = false;
  const round = (
    point: Point,
    applies = isGeoPoint(point) &&
      [door, learnedDoor].some((one) => metersBetween(point, one) <= SAME_PLACE_METERS),
  ): Point => {
    if (!applies || pointKey(point) === pointKey(rounded)) return point;
    changed = true;
    return rounded;
  };
  const roundOrder = <Order extends { id: string; to: Point }>(order: Order) => ({
    ...order,
    to: round(order.to, order.id === orderId),
  });

  const { request, published } = record;
  const problem = {
    ...request.problem,
    travel: { ...request.problem.travel, table: undefined, roads: undefined },
    orders: request.problem.orders.map(roundOrder),
    riders: request.problem.riders.map((rider) => ({ ...rider, at: round(rider.at) })),
  };
  const routes = published.routes.map((route) => ({
    ...route,
    from: round(route.from),
    stops: route.stops.map((stop) => ({
      ...stop,
      at: round(stop.at, stop.order === orderId && stop.kind === "dropoff"),
    })),
  }));
  const orders = published.orders.map(roundOrder);
  return changed
    ? { ...record, request: { ...request, problem }, published: { ...published, orders, routes } }
    : undefined;
}
