import { windowPickupTime } from "#dispatch";
import type { GeoPoint } from "#model";
import { addMinutes, fromMinutes, latest, toMinutes } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import type { OrderDraft, OrderRow, RiderRow, ZoneRow } from "../rows.js";
import { directMinutes, stopOf, type Door } from "./eta.js";

/** A start is not put off by less than this. */
const MIN_DELAY_MINUTES = 3;
/** After this long a kitchen may have begun without saying so, and is no longer told to wait. */
const ASSUMED_STARTED_MINUTES = 2;

export function startCookingAt(order: OrderRow): Date {
  return order.cookAt ?? order.placedAt;
}

/** Moves the start of cooking, and with it the ready time that was forecast. */
export function setCookAt(order: OrderDraft, cookAt: Date | null): void {
  const minutes = toMinutes(cookAt ?? order.placedAt) - toMinutes(startCookingAt(order));
  order.cookAt = cookAt;
  for (const time of ["forecastAt", "forecastLowAt", "forecastHighAt"] as const)
    order[time] = addMinutes(order[time], minutes);
}

/** The prep time that was forecast for it. */
export function prepMinutesOf(order: OrderRow): number {
  return toMinutes(order.forecastAt) - toMinutes(startCookingAt(order));
}

/** The pickup time from which a direct ride delivers as the order's window opens. */
export function windowPickupOf(
  zone: ZoneRow,
  merchant: GeoPoint,
  order: Door & Pick<OrderRow, "deliverFrom">,
): number {
  if (!order.deliverFrom) return -Infinity;
  return windowPickupTime(zone.settings, toMinutes(order.deliverFrom), directMinutes(zone, merchant, order));
}

/**
 * The soonest that the rider could be at the counter for this order. The planned time will not do: a rider is held
 * for the food, so a start that followed it would be put off for ever.
 */
function earliestPickup(
  { settings }: ZoneRow,
  rider: RiderRow,
  orderId: string,
  now: Date,
): number | undefined {
  const { route, leg } = rider;
  let index = route.findIndex((stop) => stop.order === orderId && stop.kind === "pickup");
  if (index < 0) return undefined;
  while (index > 0 && route[index]!.joinsVisit) index--;
  const [stop, before] = [route[index]!, route[index - 1]];
  const walk = settings.pickupMinutes / 2;
  if (!before && leg?.kind === "pickup") return stop.arriveAt + walk;
  const freeAt = before
    ? before.doneAt + (before.kind === "pickup" ? walk : settings.dropoffMinutes / 2)
    : Math.max(toMinutes(now), rider.freeMinute, leg?.arriveAt ?? 0);
  return Math.min(stop.leaveAt, freeAt) + (stop.arriveAt - stop.leaveAt) + walk;
}

/** Sets when to start cooking an order so that it is ready as its rider arrives. An order with a quote is left alone. */
export function timeCooking(draft: Draft, rider: RiderRow, order: OrderDraft): void {
  const { zone, now } = draft;
  const lastChange = order.cookAt ?? addMinutes(order.placedAt, ASSUMED_STARTED_MINUTES);
  if (!zone.settings.timedCooking || order.kitchenState !== "RECEIVED" || order.quoteAt || now >= lastChange)
    return;
  const pickup = Math.max(
    earliestPickup(zone, rider, order.id, now)!,
    windowPickupOf(zone, draft.merchant(order.merchantId), order),
  );
  const start = Math.max(toMinutes(now), pickup - prepMinutesOf(order));
  const isSignificant = order.cookAt
    ? Math.abs(start - toMinutes(order.cookAt)) >= 1
    : start - toMinutes(now) >= MIN_DELAY_MINUTES;
  if (isSignificant) setCookAt(order, fromMinutes(start));
}

/** The whole minutes for which the food is going to wait because its rider cannot come sooner. */
export function pickupSlipMinutes(
  zone: ZoneRow,
  order: OrderRow,
  rider: RiderRow | null | undefined,
  now: Date,
): number {
  const stop = stopOf(order, rider, "pickup");
  const earliest = rider && earliestPickup(zone, rider, order.id, now);
  if (!stop || !earliest || order.riderArrivedAt) return 0;
  const isHeldForFood = stop.arriveAt + zone.settings.pickupMinutes / 2 - earliest > 1;
  const expectedAt = (order.almostReadyAt && order.tappedForecastAt) ?? order.quoteAt ?? order.forecastAt;
  return isHeldForFood ? 0 : Math.max(0, Math.round(earliest - toMinutes(latest(expectedAt, order.readyAt))));
}

/** When the order's rider is to set off for it, for as long as a word from the kitchen could still move that. */
export function riderLeavesAt(order: OrderRow, rider: RiderRow | null | undefined): Date | null {
  const stop = stopOf(order, rider, "pickup");
  return stop && order.state === "PLANNED" ? fromMinutes(stop.leaveAt) : null;
}
