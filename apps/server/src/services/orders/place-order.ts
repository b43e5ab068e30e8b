import { randomBytes } from "node:crypto";
import { z } from "zod";
import { acceptOrder, type PrepForecast, type PrepQuery } from "#dispatch";
import { metersBetween } from "#model";
import type { Draft } from "../../domain/draft.js";
import { modeAt } from "../../domain/merchants/mode.js";
import { ORDER_DEFAULTS } from "../../domain/orders/new-order.js";
import type { MerchantRow, OrderRow } from "../../domain/rows.js";
import { requireInside } from "../../domain/zones/area.js";
import { dispatchSettings } from "../../domain/zones/dispatch-settings.js";
import { forecastOf } from "../../domain/zones/zone-state.js";
import type { Transaction } from "../../platform/database/transaction.js";
import { ApiError, parseInput } from "../../platform/errors.js";
import { newId } from "../../platform/id.js";
import { pointOf, pointSchema } from "../../platform/point.js";
import { requireFound } from "../../platform/require-found.js";
import { addMinutes, fromMinutes, reportedTime, timeSchema, toMinutes } from "../../platform/time.js";
import {
  addressSchema,
  externalIdSchema,
  nullAsOmitted,
  numberBetween,
  omitUndefined,
  optionalText,
  phoneSchema,
} from "../../platform/validation.js";
import { loadMerchant } from "../../store/merchants/loaders.js";
import { changeZone, type CommandContext } from "../../store/zones/change-zone.js";

export type Placement = { order: OrderRow; created: boolean } | { error: ApiError };

/** How far from now an order's own times may be. */
export const HORIZON_MINUTES = 24 * 60;
/** A repeat of an external id is a mistake, not a retry, if its door is further than this from the first one's. */
export const SAME_DOOR_METERS = 50;
/** The zone is locked while a batch is placed. */
const BATCH_SIZE = 100;

export const orderSchema = z.object({
  merchantId: z.string(),
  to: pointSchema,
  externalId: externalIdSchema,
  address: addressSchema,
  customerName: optionalText(120),
  customerPhone: phoneSchema,
  note: optionalText(1000),
  items: optionalText(2000),
  size: nullAsOmitted(numberBetween(1, 1000).int("It must be a whole number.")),
  placedAt: nullAsOmitted(timeSchema),
  quotedReadyAt: nullAsOmitted(timeSchema),
  dueAt: nullAsOmitted(timeSchema),
});

export type PlaceOrderInput = z.input<typeof orderSchema>;
type NewOrder = z.infer<typeof orderSchema>;

export async function placeOrder(context: CommandContext, input: PlaceOrderInput): Promise<OrderRow> {
  const { merchantId } = input;
  const { zoneId } = requireFound(
    await loadMerchant(context, merchantId),
    "merchant",
    merchantId,
    "input.merchantId",
  );
  const [placement] = (await placeOrders(context, zoneId, [input])) as [Placement];
  if ("error" in placement) throw placement.error;
  return placement.order;
}

/** Answers each input in turn. One that is refused changes nothing, and does not stop the others. */
export async function placeOrders(
  context: CommandContext,
  zoneId: string,
  inputs: readonly PlaceOrderInput[],
): Promise<Placement[]> {
  const placements: Placement[] = [];
  for (let start = 0; start < inputs.length; start += BATCH_SIZE) {
    const batch = inputs
      .slice(start, start + BATCH_SIZE)
      .map((input) => catchApiError(() => parseInput(orderSchema, input, "input")));
    const valid = batch.flatMap((input) => ("error" in input ? [] : input));
    const merchants = [...new Set(valid.map((input) => input.merchantId))];
    const placed = await changeZone(context, zoneId, { merchants }, async (draft, tx) => {
      const placement = await readPlacementContext(draft, tx, valid);
      return batch.map((input) =>
        "error" in input ? input : catchApiError(() => place(draft, placement, input)),
      );
    });
    placements.push(...placed);
  }
  return placements;
}

function catchApiError<Result>(attempt: () => Result): Result | { error: ApiError } {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof ApiError) return { error };
    throw error;
  }
}

/** What placing orders needs besides the draft. */
interface PlacementContext {
  forecast: PrepForecast;
  /** The orders that each merchant is cooking. */
  loads: Map<string, number>;
  known: Map<string, OrderRow>;
}

const keyOf = (order: Pick<NewOrder, "merchantId" | "externalId">) =>
  `${order.merchantId} ${order.externalId}`;

