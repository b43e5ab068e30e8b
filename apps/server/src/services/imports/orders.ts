import { z } from "zod";
import type { UnlocatedOrder } from "#importer";
import { requireOpen } from "../../domain/merchants/mode.js";
import { cookingStartsAround } from "../../domain/orders/new-order.js";
import { checkTimes, HORIZON_MINUTES, orderSchema } from "../../domain/orders/order-input.js";
import { findRepeatedOrder, findRepeatedPastOrder } from "../../domain/orders/repeats.js";
import { requireInside } from "../../domain/zones/area.js";
import { ApiError } from "../../platform/errors.js";
import { MINUTE_MS } from "../../platform/time.js";
import { externalIdSchema, nameSchema } from "../../platform/validation.js";
import { loadMerchant } from "../../store/merchants/loaders.js";
import { OrdersByExternalId } from "../../store/orders/external-ids.js";
import { locateDoor } from "../addresses/locate.js";
import { catchApiError, placeOrders } from "../orders/place-order.js";
import type { MerchantMatcher } from "./merchant-matcher.js";
import { newOrderOf, orderInputOf, type ImportedOrder } from "./order-input.js";
import { storePastOrders } from "./past-orders.js";
import { requireLimits, type ImportRun } from "./run.js";

/** No rider is sent for an order this old, unless its promised time is still to come. */
const PAST_AFTER_MINUTES = 120;

const merchantLimits = z.object({ merchant: nameSchema.optional(), merchantId: externalIdSchema });

export async function importOrders(
  run: ImportRun,
  matcher: MerchantMatcher,
  batch: UnlocatedOrder[],
): Promise<void> {
  const now = run.context.clock.now().getTime();
  // An order that is still to be delivered is held for a person if its address is unclear.
  const located = await run.locateEach(batch, async (record) => {
    const { door, unclear } = await locateDoor(run.context, run.zone, record.from, record, "bulk");
    if (unclear && isPast(record, now)) throw unclear;
    return door;
  });
  const records = run.filterValid(located, (record) => {
    requireLimits(merchantLimits, record);
    requireLimits(orderSchema, orderInputOf({ ...record, merchantId: "" }));
    requireInside(run.zone, record.from, "from");
    requireInside(run.zone, record.to, "to");
    if (record.placedAt > now + 5 * MINUTE_MS) {
      throw new ApiError("INVALID_INPUT", "It is placed in the future: check the date and the time zone.");
    }
  });
  // An order's address is the customer's, and no part of its merchant.
  const merchants = await matcher.resolve(
    run,
    records.map(({ merchantId, merchant, from }) => ({ merchantId, merchant, from })),
  );
  run.counts.newMerchants += merchants.filter(({ isNew }) => isNew).length;
  const orders = records.map((record, i) => ({
    ...record,
    merchant: record.merchant ?? record.merchantId,
    merchantId: merchants[i]!.id,
  }));
  const past = orders.filter((order) => isPast(order, now));
  const live = orders.filter((order) => !isPast(order, now));
  for (const [group, store] of [
    [past, storePastOrders],
    [live, storeLiveOrders],
  ] as const) {
    if (group.length === 0) continue;
    for (const [i, outcome] of (await (run.isPreview ? previewOrders : store)(run, group)).entries()) {
      if ("error" in outcome) run.reject(group[i]!, outcome.error);
      else run.count(group[i]!, outcome.created ? "added" : "known");
      if (group === past && "created" in outcome && outcome.created) run.counts.past++;
    }
  }
}

function storeLiveOrders({ context, zone }: ImportRun, orders: ImportedOrder[]) {
  return placeOrders(context, zone, orders.map(newOrderOf));
}

async function previewOrders({ context, zone }: ImportRun, orders: ImportedOrder[]) {
  const now = context.clock.now();
  const known = await OrdersByExternalId.read(context.db, orders);
  const merchants = await Promise.all(orders.map(({ merchantId }) => loadMerchant(context, merchantId)));
  return orders.map((order, i) =>
    catchApiError(() => {
      const [input, merchant] = [newOrderOf(order), merchants[i]];
      if (isPast(order, now.getTime()))
        return { created: !findRepeatedPastOrder(zone, known.get(input), input, now) };
      if (findRepeatedOrder(zone, known.get(input), input, now, true)) return { created: false };
      if (merchant) requireOpen(merchant, now, cookingStartsAround(zone, merchant, input, now));
      checkTimes(input, now);
      return { created: true };
    }),
  );
}

function isPast(
  { outcome, pickedUpAt, deliveredAt, placedAt, deliverFrom, dueAt = placedAt }: UnlocatedOrder,
  now: number,
): boolean {
  const age = (now - Math.max(placedAt, deliverFrom ?? 0)) / MINUTE_MS;
  if (outcome !== undefined || (deliveredAt ?? pickedUpAt ?? Infinity) <= now) return true;
  return age > HORIZON_MINUTES || (age > PAST_AFTER_MINUTES && dueAt < now);
}
