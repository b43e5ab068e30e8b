import { metersBetween, pointKey, type GeoPoint } from "#model";
import type { RouteView } from "./operations.js";

/** A leg as it is ridden: along the roads if the zone has them, for as long as the server first said that it would take. */
export interface Trip {
  from: GeoPoint;
  to: GeoPoint;
  /** The points on the way. */
  via: GeoPoint[];
  leftAt: number;
  arriveAt: number;
}

/** The trip that a rider who is on `current`, or stands at `here`, makes for their leg. */
export function tripFor(
  { leg, route, routeLine }: RouteView,
  current: Trip | undefined,
  here: GeoPoint,
): Trip | undefined {
  const to = leg?.merchant?.at ?? route.find((stop) => stop.orderId === leg?.orderIds[0])?.at;
  if (!leg || !to) return undefined;
  const leftAt = Date.parse(leg.leftAt);
  const goesOn = !leg.arrived && current?.leftAt === leftAt && pointKey(current.to) === pointKey(to);
  const end = leg.arrived ? -1 : (routeLine?.findIndex((point) => pointKey(point) === pointKey(to)) ?? -1);
  const via = end > 0 ? routeLine!.slice(1, end) : [];
  return goesOn
    ? current
    : { from: leg.arrived ? to : here, to, via, leftAt, arriveAt: Date.parse(leg.arriveAt) };
}

export function positionOn({ from, to, via, leftAt, arriveAt }: Trip, now: number): GeoPoint {
  if (now >= arriveAt) return to;
  if (now <= leftAt) return from;
  const path = [from, ...via, to];
  const lengths = path.slice(1).map((point, index) => metersBetween(path[index]!, point));
  let meters = ((now - leftAt) / (arriveAt - leftAt)) * lengths.reduce((sum, length) => sum + length);
  let index = 0;
  for (; index < lengths.length - 1 && meters > lengths[index]!; index++) meters -= lengths[index]!;
  const [a, b, share] = [path[index]!, path[index + 1]!, meters / (lengths[index] || 1)];
  return { lat: a.lat + share * (b.lat - a.lat), lon: a.lon + share * (b.lon - a.lon) };
}
