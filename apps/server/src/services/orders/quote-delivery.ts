import type { z } from "zod";
import { UNASSIGNED_REASONS, type GeoPoint } from "#model";
import { kitchenLoadOf } from "../../domain/merchants/mode.js";
import { feeFor, feeRuleOf } from "../../domain/money/rules.js";
import { admit } from "../../domain/orders/admission.js";
import { quoteBooking } from "../../domain/orders/booking.js";
import { roadRideOf } from "../../domain/orders/eta.js";
import { checkTimes, placeOrderSchema } from "../../domain/orders/order-input.js";
import { quoteRefusal } from "../../domain/orders/refusals.js";
import { requireInside } from "../../domain/zones/area.js";
import { contains } from "../../domain/zones/contains.js";
import { ApiError, catchApiError, parseInput, requireFound } from "../../platform/errors.js";
import { pointOf } from "../../platform/point.js";
import { fromMinutes, latest } from "../../platform/time.js";
import { loadMerchant } from "../../store/loaders.js";
import { bookedHours } from "../../store/orders/booked.js";
import { readQuarterHours } from "../../store/orders/quarter-hours.js";
import { locate } from "../addresses/locate.js";
import { translatorOf, type Context } from "../context.js";
import { mayMeetBacklog, quoteByFleet, requireMayOverride, wantedQuoteOf } from "./fleet-quotes.js";

export const quoteInputSchema = placeOrderSchema.pick({
  address: true,
  merchantId: true,
  to: true,
  size: true,
  deliverFrom: true,
  maxBagMinutes: true,
  needs: true,
  quotedReadyAt: true,
  override: true,
});

const refused = ({ code, message, extensions }: ApiError) => ({
  ...{ servable: false, reason: code, message },
  opensAt: extensions.opensAt as Date | null | undefined,
});

/** It changes nothing. A window that is further off than any plan is quoted from the roster, not from the present load. */
export async function quoteOrder(services: Context, given: z.input<typeof quoteInputSchema>) {
  const t = translatorOf(services);
  const details = parseInput(quoteInputSchema, given, "input");
  const { merchantId, override } = details;
  requireMayOverride(services, override);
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
    return refused(error);
  }
  const [ride] = contains(zone.area, to)
    ? await services.roads.directRides(zone, [{ from: pointOf(merchant), to }])
    : [];
  if (ride?.minutes === Infinity)
    return { servable: false, reason: "unreachable", message: t(UNASSIGNED_REASONS.unreachable) };
  const input = { ...details, to, ...roadRideOf(ride) };
  const quarterHours = await readQuarterHours(services.db, merchant, now);
  const admission = catchApiError(() => {
    requireInside(zone, to, "input.to", t);
    const kitchenLoad = kitchenLoadOf(rows, merchantId);
    return admit(rows, merchant, input, now, { kitchenLoad, quarterHours, override }, t);
  });
  if ("error" in admission) return refused(admission.error);
  if (admission.refusal && !override) return refused(admission.refusal);

  const { deliverFrom, kitchenFreeAt, isForLater } = admission;
  const wanted = wantedQuoteOf(rows, input, admission);
  const [byFleet] = mayMeetBacklog(rows, admission, now)
    ? await quoteByFleet(services, rows, now, [wanted])
    : [];
  const booked = isForLater && quoteBooking(rows, merchant, wanted.request, deliverFrom!, ride);
  const isBehindBacklog = booked && booked.servable && byFleet?.servable && byFleet.eta > booked.etaHigh;
  const quote = booked && !isBehindBacklog ? booked : byFleet!;
  const tooBusy = quote === byFleet && !override && quoteRefusal(zone, quote, latest(now, deliverFrom), t);
  if (tooBusy) return refused(tooBusy);
  if (!quote.servable) return { ...quote, message: t(UNASSIGNED_REASONS[quote.reason]) };
  const [hour] = isForLater ? await bookedHours(services.db, zone, now, deliverFrom!) : [];
  const overbooked = hour && hour.orderCount >= hour.capacity ? hour : undefined;
  return {
    ...quote,
    pickupAt: fromMinutes(quote.pickupAt),
    eta: fromMinutes(quote.eta),
    etaLow: fromMinutes(quote.etaLow),
    etaHigh: fromMinutes(quote.etaHigh),
    overbooked,
    kitchenFreeAt,
    fee: feeFor(feeRuleOf(zone, merchant), quote.km),
  };
}
