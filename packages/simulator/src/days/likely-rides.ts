import { byId, pointKey, roughMetersFrom, type Point } from "#model";
import type { Day } from "../day.js";

/** About so many rides are chosen, which take seconds to measure and are quick to copy to a thread. */
const RIDE_BUDGET = 120_000;
const MIN_NEIGHBOURS = 3;
/** A rider seldom goes from one door to another whose order is further apart in time than this. */
const SAME_TRIP_MINUTES = 120;

/**
 * The rides that a replay is likely to use, whoever rides and whenever. They are each order's own and the way back, and
 * those from each place to its nearest merchants and doors. On a day of up to 200 orders, all count as nearest.
 */
export function likelyRides({ merchants, riders, orders }: Day): { from: Point; to: Point }[] {
  const rides = new Map<string, { from: Point; to: Point }>();
  const add = (from: Point, to: Point) => {
    if (pointKey(from) !== pointKey(to)) rides.set(`${pointKey(from)} ${pointKey(to)}`, { from, to });
  };
  const neighbours = Math.max(MIN_NEIGHBOURS, Math.floor(RIDE_BUDGET / (3 * orders.length)));
  const nearest = (points: Point[], to: Point) => {
    const metersTo = roughMetersFrom(to);
    const measured = points.map((point) => ({ point, meters: metersTo(point) }));
    // The place itself may be the first.
    return measured
      .sort((a, b) => a.meters - b.meters)
      .slice(0, neighbours + 1)
      .map(({ point }) => point);
  };

  const kitchens = merchants.map(({ at }) => at);
  for (const { at } of [...merchants, ...riders])
    for (const kitchen of nearest(kitchens, at)) add(at, kitchen);

  const merchantsById = byId(merchants);
  const inTime = orders.toSorted((a, b) => a.placedAt - b.placedAt);
  let [first, end] = [0, 0];
  for (const { merchant, to: door, placedAt } of inTime) {
    for (const kitchen of [merchantsById.get(merchant)!.at, ...nearest(kitchens, door)]) {
      add(kitchen, door);
      add(door, kitchen);
    }
    while (inTime[first]!.placedAt < placedAt - SAME_TRIP_MINUTES) first++;
    while (end < inTime.length && inTime[end]!.placedAt <= placedAt + SAME_TRIP_MINUTES) end++;
    const doors = inTime.slice(first, end).map(({ to }) => to);
    for (const other of nearest(doors, door)) add(door, other);
  }
  return [...rides.values()];
}
