import { z } from "zod";
import type { OrderRecord } from "#importer";
import { metersBetween } from "#model";
import { requireInside } from "../../domain/zones/area.js";
import { ApiError } from "../../platform/errors.js";
import { MINUTE_MS } from "../../platform/time.js";
import { externalIdSchema, nameSchema } from "../../platform/validation.js";
import {
  HORIZON_MINUTES,
  orderSchema,
  placeOrders,
  SAME_DOOR_METERS,
  type PlaceOrderInput,
} from "../orders/place-order.js";
import type { MerchantMatcher } from "./merchant-matcher.js";
import { storePastOrders, type ImportedOrder } from "./past-orders.js";
import { requireLimits, type ImportRun } from "./run.js";

/** No rider is sent for an order this old, unless its promised time is still to come. */
const PAST_AFTER_MINUTES = 120;
/** The same order's time may differ by this much between a file and the system that first sent it. */
const SAME_TIME_MINUTES = 60;

const merchantLimits = z.object({ merchant: nameSchema.optional(), merchantId: externalIdSchema });

export async function importOrders(
  run: ImportRun,
  matcher: MerchantMatcher,
  batch: OrderRecord[],
): Promise<void> {
  const now = run.context.clock.now().getTime();
  const records = run.passing(batch, (record) => {
    requireLimits(merchantLimits, record);
    requireLimits(orderSchema, inputOf({ ...record, merchantId: "" }));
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
  const fresh = await withoutKnown(
    run,
    records.map((record, i) => ({
      ...record,
      merchant: record.merchant ?? record.merchantId,
      merchantId: merchants[i]!.id,
    })),
  );

  const past = fresh.filter((order) => isPast(order, now));
  const stored = run.isPreview ? new Set(past) : await storePastOrders(run, past);
  run.counts.past += stored.size;
  for (const order of past) run.count(order, stored.has(order) ? "added" : "known");

  const live = fresh.filter((order) => !isPast(order, now));
  if (run.isPreview) return live.forEach((order) => run.count(order, "added"));
  for (const [i, placement] of (await placeOrders(run.context, run.zone.id, live.map(inputOf))).entries()) {
    if ("error" in placement) run.reject(live[i]!, placement.error);
    else run.count(live[i]!, placement.created ? "added" : "known");
  }
}

function isPast(
  { outcome, pickedUpAt, deliveredAt, placedAt, dueAt = placedAt }: OrderRecord,
  now: number,
): boolean {
  const age = (now - placedAt) / MINUTE_MS;
  if (outcome !== undefined || (deliveredAt ?? pickedUpAt ?? Infinity) <= now) return true;
  return age > HORIZON_MINUTES || (age > PAST_AFTER_MINUTES && dueAt < now);
}

/** Counts the orders that the zone has, and rejects those that only share an id with one. */
async function withoutKnown(run: ImportRun, orders: ImportedOrder[]): Promise<ImportedOrder[]> {
  const ids = orders.map(({ externalId }) => externalId);
  const merchantIds = orders.map(({ merchantId }) => merchantId);
  // A zone's export gives an order's own id where it has no external one.
  const rows = await run.context.db.$queryRaw<
    { place: bigint; number: number; placedAt: Date; lat: number; lon: number }[]
  >`
    SELECT place, number, "placedAt", lat, lon
    FROM unnest(${merchantIds}::text[], ${ids}::text[]) WITH ORDINALITY wanted (merchant, key, place), LATERAL (
      SELECT * FROM "Order" WHERE "merchantId" = merchant AND "externalId" = key
      UNION ALL SELECT * FROM "Order" WHERE id = key AND "merchantId" = merchant LIMIT 1
    ) known`;
  const known = new Map(rows.map((row) => [Number(row.place) - 1, row]));
  return orders.filter((order, i) => {
    const first = known.get(i);
    if (!first) return true;
    const minutesApart = Math.abs(first.placedAt.getTime() - order.placedAt) / MINUTE_MS;
    const difference =
      minutesApart > SAME_TIME_MINUTES
        ? "was placed at another time"
        : metersBetween(first, order.to) > SAME_DOOR_METERS && "goes to another door";
    if (!difference) run.count(order, "known");
    else
      run.reject(
        order,
        new ApiError(
          "CONFLICT",
          `The zone's order ${first.number} has this merchant and id, but ${difference}.`,
        ),
      );
    return false;
  });
}

/** A ready time in the file of an order that is still open is the merchant's quote. */
function inputOf(order: ImportedOrder): PlaceOrderInput {
  const { merchantId, externalId, to, address, customerName, customerPhone, items, size } = order;
  const date = (moment?: number) => (moment === undefined ? undefined : new Date(moment));
  return {
    ...{ merchantId, externalId, to, address, customerName, customerPhone, items, size, note: order.notes },
    placedAt: date(order.placedAt),
    quotedReadyAt: date(order.readyAt),
    dueAt: date(order.dueAt),
  };
}
