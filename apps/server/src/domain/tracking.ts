import { pointKey, type GeoPoint } from "#model";
import { pointOf } from "../platform/point.js";
import { addMinutes } from "../platform/time.js";
import { mayCustomerPin } from "./orders/customer-pin.js";
import { etasOf } from "./orders/eta.js";
import { estimatedPosition } from "./riders/estimate.js";
import { isTracked, riderLocation } from "./riders/location.js";
import type { OrderRow, RiderRow, ZoneRows } from "./rows.js";
import { phoneCountry } from "./zones/settings.js";

/** A link works for this many minutes after its order ends, or after it was due if it never does. */
const LIFETIME_MINUTES = { ended: 120, due: 24 * 60 };

export function expiryOf({ closedAt, dueAt }: OrderRow): Date {
  return closedAt ? addMinutes(closedAt, LIFETIME_MINUTES.ended) : addMinutes(dueAt, LIFETIME_MINUTES.due);
}

export function trackingUrl(origin: string, { trackingToken }: Pick<OrderRow, "trackingToken">): string {
  return `${origin}/track?token=${trackingToken}`;
}

export function trackingOf(rows: ZoneRows, order: OrderRow, now: Date) {
  const expiresAt = expiryOf(order);
  if (expiresAt <= now) return null;
  const { number, state, kitchenState, placedAt, dueAt, deliverFrom, pickedUpAt, closedAt } = order;
  const merchant = rows.merchants.get(order.merchantId)!;
  const rider = closedAt ? undefined : rows.riders.get(order.riderId ?? "");
  return {
    ...{ number, state, kitchenState, placedAt, dueAt, deliverFrom, pickedUpAt, closedAt, expiresAt },
    merchantName: merchant.name,
    merchantAt: pointOf(merchant),
    to: pointOf(order),
    addressUnclear: order.addressUnclear,
    doorEstimated: order.doorSource === "ESTIMATE",
    pinnedByCustomer: order.doorSource === "CUSTOMER",
    pinArea: mayCustomerPin(order) ? rows.zone.area : null,
    timeUnclear: order.timeUnclear,
    riderName: rider && state !== "PLANNED" ? rider.name : null,
    riderAt: rider ? positionFor(rows, order, rider) : null,
    ...etasOf(order, rider),
    estimatedRiderAt: rider ? estimateFor(rows, order, rider, now) : null,
    deliveryPin: closedAt ? null : order.deliveryPin,
    timeZone: rows.zone.timeZone,
    country: phoneCountry(rows.zone) ?? null,
  };
}

/** Until the device reports from the ride to this customer, the last known place may be another customer's door. */
function positionFor(rows: ZoneRows, order: OrderRow, rider: RiderRow): GeoPoint | null {
  const { leg } = rider;
  if (leg?.kind !== "dropoff" || leg.orders[0] !== order.id) return null;
  const known = riderLocation(rider, rows.positions.get(rider.id));
  return leg.arrived || isTracked(known, leg.leftAt) ? known.at : null;
}

/** An estimate that starts from another customer's door would give that away. */
function estimateFor(rows: ZoneRows, order: OrderRow, rider: RiderRow, now: Date): GeoPoint | null {
  if (rider.leg?.kind !== "dropoff" || rider.leg.orders[0] !== order.id) return null;
  const isFromMerchant =
    pointKey(pointOf(rider)) === pointKey(pointOf(rows.merchants.get(order.merchantId)!));
  if (!isFromMerchant && !positionFor(rows, order, rider)) return null;
  const stepMs = 15_000;
  return estimatedPosition(rider, rows.positions.get(rider.id), new Date(Math.floor(+now / stepMs) * stepMs));
}
