import type { DeliveryQuote } from "#dispatch";
import { kitchenLoadOf } from "../../domain/merchants/mode.js";
import type { QuarterHours } from "../../domain/merchants/quarter-hours.js";
import { admit, type Admission } from "../../domain/orders/admission.js";
import { bagLimitOf, needsOf } from "../../domain/orders/limits.js";
import type { NewOrder } from "../../domain/orders/order-input.js";
import { countOnDuty } from "../../domain/riders/location.js";
import type { ZoneRows } from "../../domain/rows.js";
import { zoneBusyMinutes } from "../../domain/zones/mode.js";
import { ApiError, catchApiError } from "../../platform/errors.js";
import { toMinutes } from "../../platform/time.js";
import { readQuarterHours } from "../../store/orders/quarter-hours.js";
import type { CommandContext } from "../../store/zones/change-zone.js";
import type { Services } from "../context.js";
import { laterBy, type WantedQuote } from "./quote-pool.js";

export type QuotedOrder = Pick<NewOrder, "merchantId" | "to"> & Partial<NewOrder>;

export function requireMayOverride({ actor }: CommandContext, override: boolean | undefined): void {
  if (override && actor?.role === "ORDERING")
    throw new ApiError("FORBIDDEN", "Only a person may override opening hours and limits.", "input.override");
}

export function wantedQuoteOf(rows: ZoneRows, order: QuotedOrder, admission: Admission): WantedQuote {
  const { merchantId, to, size, roadMinutes, roadMeters } = order;
  const merchant = rows.merchants.get(merchantId)!;
  const { kitchenLoad, quote } = admission.query;
  return {
    request: {
      ...{ merchant: merchantId, to, size, kitchenLoad, quote },
      deliverFrom: toMinutes(admission.deliverFrom ?? null),
      maxBagMinutes: bagLimitOf(rows.zone, merchant, order),
      needs: needsOf(merchant, order),
    },
    direct:
      roadMinutes == null || roadMeters == null ? undefined : { minutes: roadMinutes, meters: roadMeters },
  };
}

/** Whether the present load could delay it. No order is taken to keep a rider for over an hour. */
export function mayMeetBacklog(rows: ZoneRows, { isForLater, deliverFrom }: Admission, now: Date): boolean {
  if (!isForLater) return true;
  const onDuty = countOnDuty(rows, now);
  return onDuty > 0 && toMinutes(deliverFrom!) - toMinutes(now) < (60 * rows.orders.size) / onDuty;
}

/** By the fleet's present load, with a busy zone's minutes. */
export async function quoteByFleet(
  { quotePool }: Services,
  rows: ZoneRows,
  now: Date,
  wanted: WantedQuote[],
  isPlacing = false,
): Promise<DeliveryQuote[]> {
  if (wanted.length === 0 || countOnDuty(rows, now) === 0)
    return wanted.map(() => ({ servable: false, reason: "no-rider" }));
  const busyMinutes = zoneBusyMinutes(rows.zone, now);
  const quotes = await quotePool.quote(rows, now, wanted, isPlacing);
  return quotes.map((quote, index) => laterBy(quote, wanted[index]!.request.deliverFrom ? 0 : busyMinutes));
}

/**
 * The quotes of those orders whose promise or refusal depends on one. If they cannot be worked out, there are none,
 * since it is better to take an order with the usual promise than to lose it.
 */
export async function quotesForPlacing<Order extends QuotedOrder>(
  services: Services,
  rows: ZoneRows,
  orders: readonly Order[],
  override = false,
): Promise<Map<Order, DeliveryQuote>> {
  const { id: zoneId, settings } = rows.zone;
  const needed = orders.filter(
    ({ dueAt, timeUnclear }) =>
      !timeUnclear && (settings.maxQuoteMinutes > 0 || (settings.preset === "service" && !dueAt)),
  );
  const now = services.clock.now();
  const kitchens = new Map<string, { kitchenLoad: number; quarterHours?: QuarterHours }>();
  const wanted = new Map<Order, WantedQuote>();
  const forLater = new Set<Order>();
  for (const order of needed) {
    const merchant = rows.merchants.get(order.merchantId);
    if (!merchant) continue;
    const kitchen = kitchens.get(merchant.id) ?? {
      kitchenLoad: kitchenLoadOf(rows, merchant.id),
      quarterHours: await readQuarterHours(services.db, merchant, now),
    };
    kitchens.set(merchant.id, kitchen);
    const admission = catchApiError(() => admit(rows, merchant, order, now, { ...kitchen, override }));
    if ("error" in admission || (admission.refusal && !override) || !mayMeetBacklog(rows, admission, now))
      continue;
    const one = wantedQuoteOf(rows, order, admission);
    const from = one.request.deliverFrom ?? toMinutes(now) - zoneBusyMinutes(rows.zone, now);
    if (settings.maxQuoteMinutes > 0 && !override) one.request.refusedAfter = from + settings.maxQuoteMinutes;
    wanted.set(order, one);
    if (admission.isForLater) forLater.add(order);
  }
  try {
    const quotes = await quoteByFleet(services, rows, now, [...wanted.values()], true);
    const pairs = [...wanted.keys()].map((order, index) => [order, quotes[index]!] as const);
    // Those who are on duty now need not be the ones who will carry a booking.
    return new Map(pairs.filter(([order, { servable }]) => servable || !forLater.has(order)));
  } catch (error) {
    services.log.warn({ err: error, zoneId }, "orders were placed without a quote");
    return new Map();
  }
}
