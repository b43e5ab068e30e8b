import { minutesBetween } from "@/lib/time";
import type { Rider, Stop } from "./documents";
import { ordersInBag, stopOf, type RiderTap } from "./taps";

/** The server's limit for a rider. */
const UNDO_MINUTES = 2;

/** The latest pickup or delivery, with the stops that it completed. Stored on devices; version 0.2 kept no `tapId`. */
export type LastReport = { at: number; stops: Stop[]; tapId?: string } | null;

export function stopsCompletedBy({ route }: Rider, tap: RiderTap): Stop[] {
  return route.filter(({ kind, order }) =>
    tap.kind === "pickedUp"
      ? kind === "PICKUP" && tap.orderIds.includes(order.id)
      : tap.kind === "delivered" && order.id === tap.orderId,
  );
}

/** The stops of the last report that the server could still take back, as far as the rider's route shows. */
export function undoableStops(rider: Rider, last: LastReport, now: number): Stop[] {
  if (!last || minutesBetween(last.at, now) >= UNDO_MINUTES) return [];
  const bag = ordersInBag(rider);
  const load = bag.reduce((sum, { size }) => sum + size, 0);
  return last.stops.filter(({ kind, order }) => {
    if (kind === "PICKUP") return bag.some(({ id }) => id === order.id);
    // A route that an earlier version stored has no capacity, and so is never full.
    return !stopOf(rider, "DROPOFF", order.id) && !(load + order.size > rider.capacity);
  });
}
