import type { z } from "zod";
import { AUTOMATIC, Draft } from "../../domain/draft.js";
import { kitchenLoadOf } from "../../domain/merchants/mode.js";
import type { QuarterHours } from "../../domain/merchants/quarter-hours.js";
import { roadRideOf } from "../../domain/orders/eta.js";
import { acceptNewOrder } from "../../domain/orders/new-order.js";
import { placeOrderSchema, type NewOrder, type ShopColumns } from "../../domain/orders/order-input.js";
import { findRepeatedOrder } from "../../domain/orders/repeats.js";
import { isBooked } from "../../domain/orders/states.js";
import { selectRows, type OrderRow, type ZoneRow } from "../../domain/rows.js";
import type { Transaction } from "../../platform/database/transaction.js";
import { catchApiError, parseInput, type ApiError, requireFound } from "../../platform/errors.js";
import { pointOf } from "../../platform/point.js";
import { loadMerchant, requireZone } from "../../store/loaders.js";
import { OrdersByExternalId } from "../../store/orders/external-ids.js";
import { readQuarterHours } from "../../store/orders/quarter-hours.js";
import { changeZone, type CommandContext } from "../../store/zones/change-zone.js";
import { locateDoor } from "../addresses/locate.js";
import type { Context, Services } from "../context.js";
import { quotesForPlacing, requireMayOverride } from "./fleet-quotes.js";

export type Placement = { order: OrderRow; created: boolean } | { error: ApiError };

export async function placeOrder(
  context: Services & CommandContext,
  given: z.input<typeof placeOrderSchema>,
  fromShop?: ShopColumns,
): Promise<OrderRow> {
  const { holdIfUnclear, rememberPin, doorEstimated, override, ...details } = parseInput(
    placeOrderSchema,
    given,
    "input",
  );
  requireMayOverride(context, override);
  const { merchantId } = details;
  const merchant = requireFound(
    await loadMerchant(context, merchantId),
    "merchant",
    merchantId,
    "input.merchantId",
  );
  const zone = await requireZone(context, merchant.zoneId);
  const { door, unclear } = await locateDoor(context, zone, merchant, {
    ...details,
    rememberPin,
    doorEstimated,
  });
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

/** The rows of a file that `placeOrders` would refuse. They are placed on a draft that is thrown away. */
export async function refusalsOf(
  context: Context,
  zone: ZoneRow,
  inputs: readonly NewOrder[],
): Promise<Map<NewOrder, ApiError>> {
  return context.quotePool.placing.run(zone.id, async () => {
    const { rows, ...prepared } = await prepare(context, zone, inputs, { isFromFile: true });
    const draft = new Draft(selectRows(rows, {}), context.clock.now(), AUTOMATIC);
    const place = await orderPlacer(draft, context, inputs, prepared);
    const refusals = new Map<NewOrder, ApiError>();
    for (const input of inputs.filter(({ merchantId }) => rows.merchants.has(merchantId))) {
      const outcome = catchApiError(() => place(input));
      if ("error" in outcome) refusals.set(input, outcome.error);
    }
    return refusals;
  });
}

/** What placing needs that is found out before the lock is taken. A file's known rows must not lengthen the others' quotes. */
async function prepare(
  services: Services,
  zone: ZoneRow,
  inputs: readonly NewOrder[],
  options: PlacingOptions,
) {
  const rows = await services.zoneCaches.of(zone.id).current();
  const known = options.isFromFile ? await OrdersByExternalId.read(services.db, inputs) : undefined;
  const now = services.clock.now();
  const fresh = inputs.filter(
    (input) => !known || !catchApiError(() => findRepeatedOrder(zone, known.get(input), input, now, true)),
  );
  const loads = new Map(inputs.map(({ merchantId }) => [merchantId, kitchenLoadOf(rows, merchantId)]));
  return { ...options, rows, loads, quotes: await quotesForPlacing(services, rows, fresh, options.override) };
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
    const prepared = await prepare(context, zone, inputs, options);
    let isAnyNew = false;
    const result = await changeZone(context, zone.id, { merchants }, async (draft, tx) => {
      const placed = work(await orderPlacer(draft, tx, inputs, prepared));
      isAnyNew = draft.events.length > 0;
      return placed;
    });
    if (isAnyNew && prepared.quotes.size > 0) context.quotePool.placed(zone.id);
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
  { db }: Pick<Transaction, "db">,
  inputs: readonly NewOrder[],
  { override, isFromFile, quotes, loads }: Omit<Awaited<ReturnType<typeof prepare>>, "rows">,
) {
  const known = await OrdersByExternalId.read(db, inputs);
  const capped = new Map<string, QuarterHours | undefined>();
  for (const merchant of draft.merchants.values())
    if (loads.has(merchant.id)) capped.set(merchant.id, await readQuarterHours(db, merchant, draft.now));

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
