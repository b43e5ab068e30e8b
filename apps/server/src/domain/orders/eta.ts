import { withFirstBasis, type DirectedStop, type Eta } from "#dispatch";
import { ridesOf, type GeoPoint, type Ride, type StopKind } from "#model";
import { pointOf } from "../../platform/point.js";
import { fromMinutes, toMinutes } from "../../platform/time.js";
import type { OrderDraft, OrderRow, RiderRow, ZoneRow } from "../rows.js";
import { travelOf } from "../zones/dispatch-settings.js";

export function stopOf(
  order: OrderRow,
  rider: RiderRow | null | undefined,
  kind: StopKind,
): DirectedStop | undefined {
  return rider?.route.find((stop) => stop.order === order.id && stop.kind === kind);
}

/**
 * The expected delivery time and its 80% window. They are kept in the rider's route alone, so a stage need not
 * rewrite every order. A route stored without them has only its planned time.
 */
export function etasOf(order: OrderRow, rider: RiderRow | null | undefined) {
  const stop = stopOf(order, rider, "dropoff");
  const time = (name: "at" | "low" | "high") => (stop ? fromMinutes(stop.eta?.[name] ?? stop.doneAt) : null);
  return { eta: time("at"), etaLow: time("low"), etaHigh: time("high") };
}

/** Notes what the customer is told first and at the pickup, and what each phase's first ETA was made from. */
export function recordEta(order: OrderDraft, eta: Eta): void {
  order.etaBases = withFirstBasis(order.etaBases ?? {}, eta);
  order.firstEtaAt ??= fromMinutes(eta.at);
  order.firstEtaLowAt ??= fromMinutes(eta.low);
  order.firstEtaHighAt ??= fromMinutes(eta.high);
  if (eta.basis.phase === "carried") order.pickupEtaAt ??= fromMinutes(eta.at);
}

/** How long after its promise an order was, or is expected to be, delivered. With no route, how overdue it is. */
export function lateMinutes(order: OrderRow, rider: RiderRow | null | undefined, now: Date): number {
  if (order.closedAt && !order.deliveredAt) return 0;
  const stop = stopOf(order, rider, "dropoff");
  const expected = Math.max(toMinutes(now), stop?.eta?.at ?? stop?.doneAt ?? 0);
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

/** Nothing where there is no road, since a promise and a fee need some figure. */
export function roadRideOf(ride: Ride | undefined): { roadMinutes?: number; roadMeters?: number } {
  return ride && ride.minutes < Infinity ? { roadMinutes: ride.minutes, roadMeters: ride.meters } : {};
}
