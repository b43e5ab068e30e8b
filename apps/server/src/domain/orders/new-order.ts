import { randomBytes } from "node:crypto";
import { acceptOrder, type PrepForecast, type PrepQuery } from "#dispatch";
import { newId } from "../../platform/id.js";
import { pointOf } from "../../platform/point.js";
import { fromMinutes, latest, reportedTime, toMinutes } from "../../platform/time.js";
import { omitUndefined } from "../../platform/validation.js";
import type { Draft } from "../draft.js";
import { modeAt, requireOpen } from "../merchants/mode.js";
import { feeRuleOf, priceOrder } from "../money/rules.js";
import type { MerchantRow, OrderDraft, OrderRow, ZoneRows } from "../rows.js";
import { requireInside } from "../zones/area.js";
import { dispatchSettings } from "../zones/dispatch-settings.js";
import { releaseTime, scheduleForWindow } from "./booking.js";
import { windowPickupOf } from "./cooking-time.js";
import { checkTimes, type NewOrder } from "./order-input.js";
import { proofColumns } from "./proof.js";
import { placementHash } from "./repeats.js";
import { isBooked } from "./states.js";

/** The columns that are the same for every order as it is placed, unless its input gives them. */
export const ORDER_DEFAULTS = {
  externalId: null,
  address: null,
  customerName: null,
  customerPhone: null,
  note: null,
  items: null,
  maxBagMinutes: null,
  needs: [],
  deliverFrom: null,
  releaseAt: null,
  cookAt: null,
  placementHash: null,
  shopDigest: [],
  shopWarning: null,
  shopOwed: null,
  timeUnclear: false,
  addressUnclear: false,
  pinnedAddress: null,
  pinRememberedAt: null,
  roadMinutes: null,
  offRoadMeters: null,
  kitchenState: "RECEIVED",
  state: "OPEN",
  live: true,
  riderId: null,
  pinned: false,
  declinedBy: [],
  unassignedReason: null,
  closeReason: null,
  delayMinutes: 0,
  preparingAt: null,
  almostReadyAt: null,
  untappedForecastAt: null,
  tappedForecastAt: null,
  readyAt: null,
  riderArrivedAt: null,
  pickedUpAt: null,
  deliveredAt: null,
  closedAt: null,
  erasedAt: null,
  kitchenUndo: null,
  learned: false,
  imported: false,
  cashToCollect: null,
  cashCollected: null,
  tip: null,
  fee: null,
  wrongPins: [],
  proofSkipped: false,
  firstEtaAt: null,
  firstEtaLowAt: null,
  firstEtaHighAt: null,
  pickupEtaAt: null,
  etaBases: null,
  plannedDeliveryAt: null,
  plannedMeters: null,
  plannedWaitMinutes: null,
  vehicle: null,
  meters: 0,
  riderWaitMinutes: 0,
  directBagMinutes: null,
  detourMinutes: null,
  earlierRides: null,
  distanceCost: null,
  waitingCost: null,
  overtimeCost: null,
  deliveryCost: null,
  firstStage: null,
  lastStage: null,
  revision: 0,
} satisfies Partial<OrderRow>;

