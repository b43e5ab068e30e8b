import { english } from "#messages";
import { admit } from "../../domain/orders/admission.js";
import { promiseByQuote } from "../../domain/orders/new-order.js";
import type { OrderEdit } from "../../domain/orders/order-input.js";
import { quoteRefusal, type AfterMove } from "../../domain/orders/refusals.js";
import { awaitsPickup, isBooked } from "../../domain/orders/states.js";
import type { OrderRow } from "../../domain/rows.js";
import { pointOf } from "../../platform/point.js";
import { latest } from "../../platform/time.js";
import { readQuarterHours } from "../../store/orders/quarter-hours.js";
import type { Services } from "../context.js";
import { quotesForPlacing } from "./fleet-quotes.js";

/** For an edit that may give an order another time. One that is booked or held is in no queue yet, so it is quoted as if new. */
export async function prepareMove(
  services: Services,
  order: OrderRow,
  { deliverFrom, dueAt, to = pointOf(order) }: Pick<OrderEdit, "deliverFrom" | "dueAt" | "to">,
): Promise<AfterMove> {
  if (deliverFrom === undefined || !awaitsPickup(order)) return () => undefined;
  const rows = await services.zoneCaches.of(order.zoneId).current();
  const merchant = rows.merchants.get(order.merchantId)!;
  const asNew = { merchantId: merchant.id, to, deliverFrom, size: order.size, needs: [...order.needs] };
  const isNew = isBooked(order) || order.timeUnclear;
  const quote = isNew ? (await quotesForPlacing(services, rows, [asNew], true)).get(asNew) : undefined;
  const quarterHours = await readQuarterHours(services.db, merchant, services.clock.now(), order.id);

  return (draft, moved) => {
    const { zone, now } = draft;
    const [from, oldFrom] = [latest(now, moved.deliverFrom), latest(now, order.deliverFrom)];
    if (moved.timeUnclear || (+from === +oldFrom && !order.timeUnclear)) return;
    if (isNew && !dueAt) promiseByQuote(draft, moved, quote);
    const wanted = { to, deliverFrom: from > now ? from : null, roadMinutes: moved.roadMinutes };
    // An override makes a full quarter hour a refusal, where a new order would be put off.
    const { refusal } = admit(draft, merchant, wanted, now, { quarterHours, override: true });
    // A merchant's pause is for new orders.
    if (refusal && (refusal.code !== "MERCHANT_PAUSED" || order.shopWarning === refusal.code)) return refusal;
    return from < oldFrom || order.timeUnclear ? quoteRefusal(zone, quote, from, english) : undefined;
  };
}
