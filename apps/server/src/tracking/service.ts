import { pointOf, type Point } from "../common/point.js";
import { addMinutes } from "../common/time.js";
import type { Services } from "../core/context.js";
import { ApiError } from "../core/errors.js";
import { etaOf } from "../orders/expectation.js";
import { orderFinder } from "../orders/follow.js";
import { isTracked, whereabouts } from "../riders/whereabouts.js";
import { follow } from "../state/follow.js";
import { readZone } from "../state/read.js";
import type { OrderRow, RiderRow, ZoneRows } from "../state/rows.js";
import type { Tracking } from "./types.js";

/** A link works for this many minutes after its order ends, or after it was due if it never does. */
const LIFETIME_MINUTES = { ended: 120, due: 24 * 60 };

export async function readTracking(services: Services, token: string): Promise<Tracking | null> {
  const order = await orderWith(services, token);
  if (!order) return null;
  const rows = await readZone(services.db, order.zoneId, { orders: [order.id] });
  return trackingOf(rows, rows.orders.get(order.id) ?? order, services.clock.now());
}

export async function followTracking(services: Services, token: string) {
  const order = await orderWith(services, token);
  if (!order || expiryOf(order) <= services.clock.now()) {
    throw new ApiError("NOT_FOUND", "This tracking link is wrong or has expired.", "token");
  }
  const find = orderFinder(services, order.id);
  return follow(services, order, async (rows, now) => {
    const tracking = trackingOf(rows, await find(rows), now);
    return [{ tracking }, [JSON.stringify(tracking)]];
  });
}

async function orderWith({ db }: Services, trackingToken: string): Promise<OrderRow | null> {
  return (await db.order.findUnique({ where: { trackingToken } })) as OrderRow | null;
}

function expiryOf({ closedAt, dueAt }: OrderRow): Date {
  return closedAt ? addMinutes(closedAt, LIFETIME_MINUTES.ended) : addMinutes(dueAt, LIFETIME_MINUTES.due);
}

function trackingOf(rows: ZoneRows, order: OrderRow, now: Date): Tracking | null {
  const expiresAt = expiryOf(order);
  if (expiresAt <= now) return null;
  const { number, state, kitchenState, placedAt, dueAt, pickedUpAt, closedAt } = order;
  const merchant = rows.merchants.get(order.merchantId)!;
  const rider = closedAt ? undefined : rows.riders.get(order.riderId ?? "");
  return {
    ...{ number, state, kitchenState, placedAt, dueAt, pickedUpAt, closedAt, expiresAt },
    merchantName: merchant.name,
    merchantAt: pointOf(merchant),
    to: pointOf(order),
    riderName: rider && state !== "PLANNED" ? rider.name : null,
    riderAt: rider ? positionFor(rows, order, rider) : null,
    eta: etaOf(order, rider),
    timeZone: rows.zone.timeZone,
  };
}

/** Until the device reports from the ride to this customer, the last known place may be another customer's door. */
function positionFor(rows: ZoneRows, order: OrderRow, rider: RiderRow): Point | null {
  const { leg } = rider;
  if (leg?.kind !== "dropoff" || leg.orders[0] !== order.id) return null;
  const known = whereabouts(rider, rows.positions.get(rider.id));
  return leg.arrived || isTracked(known, leg.leftAt) ? known.at : null;
}
