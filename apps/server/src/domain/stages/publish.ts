import type { Dispatch } from "#dispatch";
import { pointKey, type Point, type Travel, type TravelTable } from "#model";
import { pointOf } from "../../platform/point.js";
import type { Draft } from "../draft.js";
import { applyDirections, fitsBag, isReachable, retimePendingRoutes } from "../routes/directions.js";

/** Gives the riders their directions, and the orders that have no rider their reasons. */
export function publishDispatch(draft: Draft, { directions, unassigned }: Dispatch, travel: Travel): void {
  const reasons = new Map(unassigned.map(({ order }) => [order, draft.order(order).unassignedReason]));
  const rows = travel.table && new Map(travel.table.points.map((point, row) => [pointKey(point), row]));
  for (const direction of directions) {
    const rider = draft.rider(direction.rider);
    const places = [pointOf(rider), ...direction.route.map((stop) => stop.at)];
    const roads = rows && direction.route.length > 0 ? subTable(travel.table!, rows, places) : null;
    if (JSON.stringify(roads) !== JSON.stringify(rider.roads)) rider.roads = roads;
    if (!isReachable(direction) || !fitsBag(rider, direction)) draft.redirect(rider, direction.route);
  }
  applyDirections(
    draft,
    directions.filter(({ rider }) => !draft.pendingStops.has(rider)),
  );
  retimePendingRoutes(draft);

  for (const { order: id, reason } of unassigned) {
    const order = draft.order(id);
    order.unassignedReason = reason;
    if (reasons.get(id) !== reason) draft.record("ORDER_UNASSIGNED", { order, values: { cause: reason } });
  }
}

/** The part of a stage's table that a rider needs, so that their route is timed by road between stages too. */
function subTable(
  { points, minutes, meters }: TravelTable,
  rows: Map<string, number>,
  places: Point[],
): TravelTable {
  const kept = [...new Set(places.flatMap((place) => rows.get(pointKey(place)) ?? []))];
  const among = (cells: (number | null)[][]) =>
    kept.map((from) => kept.map((to) => cells[from]![to] ?? null));
  return { points: kept.map((row) => points[row]!), minutes: among(minutes), meters: among(meters) };
}
