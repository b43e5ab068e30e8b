// An order's metres and waiting, by the riders whose they are.
import type { Draft } from "../draft.js";
import type { Ride } from "../json-columns.js";
import type { OrderDraft, OrderRow } from "../rows.js";

/** Less than this is left over from adding and subtracting floats. */
const NOTHING = 1e-6;

export function earlierTotal({ earlierRides }: OrderRow, figure: "meters" | "waitMinutes"): number {
  return earlierRides?.reduce((sum, ride) => sum + ride[figure], 0) ?? 0;
}

function presentRide(order: OrderRow, riderId: string): Ride {
  return {
    riderId,
    vehicle: order.vehicle,
    meters: Math.max(0, order.meters - earlierTotal(order, "meters")),
    waitMinutes: Math.max(0, order.riderWaitMinutes - earlierTotal(order, "waitMinutes")),
    attempted: order.closedAt !== null && order.pickedUpAt !== null,
  };
}

/** The rides that are over, oldest first. */
export function endedRides(order: OrderRow): readonly Ride[] {
  const earlier = order.earlierRides ?? [];
  return order.closedAt && order.riderId ? [...earlier, presentRide(order, order.riderId)] : earlier;
}

/** Keeps what its rider has done so far as theirs. Call it before the order changes hands or is tried again. */
export function endRide(draft: Draft, order: OrderDraft): void {
  if (!order.riderId) return;
  const ride = presentRide(order, order.riderId);
  if (!ride.attempted && ride.meters + ride.waitMinutes < NOTHING) return;
  order.earlierRides = [
    ...(order.earlierRides ?? []),
    { ...ride, vehicle: draft.rider(order.riderId).vehicle },
  ];
}
