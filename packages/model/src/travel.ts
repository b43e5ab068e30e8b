import { metersBetween, pointKey, type Point } from "./point.js";
import type { Travel } from "./problem.js";

/** Both are infinite where there is no road. */
export interface Ride {
  meters: number;
  minutes: number;
}

export type RideBetween = (from: Point, to: Point, metersPerMinute?: number) => Ride;

export function ridesOf(travel: Travel): RideBetween {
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