/** Adds an order to the draft, with its number, its forecast and its promise. `query` says what is known of its cooking. */
export function addOrder(draft: Draft, input: NewOrder, query: PrepQuery): OrderDraft {
  const { zone } = draft;
  const { forecast } = draft.learned;
  const {
    to,
    quotedReadyAt,
    size = 1,
    placedAt: _given,
    dueAt,
    wasLookedUp: _found,
    roadMeters,
    ...details
  } = input;
  const ride = {
    from: pointOf(draft.merchant(input.merchantId)),
    to,
    dueAt: toMinutes(dueAt ?? null),
    deliverFrom: toMinutes(input.deliverFrom ?? null),
    roadMinutes: input.roadMinutes ?? undefined,
  };
  const promise = acceptOrder(dispatchSettings(zone.settings), forecast, { ...query, ...ride });
  const quoteAt = query.quote ? fromMinutes(query.quote.readyAt) : null;
  const order: OrderDraft = {
    ...ORDER_DEFAULTS,
    ...omitUndefined(details),
    ...pointOf(to),
    id: newId(),
    zoneId: zone.id,
    merchantId: input.merchantId,
    number: ++zone.orderCount,
    trackingToken: randomBytes(18).toString("base64url"),
    size,
    // Delivery time counts from the start of a window, so one that is already open starts with the order.
    deliverFrom: input.deliverFrom ? latest(input.deliverFrom, fromMinutes(query.placedAt)) : null,
    pinRememberedAt: input.pinnedAddress ? draft.now : null,
    placedAt: fromMinutes(query.placedAt),
    dueAt: fromMinutes(promise.dueAt),
    refuseAt: fromMinutes(promise.refuseAt),
    firstQuoteAt: quotedReadyAt ? quoteAt : null,
    quoteAt,
    quoteRevised: query.quote?.revised ?? false,
    kitchenLoad: query.kitchenLoad ?? 0,
    ...forecastColumns(forecast, query),
    ...proofColumns(zone, draft.merchant(input.merchantId)),
    feeRule: feeRuleOf(zone, draft.merchant(input.merchantId)),
    payRule: zone.payRule,
  };
  priceOrder(draft, order, roadMeters);
  order.placementHash = input.externalId ? placementHash(order.id, input) : null;
  draft.orders.set(order.id, order);
  return order;
}

/** The forecast ready time and its range, as of the start of cooking. */
export function forecastColumns(forecast: PrepForecast, query: PrepQuery) {
  const { low, median, high } = forecast.estimate(query, query.placedAt);
  return {
    forecastAt: fromMinutes(median),
    forecastLowAt: fromMinutes(low),
    forecastHighAt: fromMinutes(high),
  };
}

/** Checks a new order, adds it, and asks for a stage. `kitchenLoad` is how many orders its merchant is cooking. */
export function acceptNewOrder(draft: Draft, input: NewOrder, kitchenLoad: number): OrderDraft {
  const { zone, now } = draft;
  const merchant = draft.merchant(input.merchantId, "input.merchantId");
  requireInside(zone, input.to, "input.to");
  checkTimes(input, now);
  const cookFrom = cookingStartsAround(draft, merchant, input, now);
  requireOpen(merchant, now, cookFrom);

  const order = addOrder(
    draft,
    input,
    prepQueryFor(draft.learned.forecast, merchant, input, { now, cookFrom, kitchenLoad }),
  );
  draft.record("ORDER_PLACED", { order, at: order.placedAt });
  if (order.deliverFrom) scheduleForWindow(draft, order);
  if (!isBooked(order)) draft.requestStage("ORDER_PLACED");
  return order;
}

type CookingInput = Pick<NewOrder, "to"> &
  Partial<Pick<NewOrder, "placedAt" | "quotedReadyAt" | "deliverFrom" | "roadMinutes">>;

/** Now, unless the order's window is far enough off for the kitchen's present load and mode not to matter. */
export function cookingStartsAround(
  { zone, learned }: ZoneRows,
  merchant: MerchantRow,
  { to, deliverFrom, roadMinutes }: CookingInput,
  now: Date,
): Date {
  if (!deliverFrom) return now;
  return latest(
    now,
    releaseTime(
      windowPickupOf(zone, merchant, { ...to, deliverFrom, roadMinutes }),
      learned.kitchenRecord(merchant.id).medianPrepMinutes,
    ),
  );
}

/** What is known of a new order's cooking. A busy merchant's extra minutes become a quote. */
export function prepQueryFor(
  forecast: PrepForecast,
  merchant: MerchantRow,
  input: CookingInput,
  { now, cookFrom, kitchenLoad }: { now: Date; cookFrom: Date; kitchenLoad: number },
): PrepQuery {
  const isForNow = cookFrom <= now;
  const query: PrepQuery = {
    merchant: merchant.id,
    placedAt: toMinutes(reportedTime(input.placedAt, now)),
    kitchenLoad: isForNow ? kitchenLoad : 0,
  };
  if (input.quotedReadyAt)
    query.quote = { readyAt: Math.max(query.placedAt, toMinutes(input.quotedReadyAt)), revised: false };
  if (isForNow && modeAt(merchant, now) === "BUSY") {
    const usual = query.quote?.readyAt ?? forecast.estimate(query, query.placedAt).median;
    query.quote = { readyAt: usual + merchant.busyMinutes, revised: true };
  }
  return query;
}