async function readPlacementContext(
  draft: Draft,
  { db }: Transaction,
  inputs: NewOrder[],
): Promise<PlacementContext> {
  const merchantId = { in: [...draft.merchants.keys()] };
  const externalIds = inputs.flatMap((input) => input.externalId ?? []);
  const known =
    externalIds.length > 0
      ? await db.order.findMany({ where: { merchantId, externalId: { in: externalIds } } })
      : [];
  const loads = await db.order.groupBy({
    by: ["merchantId"],
    where: { zoneId: draft.zone.id, live: true, merchantId, kitchenState: { not: "READY" } },
    _count: true,
  });
  return {
    forecast: forecastOf(draft.zone, draft.merchants.values()),
    loads: new Map(loads.map((load) => [load.merchantId, load._count])),
    known: new Map(known.map((order) => [keyOf(order), order as OrderRow])),
  };
}

function place(draft: Draft, { forecast, loads, known }: PlacementContext, input: NewOrder): Placement {
  const { zone, now } = draft;
  const merchant = draft.merchant(input.merchantId, "input.merchantId");
  const first = input.externalId ? known.get(keyOf(input)) : undefined;
  if (first?.live && metersBetween(first, input.to) > SAME_DOOR_METERS) {
    const message = `Order ${first.number} has this external id, and goes to another door.`;
    throw new ApiError("CONFLICT", message, "input.externalId");
  }
  if (first) return { order: first, created: false };
  requireOpen(merchant, now);
  requireInside(zone, input.to, "input.to");
  checkTimes(input, now);

  const { to, quotedReadyAt, size = 1, placedAt: _given, dueAt, ...details } = input;
  const placedAt = reportedTime(input.placedAt, now);
  const kitchenLoad = loads.get(merchant.id) ?? 0;
  const query: PrepQuery = { merchant: merchant.id, placedAt: toMinutes(placedAt), kitchenLoad };
  if (quotedReadyAt) query.quote = { readyAt: toMinutes(quotedReadyAt), revised: false };
  if (modeAt(merchant, now) === "BUSY") {
    const usual = query.quote?.readyAt ?? forecast.estimate(query, query.placedAt).median;
    query.quote = { readyAt: usual + merchant.busyMinutes, revised: true };
  }
  const estimate = forecast.estimate(query, query.placedAt);
  const ride = { from: pointOf(merchant), to, dueAt: toMinutes(dueAt ?? null) };
  const promise = acceptOrder(dispatchSettings(zone.settings), forecast, { ...query, ...ride });
  const quoteAt = query.quote ? fromMinutes(query.quote.readyAt) : null;

  const order: OrderRow = {
    ...ORDER_DEFAULTS,
    ...omitUndefined(details),
    ...to,
    id: newId(),
    zoneId: zone.id,
    merchantId: merchant.id,
    number: ++zone.orderCount,
    trackingToken: randomBytes(18).toString("base64url"),
    size,
    placedAt,
    dueAt: fromMinutes(promise.dueAt),
    refuseAt: fromMinutes(promise.refuseAt),
    firstQuoteAt: quotedReadyAt ? quoteAt : null,
    quoteAt,
    quoteRevised: query.quote?.revised ?? false,
    kitchenLoad,
    forecastAt: fromMinutes(estimate.median),
    forecastLowAt: fromMinutes(estimate.low),
    forecastHighAt: fromMinutes(estimate.high),
  };
  draft.orders.set(order.id, order);
  known.set(keyOf(order), order);
  loads.set(merchant.id, kitchenLoad + 1);
  draft.record("ORDER_PLACED", { order, at: placedAt });
  draft.requestStage("ORDER_PLACED");
  return { order, created: true };
}

function requireOpen(merchant: MerchantRow, now: Date): void {
  if (!merchant.archived && modeAt(merchant, now) !== "PAUSED") return;
  const resumesAt = merchant.archived ? null : merchant.modeEndsAt;
  const span = resumesAt ? `for another ${Math.ceil(toMinutes(resumesAt) - toMinutes(now))} min` : "for now";
  const message = `${merchant.name} ${merchant.archived ? "is archived" : `has paused new orders ${span}`}.`;
  throw new ApiError("MERCHANT_PAUSED", message, "input.merchantId", { resumesAt });
}

function checkTimes(input: NewOrder, now: Date): void {
  const refuse = (field: string, message: string) => new ApiError("INVALID_INPUT", message, `input.${field}`);
  if (input.placedAt && input.placedAt > addMinutes(now, 5)) {
    throw refuse("placedAt", "An order cannot be placed in the future.");
  }
  for (const field of ["placedAt", "quotedReadyAt", "dueAt"] as const) {
    const time = input[field];
    if (time && Math.abs(toMinutes(time) - toMinutes(now)) > HORIZON_MINUTES) {
      throw refuse(field, `${time.toISOString()} is more than a day from now.`);
    }
  }
}
