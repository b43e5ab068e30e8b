import { pointKey, type GeoPoint } from "#model";
import type { RouteView } from "./operations.js";

/** A leg as it is ridden: in a straight line, for as long as the server first said that it would take. */
export interface Trip {
  from: GeoPoint;
  to: GeoPoint;
  leftAt: number;
  arriveAt: number;
}

/** The trip that a rider who is on `current`, or stands at `here`, makes for their leg. */
export function tripFor(
  { leg, route }: RouteView,
  current: Trip | undefined,
  here: GeoPoint,
): Trip | undefined {
  const to = leg?.merchant?.at ?? route.find((stop) => stop.orderId === leg?.orderIds[0])?.at;
  if (!leg || !to) return undefined;
  const leftAt = Date.parse(leg.leftAt);
  const goesOn = !leg.arrived && current?.leftAt === leftAt && pointKey(current.to) === pointKey(to);
  return goesOn ? current : { from: leg.arrived ? to : here, to, leftAt, arriveAt: Date.parse(leg.arriveAt) };
}

export function positionOn({ from, to, leftAt, arriveAt }: Trip, now: number): GeoPoint {
  if (now >= arriveAt) return to;
  if (now <= leftAt) return from;
  const share = (now - leftAt) / (arriveAt - leftAt);
  return { lat: from.lat + share * (to.lat - from.lat), lon: from.lon + share * (to.lon - from.lon) };
}
