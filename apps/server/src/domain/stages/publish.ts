import { isDeepStrictEqual } from "node:util";
import type { Direction, Dispatch } from "#dispatch";
import { pointKey, ridesOf, type Point, type Travel } from "#model";
import { pointOf } from "../../platform/point.js";
import type { Draft } from "../draft.js";
import { riderLocation } from "../riders/location.js";
import { applyDirections, fitsBag, isReachable, retimePendingRoutes } from "../routes/directions.js";
import { tableAmong } from "../routes/road-table.js";
import type { RiderDraft, ZoneRows } from "../rows.js";
import { travelOf } from "../zones/dispatch-settings.js";

const OFF_ROAD_METERS = 200;

/** Gives the riders their directions, and the orders that have no rider their reasons. */
export function publishDispatch(draft: Draft, { directions, unassigned }: Dispatch, travel: Travel): void {
  const reasons = new Map(unassigned.map(({ order }) => [order, draft.order(order).unassignedReason]));
  for (const direction of directions) {
    const rider = draft.rider(direction.rider);
    updateRoadTable(draft, rider, direction, travel);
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

/** Gives the rider the roads of their route, unless those that they have still give the same legs. */
function updateRoadTable(draft: Draft, rider: RiderDraft, { route, leg }: Direction, travel: Travel): void {
  if ((!travel.table && !travel.roads) || route.length === 0) return void (rider.roads = null);
  const here = riderLocation(rider, draft.positions.get(rider.id)).at;
  const isSameLeg = leg && leg.leftAt === rider.leg?.leftAt;
  const stops = route.map((stop) => stop.at);
  const old = rider.roads && travelOf(draft.zone.settings, rider.roads);
  if (old && isSameLeg) {
    const [was, is] = [ridesOf(old), ridesOf(travel)];
    const known = new Set(old.table!.points.map(pointKey));
    const agrees = (to: Point, index: number) =>
      known.has(pointKey(to)) &&
      (index === 0 ||
        Math.abs(
          was(stops[index - 1]!, to).minutes -
            is(stops[index - 1]!, to, travel.metersPerMinute, rider.vehicle).minutes,
        ) < 0.02);
    if (stops.every(agrees)) return;
  }
  const roads = tableAmong(travel, [pointOf(rider), here, ...stops], rider.vehicle);
  // The leg under way was measured when it began, from a place that this stage no longer knows.
  if (old && isSameLeg && roads.points.length > 1) {
    const [column, ride] = [
      roads.points.findIndex((point) => pointKey(point) === pointKey(stops[0]!)),
      ridesOf(old)(pointOf(rider), stops[0]!),
    ];
    if (ride.meters < Infinity)
      [roads.minutes[0]![column], roads.meters[0]![column]] = [ride.minutes, ride.meters];
  }
  if (!isDeepStrictEqual(roads, rider.roads)) rider.roads = roads;
}

/** Notes on each order and merchant how far it is from a road, where that is far enough to need a look. */
export function recordOffRoadDistances(draft: Draft, metersByPlace: ReadonlyMap<string, number>): void {
  for (const row of [...draft.orders.values(), ...draft.merchants.values()]) {
    const meters = metersByPlace.get(pointKey(pointOf(row)));
    if (meters !== undefined) row.offRoadMeters = meters > OFF_ROAD_METERS ? Math.round(meters) : null;
    else if (metersByPlace.size === 0) row.offRoadMeters = null;
  }
}

/** Counts the stage, and notes it on the orders for which it is the first. `input` is what its problem was made from. */
export function numberStage(draft: Draft, number: number, input: ZoneRows): void {
  draft.zone.stageCount = number;
  for (const order of draft.orders.values()) {
    if (order.firstStage === null && (input.orders.has(order.id) || (order.riderId && !order.closedAt)))
      Object.assign(order, { firstStage: number, lastStage: order.closedAt ? number : null });
  }
}
