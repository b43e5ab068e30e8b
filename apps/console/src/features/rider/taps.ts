import type { Stamped } from "../device/tap-queue";
import type { Rider, Stop } from "./documents";

/** Taps outlive the page and its version, so a change to this shape needs a new shelf name. */
export type Report =
  | { kind: "duty"; onDuty: boolean }
  | { kind: "arrived"; orderId: string; stop: Stop["kind"] }
  | { kind: "pickedUp"; orderIds: string[] }
  | { kind: "delivered"; orderId: string }
  | { kind: "failed"; orderId: string; reason: string; refused: boolean }
  | { kind: "declined"; orderId: string; reason: string };

/**
 * The route as it will be once the server has the tap, so that the screen moves on with no signal. A tap changes
 * nothing in a route that already shows it.
 */
export function afterTap(rider: Rider, tap: Stamped<Report>): Rider {
  switch (tap.kind) {
    case "duty": {
      if (tap.onDuty) return { ...rider, onDuty: true };
      const toCollect = rider.route.flatMap(({ kind, order }) => (kind === "PICKUP" ? order.id : []));
      return { ...without(rider, ({ order }) => toCollect.includes(order.id)), onDuty: false };
    }
    case "arrived": {
      const here = visitsOf(rider.route)[0]?.some(
        ({ kind, order }) => kind === tap.stop && order.id === tap.orderId,
      );
      return here
        ? { ...rider, leg: { kind: tap.stop, arrived: true, arriveAt: tap.at, merchant: null } }
        : rider;
    }
    case "pickedUp":
      return without(rider, ({ kind, order }) => kind === "PICKUP" && tap.orderIds.includes(order.id));
    default:
      return without(rider, ({ order }) => order.id === tap.orderId);
  }
}

/** The leg ends with the last stop of the visit that it led to. */
function without(rider: Rider, isDone: (stop: Stop) => boolean): Rider {
  const left = visitsOf(rider.route)[0]?.every(isDone);
  return { ...rider, route: rider.route.filter((stop) => !isDone(stop)), leg: left ? null : rider.leg };
}

/** A drop-off, or pickups that follow one another at one merchant. */
export type Visit = [Stop, ...Stop[]];

export function visitsOf(route: readonly Stop[]): Visit[] {
  const visits: Visit[] = [];
  for (const stop of route) {
    const last = visits.at(-1);
    const joins =
      stop.kind === "PICKUP" &&
      last?.[0].kind === "PICKUP" &&
      last[0].order.merchant.id === stop.order.merchant.id;
    if (joins) last.push(stop);
    else visits.push([stop]);
  }
  return visits;
}
