import { isAtHome, returnsByDefault } from "#dispatch";
import { ridesOf } from "#model";
import { pointOf } from "../../platform/point.js";
import { fromMinutes, toMinutes } from "../../platform/time.js";
import type { MerchantRow, RiderRow, ZoneRows } from "../rows.js";
import { travelOf } from "../zones/dispatch-settings.js";
import { isOnBreak } from "./breaks.js";
import { isOnDuty, startingPoint } from "./location.js";

/** The merchant that the rider goes back to when the bag is empty. */
export function homeOf(rows: ZoneRows, rider: RiderRow): MerchantRow | undefined {
  const id = rider.ownMerchantId ?? (returnsByDefault(rows.zone.settings) ? rows.onlyMerchantId : undefined);
  const merchant = id === undefined ? undefined : rows.merchants.get(id);
  return merchant?.archived ? undefined : merchant;
}

/** The riders on duty who go back to the merchant, soonest back first. */
export function driversOf(rows: ZoneRows, merchant: MerchantRow, now: Date) {
  const drivers = [];
  for (const rider of rows.riders.values()) {
    if (homeOf(rows, rider)?.id !== merchant.id || !isOnDuty(rider, now)) continue;
    const onBreak = isOnBreak(rider, now);
    const minute = onBreak ? toMinutes(rider.breakEndsAt!) : backAt(rows, rider, merchant, now);
    drivers.push({
      id: rider.id,
      name: rider.name,
      onBreak,
      backAt: minute === null ? null : fromMinutes(minute),
    });
  }
  return drivers.sort((a, b) => Number(a.backAt) - Number(b.backAt) || a.name.localeCompare(b.name));
}

/** When the rider is next at the merchant's door. Null if they are there now. */
function backAt(rows: ZoneRows, rider: RiderRow, merchant: MerchantRow, now: Date): number | null {
  const { leg, route } = rider;
  const { settings } = rows.zone;
  if (leg?.merchant === merchant.id) return leg.arrived ? null : leg.arriveAt;
  const { at } = startingPoint(rows, rider, now);
  if (!leg && isAtHome(at, pointOf(merchant))) return null;

  const visit = route.find(
    ({ order, kind }) => kind === "pickup" && rows.orders.get(order)?.merchantId === merchant.id,
  );
  const last = visit ? route[route.indexOf(visit) - 1] : route.at(-1);
  const ride = ridesOf(travelOf(settings))(last?.at ?? at, pointOf(merchant), settings.speeds[rider.vehicle]);
  const leaveAt = last ? last.doneAt + settings.dropoffMinutes / 2 : toMinutes(now);
  return leaveAt + (visit ? visit.arriveAt - visit.leaveAt : ride.minutes);
}
