import { z } from "zod";
import type { UnlocatedOrder } from "#importer";
import { checkTimes, HORIZON_MINUTES, orderSchema } from "../../domain/orders/order-input.js";
import { findRepeatedOrder, findRepeatedPastOrder } from "../../domain/orders/repeats.js";
import type { OrderRow } from "../../domain/rows.js";
import { requireInside } from "../../domain/zones/area.js";
import { ApiError, catchApiError } from "../../platform/errors.js";
import { MINUTE_MS } from "../../platform/time.js";
import { addressSchema, externalIdSchema, nameSchema } from "../../platform/validation.js";
import { OrdersByExternalId } from "../../store/orders/external-ids.js";
import { locateDoor } from "../addresses/locate.js";
import { placeOrders, refusalsOf } from "../orders/place-order.js";
import type { AlikeOrders } from "./alike-orders.js";
import type { MerchantMatcher } from "./merchant-matcher.js";
import { amountsInMinorUnits, newOrderOf, orderInputOf, type ImportedOrder } from "./order-input.js";
import { storePastOrders } from "./past-orders.js";
import { locatePickup } from "./pickups.js";
import { requireLimits, type ImportRun } from "./run.js";

/** No rider is sent for an order this old, unless its promised time is still to come. */
const PAST_AFTER_MINUTES = 120;

const merchantLimits = z.object({
  merchant: nameSchema.optional(),
  merchantId: externalIdSchema,
  pickupAddress: addressSchema,
});

export async function importOrders(
  run: ImportRun,
  matcher: MerchantMatcher,
  alike: AlikeOrders,
  batch: UnlocatedOrder[],
): Promise<void> {
  const now = run.context.clock.now().getTime();
  // An order that is still to be delivered is held for a person if its address is unclear.
  const located = await run.locateEach(batch, async (record) => {
    const from = await locatePickup(run, matcher, record);
    const { door, unclear } = await locateDoor(run.context, run.zone, from, record, "bulk");
    if (unclear && handlingOf(record, now) === "keep")
      throw new ApiError(unclear.code, `Delivery to ${JSON.stringify(record.address)}: ${unclear.message}`);
    return { from, ...door, ...amountsInMinorUnits(run.zone, record) };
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
  const merchants = await matcher.resolve(
    run,
    records.map(({ merchantId, merchant, from, pickupAddress }) => ({
      merchantId,
      merchant,
      from,
      address: pickupAddress,
    })),
  );
  run.counts.newMerchants += merchants.filter(({ isNew }) => isNew).length;
  const orders = records.map((record, i) => ({
    ...record,
    merchant: record.merchant ?? record.merchantId,
    merchantId: merchants[i]!.id,
  }));
  await storeOrders(run, await alike.identify(orders));
}

export async function storeOrders(run: ImportRun, orders: ImportedOrder[]): Promise<void> {
  const now = run.context.clock.now().getTime();
  for (const [handling, store] of [
    ["keep", storePastOrders],
    ["dispatch", storeLiveOrders],
    ["reject", checkOrders],
  ] as const) {
    const group = orders.filter((order) => handlingOf(order, now) === handling);
    if (group.length === 0) continue;
    for (const [i, outcome] of (
      await (run.isPreview ? checkOrders : store)(run, group, handling)
    ).entries()) {
      const order = group[i]!;
      if ("error" in outcome) {
        run.reject(order, outcome.error);
        continue;
      }
      // The door of an unclear address is only a stand-in.
      run.count(
        order.addressUnclear ? { ...order, to: undefined } : order,
        outcome.created ? "added" : "known",
      );
      if (!outcome.created) run.compareAmounts(order, outcome.order);
      if (outcome.created && order.addressUnclear) run.noteHeld(order);
      if (outcome.created && handling === "keep") run.counts.past++;
    }
  }
}

function storeLiveOrders({ context, zone }: ImportRun, orders: ImportedOrder[]) {
  return placeOrders(context, zone, orders.map(newOrderOf));
}

/** What would become of each order. It stores nothing. */
async function checkOrders({ context, zone }: ImportRun, orders: ImportedOrder[], handling: Handling) {
  const now = context.clock.now();
  const known = await OrdersByExternalId.read(context.db, orders);
  const inputs = orders.map(newOrderOf);
  const refusals = handling === "dispatch" ? await refusalsOf(context, zone, inputs) : undefined;
  return orders.map((order, index) =>
    catchApiError((): { created: true } | { created: false; order: OrderRow } => {
      const input = inputs[index]!;
      const stored =
        handling === "dispatch"
          ? findRepeatedOrder(zone, known.get(input), input, now, true)
          : findRepeatedPastOrder(zone, known.get(input), input, now);
      if (stored) return { created: false, order: stored };
      if (handling === "reject") throw notEndedError(order, now);
      if (handling === "keep") return { created: true };
      checkTimes(input, now);
      const refusal = refusals?.get(input);
      if (refusal) throw refusal;
      return { created: true };
    }),
  );
}

/** A rider is sent for an order, or it is kept as history, or it can be neither until it has ended. */
type Handling = "dispatch" | "keep" | "reject";

function handlingOf(order: UnlocatedOrder, now: number): Handling {
  const { outcome, progress, deliveredAt = Infinity, placedAt, deliverFrom, dueAt = placedAt } = order;
  if (outcome !== undefined || deliveredAt <= now) return "keep";
  const age = (now - Math.max(placedAt, deliverFrom ?? 0)) / MINUTE_MS;
  const isOld = age > HORIZON_MINUTES || (age > PAST_AFTER_MINUTES && dueAt < now);
  if (!isOld && !isOnItsWay(order, now)) return "dispatch";
  return progress ? "reject" : "keep";
}

function isOnItsWay({ progress, pickedUpAt = Infinity }: UnlocatedOrder, now: number): boolean {
  return progress === "on-the-way" || pickedUpAt <= now;
}

function notEndedError(order: UnlocatedOrder, now: Date): ApiError {
  const problem = isOnItsWay(order, now.getTime())
    ? "It is already on its way, so no rider is sent"
    : "It is too old to dispatch, and its status says that it has not ended";
  return new ApiError(
    "INVALID_INPUT",
    `${problem}. Import it again with a status such as delivered or cancelled.`,
  );
}
