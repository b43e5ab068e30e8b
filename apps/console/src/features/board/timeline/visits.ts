import { MINUTE_MS } from "../../../lib/time";
import type { BoardRider } from "../subscription";

/** One ride and what happens at its end. Times are in epoch milliseconds, and never go backwards. */
export interface Visit {
  kind: "PICKUP" | "DROPOFF";
  orderIds: [string, ...string[]];
  leaveAt: number;
  arriveAt: number;
  /** From arriving until this the rider is at the door, and from this until `doneAt` is waiting for food. */
  waitFrom: number;
  doneAt: number;
}

/** A route's stops as visits. Pickups that follow each other at one merchant are one. */
export function visitsOf(route: BoardRider["route"], pickupMinutes: number): Visit[] {
  const visits: Visit[] = [];
  for (const stop of route) {
    const last = visits.at(-1);
    if (last && stop.joinsVisit) {
      last.orderIds.push(stop.orderId);
      last.doneAt = Math.max(last.doneAt, Date.parse(stop.doneAt));
      continue;
    }
    const leaveAt = Math.max(last?.doneAt ?? 0, Date.parse(stop.leaveAt));
    const arriveAt = Math.max(leaveAt, Date.parse(stop.arriveAt));
    const doneAt = Math.max(arriveAt, Date.parse(stop.doneAt));
    // Not the stop's `waitMinutes`, which for a rider who is already there is only the waiting still to come.
    const walkedIn = arriveAt + (pickupMinutes / 2) * MINUTE_MS;
    const waitFrom = stop.kind === "PICKUP" ? Math.min(walkedIn, doneAt) : doneAt;
    visits.push({ kind: stop.kind, orderIds: [stop.orderId], leaveAt, arriveAt, waitFrom, doneAt });
  }
  return visits;
}
