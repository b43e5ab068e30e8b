import { fromMinutes, toMinutes } from "../../platform/time.js";
import { modeAt } from "../merchants/mode.js";
import { wallTimeOf } from "../opening-hours.js";
import { prepMinutesOf, windowPickupOf } from "../orders/cooking-time.js";
import { lateMinutes } from "../orders/eta.js";
import { awaitsPickup, isPlannable, lacksRiders } from "../orders/states.js";
import { isOnDuty } from "../riders/location.js";
import type { OrderRow, ZoneRows } from "../rows.js";
import type { Finding } from "./alert.js";

/** Food that waits this long for a rider is behind. Promises are no guide, since they lengthen with the backlog. */
const BEHIND_MINUTES = 15;
/** A zone is overloaded once so many orders are behind, and as many as this share of its riders. */
const OVERLOAD = { orders: 4, shareOfRiders: 0.25 };
/** The riders who are missing are those who would clear the backlog in this long. */
const CLEARING_MINUTES = 30;

/** One finding for a fleet that cannot keep up. It stands in for the alerts of the orders that wait for riders. */
export function overloadOf(rows: ZoneRows, now: Date): Finding | null {
  const { zone } = rows;
  const minute = toMinutes(now);
  const pickups = new Map<string, number>();
  let [riders, ridingMinutes, deliveries] = [0, 0, 0];
  for (const rider of rows.riders.values()) {
    if (isOnDuty(rider, now)) riders++;
    for (const stop of rider.route) {
      if (stop.kind === "pickup") pickups.set(stop.order, stop.doneAt);
      else deliveries++;
      const serviceMinutes =
        stop.kind === "pickup" ? zone.settings.pickupMinutes : zone.settings.dropoffMinutes;
      if (!stop.joinsVisit) ridingMinutes += stop.arriveAt - stop.leaveAt + serviceMinutes;
    }
  }
  const behind = [...rows.orders.values()].filter(
    (order) =>
      awaitsPickup(order) &&
      isPlannable(order) &&
      (lacksRiders(order.unassignedReason) ||
        (pickups.get(order.id) ?? 0) - wantedAt(rows, order, minute) > BEHIND_MINUTES),
  );
  if (behind.length < Math.max(OVERLOAD.orders, riders * OVERLOAD.shareOfRiders)) return null;

  const minutesEach = deliveries > 0 ? ridingMinutes / deliveries : 60 / zone.settings.ordersPerRiderHour;
  const isEndless = behind.some((order) => lacksRiders(order.unassignedReason));
  const clearedAt = behind.reduce((last, { id }) => Math.max(last, pickups.get(id) ?? 0), minute);
  const until = isEndless ? null : fromMinutes(Math.ceil(clearedAt / 5) * 5);
  const isPastRefusal = (order: OrderRow) =>
    lateMinutes(order, rows.riders.get(order.riderId ?? ""), now) >
    toMinutes(order.refuseAt) - toMinutes(order.dueAt);
  const mode = modeAt(zone, now);
  return {
    kind: "OVERLOAD",
    values: {
      riders: Math.max(1, Math.ceil(behind.length * Math.min(1, minutesEach / CLEARING_MINUTES))),
      orders: behind.length,
      until: until?.toISOString() ?? null,
      ...(until && wallTimeOf(until, now, zone.timeZone)),
    },
    urgent: isEndless || behind.some(isPastRefusal),
    remedies: [
      ...(mode === "OPEN" ? (["SET_ZONE_BUSY"] as const) : []),
      ...(mode === "STOPPED" ? [] : (["STOP_ORDERS"] as const)),
      "LIMIT_QUOTES",
    ],
  };
}

/** When a rider should be at the counter for it. */
function wantedAt({ zone, merchants }: ZoneRows, order: OrderRow, minute: number): number {
  const readyAt = toMinutes(order.readyAt) ?? Math.max(minute, usualReadyAt(order));
  return Math.max(readyAt, windowPickupOf(zone, merchants.get(order.merchantId)!, order));
}

/** Cooking that is put off because no rider can come sooner is itself a wait for a rider. */
function usualReadyAt(order: OrderRow): number {
  return toMinutes(order.quoteAt) ?? toMinutes(order.placedAt) + prepMinutesOf(order);
}
