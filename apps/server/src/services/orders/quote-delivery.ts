import type { z } from "zod";
import { UNASSIGNED_REASONS, type GeoPoint } from "#model";
import { kitchenOf } from "../../domain/merchants/kitchen.js";
import { requireOpen } from "../../domain/merchants/mode.js";
import { feeFor, feeRuleOf } from "../../domain/money/rules.js";
import { quoteBooking } from "../../domain/orders/booking.js";
import { bagLimitOf, needsOf } from "../../domain/orders/limits.js";
import { cookingStartsAround, prepQueryFor } from "../../domain/orders/new-order.js";
import { checkTimes, placeOrderSchema } from "../../domain/orders/order-input.js";
import { contains, requireInside } from "../../domain/zones/area.js";
import { ApiError, parseInput, requireFound } from "../../platform/errors.js";
import { pointOf } from "../../platform/point.js";
import { fromMinutes, toMinutes } from "../../platform/time.js";
import { loadMerchant } from "../../store/loaders.js";
import { bookedHours } from "../../store/orders/booked.js";
import { locate } from "../addresses/locate.js";
import { translatorOf, type Context } from "../context.js";
import { catchApiError } from "./place-order.js";

export const quoteInputSchema = placeOrderSchema.pick({
  address: true,
  merchantId: true,
  to: true,
  size: true,
  deliverFrom: true,
  maxBagMinutes: true,
  needs: true,
  quotedReadyAt: true,
});

/** It changes nothing. A window that is further off than any plan is quoted from the roster, not from the present load. */
export async function quoteOrder(services: Context, given: z.input<typeof quoteInputSchema>) {
  const t = translatorOf(services);
  const details = parseInput(quoteInputSchema, given, "input");
  const { merchantId, size, deliverFrom } = details;
  const { zoneId } = requireFound(
    await loadMerchant(services, merchantId),
    "merchant",
    merchantId,
    "input.merchantId",
  );
  const rows = await services.zoneCaches.of(zoneId).current();
  const { zone } = rows;
  const merchant = requireFound(rows.merchants.get(merchantId), "merchant", merchantId, "input.merchantId");
  const now = services.clock.now();
  checkTimes(details, now);
  let to: GeoPoint;
  try {
    to = await locate(services, zone, { at: details.to, address: details.address, field: "input.to" });
  } catch (error) {
    if (!(error instanceof ApiError) || error.code !== "ADDRESS_UNCLEAR") throw error;
    return { servable: false, reason: error.code, message: error.message };
  }
  const [ride] = contains(zone.area, to)
    ? await services.roads.directRides(zone, [{ from: pointOf(merchant), to }])
    : [];
  if (ride?.minutes === Infinity)
    return { servable: false, reason: "unreachable", message: t(UNASSIGNED_REASONS.unreachable) };
  const input = { ...details, to, roadMinutes: ride?.minutes };
  const cookFrom = cookingStartsAround(rows, merchant, input, now);
  const refusal = catchApiError(() => {
    requireInside(zone, to, "input.to", t);
    requireOpen(merchant, now, cookFrom, t);
  });
  if (refusal) return { servable: false, reason: refusal.error.code, message: refusal.error.message };

  const kitchenLoad = kitchenOf(rows, merchantId, now).load;
  const { quote: readyQuote } = prepQueryFor(rows.learned.forecast, merchant, input, {
    now,
    cookFrom,
    kitchenLoad,
  });
  const request = {
    ...{ merchant: merchantId, to, size, kitchenLoad, quote: readyQuote },
    deliverFrom: toMinutes(deliverFrom ?? null),
    maxBagMinutes: bagLimitOf(zone, merchant, input),
    needs: needsOf(merchant, input),
  };
  const isBooking = deliverFrom != null && cookFrom > now;
  const quote = isBooking
    ? quoteBooking(rows, merchant, request, deliverFrom, ride)
    : await services.quotePool.quote(rows, now, request, ride);
  if (!quote.servable) return { ...quote, message: t(UNASSIGNED_REASONS[quote.reason]) };
  const [hour] = isBooking ? await bookedHours(services.db, zone, now, deliverFrom) : [];
  const overbooked = hour && hour.orderCount >= hour.capacity ? hour : undefined;
  return {
    ...quote,
    pickupAt: fromMinutes(quote.pickupAt),
    eta: fromMinutes(quote.eta),
    etaLow: fromMinutes(quote.etaLow),
    etaHigh: fromMinutes(quote.etaHigh),
    overbooked,
    fee: feeFor(feeRuleOf(zone, merchant), quote.km),
  };
}
