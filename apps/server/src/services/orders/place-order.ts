import type { z } from "zod";
import type { DeliveryQuote } from "#dispatch";
import type { Draft } from "../../domain/draft.js";
import type { QuarterHours } from "../../domain/merchants/quarter-hours.js";
import { roadRideOf } from "../../domain/orders/eta.js";
import { acceptNewOrder } from "../../domain/orders/new-order.js";
import { placeOrderSchema, type NewOrder, type ShopColumns } from "../../domain/orders/order-input.js";
import { findRepeatedOrder } from "../../domain/orders/repeats.js";
import { isBooked } from "../../domain/orders/states.js";
import type { OrderRow, ZoneRow } from "../../domain/rows.js";
import type { Transaction } from "../../platform/database/transaction.js";
import { catchApiError, parseInput, type ApiError, requireFound } from "../../platform/errors.js";
import { pointOf } from "../../platform/point.js";
import { loadMerchant, requireZone } from "../../store/loaders.js";
import { OrdersByExternalId } from "../../store/orders/external-ids.js";
import { readQuarterHours } from "../../store/orders/quarter-hours.js";
import { changeZone, type CommandContext } from "../../store/zones/change-zone.js";
import { locateDoor } from "../addresses/locate.js";
import type { Context, Services } from "../context.js";
import { kitchenLoadOf, quotesForPlacing, requireMayOverride } from "./fleet-quotes.js";

export type Placement = { order: OrderRow; created: boolean } | { error: ApiError };

export async function placeOrder(
  context: Services & CommandContext,
  given: z.input<typeof placeOrderSchema>,
  fromShop?: ShopColumns,
): Promise<OrderRow> {
  const { holdIfUnclear, rememberPin, override, ...details } = parseInput(placeOrderSchema, given, "input");
  requireMayOverride(context, override);
  const { merchantId } = details;
  const merchant = requireFound(
    await loadMerchant(context, merchantId),
    "merchant",
    merchantId,
    "input.merchantId",
  );
  const zone = await requireZone(context, merchant.zoneId);
  const { door, unclear } = await locateDoor(context, zone, merchant, { ...details, rememberPin });
  const [input] = (await withRoadMinutes(context, zone, [{ ...details, ...door, ...fromShop }])) as [
    NewOrder,
  ];
  return whilePlacing(context, zone, [input], { override }, (place) => {
    const { order, created } = place(input);
    // Checked last, because a repeat must succeed even if its address can no longer be found.
    if (created && unclear && !holdIfUnclear) throw unclear;
    return order;
  });
}

/** Places a file's rows under one lock. One that is refused changes nothing, and does not stop the others. */
export async function placeOrders(
  context: Context,
  zone: ZoneRow,
  given: readonly NewOrder[],
): Promise<Placement[]> {
  const inputs = await withRoadMinutes(context, zone, given);
  return whilePlacing(context, zone, inputs, { isFromFile: true }, (place) =>
    inputs.map((input) => catchApiError(() => place(input))),
  );
}

interface PlacingOptions {
  override?: boolean;
  isFromFile?: boolean;
}

/** Quotes the inputs, and only then takes the zone's lock, under which `work` places them. */
function whilePlacing<Result>(
  context: Services & CommandContext,
  zone: ZoneRow,
  inputs: readonly NewOrder[],
  options: PlacingOptions,
  work: (place: Awaited<ReturnType<typeof orderPlacer>>) => Result,
): Promise<Result> {
  const merchants = [...new Set(inputs.map((input) => input.merchantId))];
  return context.quotePool.placing.run(zone.id, async () => {
    const rows = await context.zoneCaches.of(zone.id).current();
    const loads = new Map(merchants.map((id) => [id, kitchenLoadOf(rows, id)]));
    const quotes = await quotesForPlacing(context, rows, inputs, options.override);
    let isAnyNew = false;
    const result = await changeZone(context, zone.id, { merchants }, async (draft, tx) => {
      const placed = work(await orderPlacer(draft, tx, inputs, { ...options, quotes, loads }));
      isAnyNew = draft.events.length > 0;
      return placed;
    });
    if (isAnyNew && quotes.size > 0) context.quotePool.placed(zone.id);
    return result;
  });
}

async function withRoadMinutes(
  services: Services,
  zone: ZoneRow,
  inputs: readonly NewOrder[],
): Promise<readonly NewOrder[]> {
  if ((await services.roads.sourceOf(zone)) === "STRAIGHT_LINES") return inputs;
  const ends = await Promise.all(
    inputs.map(async ({ merchantId, to }) => ({
      from: pointOf((await loadMerchant(services, merchantId))!),
      to,
    })),
  );
  const rides = await services.roads.directRides(zone, ends);
  return inputs.map((input, index) => ({ ...input, ...roadRideOf(rides[index]) }));
}

/** Reads what placing these inputs needs besides the draft, and returns the function that places one. */
async function orderPlacer(
  draft: Draft,
  { db }: Transaction,
  inputs: readonly NewOrder[],
  {
    override,
    isFromFile,
    quotes,
    loads,
  }: PlacingOptions & { quotes: Map<NewOrder, DeliveryQuote>; loads: Map<string, number> },
) {
  const known = await OrdersByExternalId.read(db, inputs);
  const capped = new Map<string, QuarterHours | undefined>();
  for (const merchant of draft.merchants.values())
    capped.set(merchant.id, await readQuarterHours(db, merchant, draft.now));

  return (input: NewOrder) => {
    const first = findRepeatedOrder(draft.zone, known.get(input), input, draft.now, isFromFile);
    if (first) return { order: first, created: false };
    const [kitchenLoad, quarterHours] = [loads.get(input.merchantId) ?? 0, capped.get(input.merchantId)];
    const order = acceptNewOrder(draft, input, {
      kitchenLoad,
      quarterHours,
      quote: quotes.get(input),
      override,
    });
    known.add(order);
    quarterHours?.add(order);
    if (!isBooked(order)) loads.set(input.merchantId, kitchenLoad + 1);
    return { order, created: true };
  };
}
