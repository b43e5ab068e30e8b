import { isAtHome, movesIdleRiders } from "#dispatch";
import { ridesOf, type Point } from "#model";
import { pointOf } from "../../platform/point.js";
import { fromMinutes, toMinutes } from "../../platform/time.js";
import type { MerchantRow, RiderRow, ZoneRows } from "../rows.js";
import { travelOf } from "../zones/dispatch-settings.js";
import { isOnBreak } from "./breaks.js";
import { isOnDuty, isTracked, startingPoint } from "./location.js";

/** The merchant that the rider goes back to when the bag is empty. */
export function homeOf(rows: ZoneRows, rider: RiderRow): MerchantRow | undefined {
  const id = rider.ownMerchantId ?? (movesIdleRiders(rows.zone.settings) ? rows.onlyMerchantId : undefined);
  const merchant = id === undefined ? undefined : rows.merchants.get(id);
  return merchant?.archived ? undefined : merchant;
}

/** The riders on duty who go back to the merchant, soonest back first. */
export function driversOf(rows: ZoneRows, merchant: MerchantRow, now: Date) {
  const drivers = [];
  for (const rider of rows.riders.values()) {
    if (homeOf(rows, rider)?.id !== merchant.id || !isOnDuty(rider, now)) continue;
    const onBreak = isOnBreak(rider, now);
    const minute = backAt(rows, rider, merchant, now);
    drivers.push({
      id: rider.id,
      name: rider.name,
      onBreak,
      backAt: minute === null ? null : fromMinutes(minute),
    });
  }
  return drivers.sort((a, b) => Number(a.backAt) - Number(b.backAt) || a.name.localeCompare(b.name));
}

/** When the rider is next at the merchant's door and free. Null if they are now. */
function backAt(rows: ZoneRows, rider: RiderRow, merchant: MerchantRow, now: Date): number | null {
  const { leg, route } = rider;
  const { settings } = rows.zone;
  const known = startingPoint(rows, rider, now);
  const rideFrom = (place: Point) =>
    ridesOf(travelOf(settings))(place, pointOf(merchant), settings.speeds[rider.vehicle]).minutes;
  const isThere = isAtHome(known.at, pointOf(merchant));
  if (isOnBreak(rider, now)) return toMinutes(rider.breakEndsAt!) + (isThere ? 0 : rideFrom(known.at));
  if (leg?.merchant === merchant.id && !leg.arrived) {
    if (!isTracked(known, leg.leftAt)) return leg.arriveAt;
    return isThere ? null : toMinutes(known.reportedAt!) + rideFrom(known.at);
  }
  if (leg ? leg.merchant === merchant.id : isThere) return null;

  const visit = route.find(
    ({ order, kind }) => kind === "pickup" && rows.orders.get(order)?.merchantId === merchant.id,
  );
  const last = visit ? route[route.indexOf(visit) - 1] : route.at(-1);
  const leaveAt = last ? last.doneAt + settings.dropoffMinutes / 2 : toMinutes(now);
  if (visit) return leaveAt + visit.arriveAt - visit.leaveAt;
  return leaveAt + (rider.breakMinutes ?? 0) + rideFrom(last?.at ?? known.at);
}

/** Whether the rider is standing at this merchant as its own driver, and so has no ride to time. */
export function standsAt(rows: ZoneRows, rider: RiderRow, merchantId: string, now: Date): boolean {
  const home = homeOf(rows, rider);
  return home?.id === merchantId && backAt(rows, rider, home, now) === null;
}
