import { ridesOf, type GeoPoint, type Ride, type StopKind, type TimedStop } from "#model";
import { pointOf } from "../../platform/point.js";
import { fromMinutes, toMinutes } from "../../platform/time.js";
import type { OrderRow, RiderRow, ZoneRow } from "../rows.js";
import { travelOf } from "../zones/dispatch-settings.js";

export function stopOf(
  order: OrderRow,
  rider: RiderRow | null | undefined,
  kind: StopKind,
): TimedStop | undefined {
  return rider?.route.find((stop) => stop.order === order.id && stop.kind === kind);
}

/** The expected delivery time. It is kept in the rider's route alone, so a stage need not rewrite every order. */
export function etaOf(order: OrderRow, rider: RiderRow | null | undefined): Date | null {
  const stop = stopOf(order, rider, "dropoff");
  return stop ? fromMinutes(stop.doneAt) : null;
}

/** How long after its promise an order was, or is expected to be, delivered. With no route, how overdue it is. */
export function lateMinutes(order: OrderRow, rider: RiderRow | null | undefined, now: Date): number {
  if (order.closedAt && !order.deliveredAt) return 0;
  const expected = Math.max(toMinutes(now), stopOf(order, rider, "dropoff")?.doneAt ?? 0);
  return Math.max(0, (toMinutes(order.deliveredAt) ?? expected) - toMinutes(order.dueAt));
}

/** The times by which the model prices an order's delivery. */
export function promiseOf({ placedAt, dueAt, refuseAt, deliverFrom }: OrderRow) {
  return {
    placedAt: toMinutes(placedAt),
    dueAt: toMinutes(dueAt),
    refuseAt: toMinutes(refuseAt),
    deliverFrom: toMinutes(deliverFrom),
  };
}

export type Door = GeoPoint & { roadMinutes?: number | null };

/** The ride from the merchant to the door, by road if that has been measured. */
export function directMinutes({ settings }: ZoneRow, merchant: GeoPoint, door: Door): number {
  return door.roadMinutes ?? ridesOf(travelOf(settings))(pointOf(merchant), pointOf(door)).minutes;
}

/** Undefined where there is no road, since a promise needs some figure. */
export function roadMinutesOf(ride: Ride | undefined): number | undefined {
  return ride && ride.minutes < Infinity ? ride.minutes : undefined;
}
