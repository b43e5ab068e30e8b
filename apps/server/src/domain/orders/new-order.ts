import { randomBytes } from "node:crypto";
import { acceptOrder, type DeliveryQuote, type PrepForecast, type PrepQuery } from "#dispatch";
import { english } from "#messages";
import { newId } from "../../platform/id.js";
import { pointOf } from "../../platform/point.js";
import { addMinutes, fromMinutes, latest, toMinutes } from "../../platform/time.js";
import { omitUndefined } from "../../platform/validation.js";
import type { Draft } from "../draft.js";
import { feeRuleOf, priceOrder } from "../money/rules.js";
import type { OrderDraft, OrderRow } from "../rows.js";
import { requireInside } from "../zones/area.js";
import { dispatchSettings } from "../zones/dispatch-settings.js";
import { zoneBusyMinutes } from "../zones/mode.js";
import { admit, type Intake } from "./admission.js";
import { scheduleForWindow } from "./booking.js";
import type { NewOrder } from "./order-input.js";
import { proofColumns } from "./proof.js";
import { quoteRefusal, type Refusal } from "./refusals.js";
import { placementHash } from "./repeats.js";
import { isBooked } from "./states.js";

const SHORT_PAUSE_MINUTES = 20;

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
  queued: false,
  addressUnclear: false,
  doorSource: null,
  learnedLat: null,
  learnedLon: null,
  dueAtGiven: false,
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
    dueAtGiven: dueAt !== undefined,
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

/** Checks a new order, adds it, and asks for a stage. A shop has taken its order already, so that one is held and not refused. */
export function acceptNewOrder(draft: Draft, input: NewOrder, intake: Intake = {}): OrderDraft {
  const { zone, now } = draft;
  const merchant = draft.merchant(input.merchantId, "input.merchantId");
  requireInside(zone, input.to, "input.to");
  const { deliverFrom, kitchenFreeAt, query, ...admission } = admit(draft, merchant, input, now, intake);
  const refusal = admission.refusal ?? quoteRefusal(zone, intake.quote, latest(now, deliverFrom), english);
  if (
    refusal &&
    !intake.override &&
    (!input.shopDigest || (!input.timeUnclear && canWait(refusal, admission.isForLater, now)))
  )
    throw refusal;

  const order = addOrder(draft, { ...input, deliverFrom }, query);
  if (kitchenFreeAt) {
    order.cookAt = deliverFrom === input.deliverFrom ? kitchenFreeAt : null;
    order.placementHash &&= placementHash(order.id, input);
  }
  if (refusal && input.shopDigest && !order.timeUnclear)
    Object.assign(order, { timeUnclear: true, shopWarning: refusal.code } satisfies Partial<OrderRow>);
  if (!input.dueAt && !order.timeUnclear) promiseByQuote(draft, order, intake.quote);
  const values = refusal && intake.override ? { overrode: refusal.code } : undefined;
  draft.record("ORDER_PLACED", { order, at: order.placedAt, values });
  if (order.deliverFrom) scheduleForWindow(draft, order);
  if (!isBooked(order)) draft.requestStage("ORDER_PLACED");
  return order;
}

/** A shop's message is tried again, which needs no person if a merchant's pause is short or the order is for later. */
function canWait({ code, extensions }: Refusal, isForLater: boolean, now: Date): boolean {
  const { opensAt } = extensions;
  const isShort = opensAt instanceof Date && opensAt <= addMinutes(now, SHORT_PAUSE_MINUTES);
  return code === "MERCHANT_PAUSED" && (isForLater || isShort);
}

/** Adds a busy zone's minutes to the usual promise. Under `service`, a quote that is later still is promised, with the margin. */
export function promiseByQuote(draft: Draft, order: OrderDraft, quote: DeliveryQuote | undefined): void {
  const { zone, now } = draft;
  const usual = addMinutes(order.dueAt, order.deliverFrom ? 0 : zoneBusyMinutes(zone, now));
  const quoted = quote?.servable ? quote.eta : quote?.etaPastShifts;
  const eta = zone.settings.preset === "service" && quoted ? fromMinutes(quoted) : usual;
  order.queued = eta > usual;
  setPromise(draft, order, order.queued ? addMinutes(eta, zone.settings.dueMinutes) : usual);
}

export function setPromise({ zone: { settings } }: Draft, order: OrderDraft, dueAt: Date): void {
  order.dueAt = dueAt;
  order.refuseAt = addMinutes(dueAt, settings.refuseMinutes - settings.dueMinutes);
}
