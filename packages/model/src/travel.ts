import { metersBetween, pointKey, type Point } from "./point.js";
import type { Travel } from "./problem.js";
import { RoadLookup } from "./roads.js";

/** Both are infinite where there is no road. */
export interface Ride {
  meters: number;
  minutes: number;
}

export type RideBetween = (from: Point, to: Point, metersPerMinute?: number, profile?: string) => Ride;

export function ridesOf(travel: Travel): RideBetween {
  if (travel.roads) return ridesByRoad(travel, RoadLookup.of(travel.roads, travel.detourFactor));
  const { table, detourFactor = 1, wholeMinutes } = travel;
  const rows = table && new Map(table.points.map((point, row) => [pointKey(point), row]));

  return (from, to, metersPerMinute = travel.metersPerMinute) => {
    const row = rows?.get(pointKey(from));
    const column = rows?.get(pointKey(to));
    let meters: number;
    let minutes: number;
    if (table && row !== undefined && column !== undefined) {
      meters = table.meters[row]?.[column] ?? Infinity;
      minutes = (table.minutes[row]?.[column] ?? Infinity) * (travel.metersPerMinute / metersPerMinute);
      if (meters + minutes === Infinity) return { meters: Infinity, minutes: Infinity };
    } else {
      meters = metersBetween(from, to) * detourFactor;
      minutes = meters / metersPerMinute;
    }
    return { meters, minutes: wholeMinutes ? Math.ceil(minutes) : minutes };
  };
}

function ridesByRoad(travel: Travel, roads: RoadLookup): RideBetween {
  return (from, to, metersPerMinute = travel.metersPerMinute, profile) => {
    const [start, end, straight] = [roads.placeOf(from), roads.placeOf(to), metersBetween(from, to)];
    if (roads.main.meters(start, end, straight) === Infinity) return { meters: Infinity, minutes: Infinity };
    const lookup = roads.profile(profile);
    const minutes = lookup.minutes(start, end, straight, metersPerMinute);
    return {
      meters: lookup.meters(start, end, straight),
      minutes: travel.wholeMinutes ? Math.ceil(minutes) : minutes,
    };
  };
}
