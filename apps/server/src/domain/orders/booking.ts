import type { DeliveryQuote, QuoteRequest } from "#dispatch";
import { ridesOf, type GeoPoint, type Ride } from "#model";
import { pointOf } from "../../platform/point.js";
import { earliest, fromMinutes, latest, toMinutes } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import { unassignOrder } from "../routes/stops.js";
import type { MerchantRow, OrderDraft, OrderRow, ZoneRows } from "../rows.js";
import { travelOf } from "../zones/dispatch-settings.js";
import { prepMinutesOf, setCookAt, startCookingAt, windowPickupOf } from "./cooking-time.js";
import type { NewOrder } from "./order-input.js";
import { isBooked } from "./states.js";

/** A booked order is released this long before its cooking may have to start, so that a rider can be found for it. */
const PLANNING_LEAD_MINUTES = 15;
/** However quick the cooking, a rider may need this long to come. */
const APPROACH_MINUTES = 15;

/** When an order could first affect the plan, given its pickup time and the longest that its cooking is likely to take. */
function releaseTime(pickup: number, longestPrepMinutes: number): Date {
  return fromMinutes(pickup - Math.max(longestPrepMinutes, APPROACH_MINUTES) - PLANNING_LEAD_MINUTES);
}

/** Now, unless the order's window is far enough off for the kitchen's present load and mode not to matter. */
export function cookingStartsAround(
  { zone, learned }: ZoneRows,
  merchant: MerchantRow,
  { to, deliverFrom, roadMinutes }: Pick<NewOrder, "to" | "deliverFrom" | "roadMinutes">,
  now: Date,
): Date {
  if (!deliverFrom) return now;
  const pickup = windowPickupOf(zone, merchant, { ...to, deliverFrom, roadMinutes });
  return latest(now, releaseTime(pickup, learned.kitchenRecord(merchant.id).medianPrepMinutes));
}

/** Times the cooking of an order that awaits its pickup by its window, and books it or puts it on the board. */
export function scheduleForWindow(draft: Draft, order: OrderDraft): void {
  const { zone, now } = draft;
  const pickup = windowPickupOf(zone, draft.merchant(order.merchantId), order);
  const prepMinutes = order.quoteAt
    ? draft.learned.kitchenRecord(order.merchantId).medianPrepMinutes
    : prepMinutesOf(order);
  if (order.kitchenState === "RECEIVED") {
    const start = (order.quoteAt && order.deliverFrom ? toMinutes(order.quoteAt) : pickup) - prepMinutes;
    const cookAt =
      start > toMinutes(now) ? fromMinutes(start) : order.cookAt && earliest([order.cookAt, now])!;
    if (order.quoteAt) order.cookAt = cookAt;
    else setCookAt(order, cookAt);
  }

  const longest = order.quoteAt
    ? prepMinutes
    : toMinutes(order.forecastHighAt) - toMinutes(startCookingAt(order));
  const releaseAt =
    order.deliverFrom &&
    earliest([releaseTime(pickup, longest), order.kitchenState === "RECEIVED" ? order.cookAt : null]);
  // An order that needs a time stays where a person will see it.
  if (!releaseAt || releaseAt <= now || order.timeUnclear) return release(draft, order);
  if (order.riderId) unassignOrder(draft, order);
  Object.assign(order, { releaseAt, live: false, unassignedReason: null } satisfies Partial<OrderRow>);
}

/** Puts a booked order on the board. */
export function release(draft: Draft, order: OrderDraft): void {
  if (!isBooked(order)) return;
  Object.assign(order, { releaseAt: null, live: true } satisfies Partial<OrderRow>);
  draft.record("ORDER_RELEASED", { order });
  draft.requestStage("ORDER_PLACED");
}

/** A direct ride into the window, by any rider of the zone who could take the order. */
export function quoteBooking(
  { zone, riders }: ZoneRows,
  merchant: MerchantRow,
  request: QuoteRequest & { to: GeoPoint },
  deliverFrom: Date,
  byRoad?: Ride,
): DeliveryQuote {
  const { to, size = 1, needs = [], maxBagMinutes = Infinity, quote } = request;
  const all = [...riders.values()].filter(({ archived }) => !archived);
  const tagged = all.filter(({ tags }) => needs.every((tag) => tags.includes(tag)));
  if (tagged.length === 0) return { servable: false, reason: all.length === 0 ? "no-rider" : "missing-tags" };
  if (tagged.every(({ capacity }) => capacity < size)) return { servable: false, reason: "too-large" };

  const forWindow = windowPickupOf(zone, merchant, { ...to, deliverFrom, roadMinutes: byRoad?.minutes });
  const bagMinutes = toMinutes(deliverFrom) - forWindow;
  const pickupAt = Math.max(forWindow, quote?.readyAt ?? -Infinity);
  const km = (byRoad ?? ridesOf(travelOf(zone.settings))(pointOf(merchant), to)).meters / 1000;
  return {
    servable: true,
    pickupAt,
    eta: pickupAt + bagMinutes,
    etaLow: pickupAt + bagMinutes,
    // There is no plan to judge by yet, so the window is the one that would be promised.
    etaHigh: pickupAt + bagMinutes + zone.settings.dueMinutes,
    km,
    overBagMinutes: bagMinutes > maxBagMinutes ? bagMinutes - maxBagMinutes : undefined,
  };
}
