import { metersBetween, pointKey, type Point } from "./point.js";
import type { Rider, Travel } from "./problem.js";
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

/** A ride at one rider's own speed, with their time to set off. */
export function riderRide(
  ride: RideBetween,
  rider: Pick<Rider, "metersPerMinute" | "profile" | "reactionMinutes">,
  from: Point,
  to: Point,
): Ride {
  const { meters, minutes } = ride(from, to, rider.metersPerMinute, rider.profile);
  return { meters, minutes: meters > 0 ? minutes + (rider.reactionMinutes ?? 0) : minutes };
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
