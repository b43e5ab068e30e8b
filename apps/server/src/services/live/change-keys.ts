import { hash } from "node:crypto";
import { steadyTime } from "#dispatch";
import { isModeLeftOn, modeAt } from "../../domain/merchants/mode.js";
import { closedUntil } from "../../domain/opening-hours.js";
import { lateMinutes, stopOf } from "../../domain/orders/eta.js";
import { isOnBreak } from "../../domain/riders/breaks.js";
import { isFarAway, isOnDuty, isStale } from "../../domain/riders/location.js";
import type { MerchantRow, OrderRow, RiderRow, ZoneRow, ZoneRows } from "../../domain/rows.js";
import { isSolving } from "../../domain/stages/claim.js";
import { prepQuery } from "../../domain/zones/zone-state.js";
import { toMinutes } from "../../platform/time.js";

// A change key is what a subscriber would see of something. It is sent again when its key differs.

/** What can change about a rider with the time or with a position, and so with no write. */
export function riderStatus({ zone, positions }: ZoneRows, rider: RiderRow, now: Date): string {
  const position = positions.get(rider.id);
  return [
    isOnDuty(rider, now),
    isOnBreak(rider, now),
    isFarAway(zone, rider, position),
    isStale(zone, rider, position, now),
  ].join();
}

export function merchantStatus({ zone }: ZoneRows, merchant: MerchantRow, now: Date): string {
  return [
    modeAt(merchant, now),
    isModeLeftOn(merchant, now),
    String(closedUntil(zone, merchant, now)),
  ].join();
}

/** A stored row never changes, and its key is asked for by the board and by the rider, at each step of the clock. */
const visibleColumns = new WeakMap<RiderRow, string>();

export function riderKey(rows: ZoneRows, rider: RiderRow, now: Date): string {
  if (!visibleColumns.has(rider)) {
    const { revision, wakeAt, freeMinute, roads, uncountedMeters, inferredArrival, seenAwayAt, ...visible } =
      rider;
    visibleColumns.set(rider, hash("sha1", JSON.stringify(visible), "base64"));
  }
  return visibleColumns.get(rider)! + riderStatus(rows, rider, now);
}

/** By order, the forecasts of the food that the rider is to collect. They move with the clock and with learning, even if the route stands. */
export function steadyReadyTimes(rows: ZoneRows, rider: RiderRow, former: Map<string, number>, now: Date) {
  const times = new Map<string, number>();
  for (const stop of rider.route) {
    const order = stop.kind === "pickup" && rows.orders.get(stop.order);
    if (!order) continue;
    const { median } = rows.learned.forecast.estimate(prepQuery(order), toMinutes(now));
    times.set(order.id, steadyTime(median, former.get(order.id), toMinutes(now)));
  }
  return times;
}

export function merchantKey(rows: ZoneRows, merchant: MerchantRow, now: Date): string {
  return `${merchant.revision} ${merchantStatus(rows, merchant, now)}`;
}

export function orderKey(rows: ZoneRows, order: OrderRow, now: Date): string {
  const rider = rows.riders.get(order.riderId ?? "");
  const { eta, doneAt, overBagMinutes } = stopOf(order, rider, "dropoff") ?? {};
  const late = Math.ceil(lateMinutes(order, rider, now));
  return [
    order.revision,
    stopOf(order, rider, "pickup")?.arriveAt,
    eta?.at ?? doneAt,
    eta?.high,
    overBagMinutes,
    late,
  ].join();
}

/** What people have set, on which any row's alerts may depend. */
export function setUpKey({ name, timeZone, area, settings, osrmUrl, paused }: ZoneRow): string {
  return JSON.stringify([name, timeZone, area, settings, osrmUrl, paused]);
}

export function zoneKey(zone: ZoneRow, now: Date): string {
  const intake = [modeAt(zone, now), zone.modeEndsAt, zone.busyMinutes, String(closedUntil(zone, null, now))];
  return [setUpKey(zone), zone.nextStageAt.getTime(), zone.stageCount, isSolving(zone), intake].join();
}
