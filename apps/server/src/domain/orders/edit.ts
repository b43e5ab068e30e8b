import type { DeliveryQuote } from "#dispatch";
import { pointKey } from "#model";
import { addressKey } from "#places";
import type { DoorSource } from "../../generated/client.js";
import { pointOf } from "../../platform/point.js";
import { addMinutes, earliest, latest, toMinutes } from "../../platform/time.js";
import { changedKeys, omitUndefined } from "../../platform/validation.js";
import { CUSTOMER, type Draft } from "../draft.js";
import { fixCurrency, priceOrder } from "../money/rules.js";
import { endLeg } from "../riders/movement.js";
import { requireRoom, unassignOrder } from "../routes/stops.js";
import type { OrderDraft, OrderRow, RiderRow } from "../rows.js";
import { requireInside } from "../zones/area.js";
import { cookingStartsAround, release, scheduleForWindow } from "./booking.js";
import { setCookAt } from "./cooking-time.js";
import { isPromisedByDoor, promiseForNewDoor } from "./door-promise.js";
import { directMinutes } from "./eta.js";
import { MAX_CARRY_MINUTES } from "./limits.js";
import { forecastColumns, setPromise } from "./new-order.js";
import { checkTimes, type OrderEdit } from "./order-input.js";
import { awaitsPickup, explainsHold, hasEnded, isBooked, isUnconfirmedOffRoad } from "./states.js";
import { transitionError } from "./transitions.js";

/** The fields that can change a plan. */
const PLANNED_FIELDS = ["to", "size", "dueAt", "deliverFrom", "maxBagMinutes", "needs"];

/** What is known of a new door. */
export interface NewDoor {
  roadMinutes?: number;
  roadMeters?: number;
  /** Whether staff set it for the address. By default they did, if it is a change and has no `doorSource`. */
  rememberPin?: boolean;
  doorSource?: DoorSource;
  /** The fleet's, for a held order that this door releases. */
  quote?: DeliveryQuote;
}

/** Changes an order until it has ended. A failed delivery can be corrected before it is tried again. */
export function editOrder(draft: Draft, order: OrderDraft, given: OrderEdit, door: NewDoor = {}): void {
  // Delivery time counts from the start of a window, so an edit never puts that further into the past.
  const start = given.deliverFrom && latest(given.deliverFrom, earliest([order.deliverFrom, draft.now]));
  const edit = start ? { ...given, deliverFrom: start } : given;
  const doorSource = sourceAfter(order, edit, door);
  // Confirming a door or a time that is only a guess, or a door that is far from a road, counts as a change.
  const needsConfirming =
    order.addressUnclear || isUnconfirmedOffRoad(order) || doorSource !== order.doorSource;
  const fields = changedKeys(
    {
      ...order,
      to: needsConfirming ? undefined : pointOf(order),
      deliverFrom: order.timeUnclear ? undefined : order.deliverFrom,
    },
    omitUndefined(edit),
  );
  if (fields.length === 0) return;
  if (hasEnded(order)) throw transitionError(order, "changed");
  const { to, ...changes } = Object.fromEntries(
    Object.entries(edit).filter(([field]) => fields.includes(field)),
  ) as Partial<OrderEdit>;
  const rider = order.riderId && !order.closedAt ? draft.rider(order.riderId) : undefined;
  if (to) requireInside(draft.zone, to, "input.to");
  const deliverFrom = "deliverFrom" in changes ? given.deliverFrom : order.deliverFrom;
  if ("dueAt" in changes || "deliverFrom" in changes)
    checkTimes({ dueAt: edit.dueAt, deliverFrom }, draft.now);
  if (rider && order.state === "PICKED_UP") checkCarriedEdit(draft, rider, order, changes);

  // The leg ends first, because where the rider has got to is worked out from the old door.
  if (to && rider?.leg?.kind === "dropoff" && rider.leg.orders.includes(order.id)) endLeg(draft, rider);
  const getsItsTime = order.timeUnclear && "deliverFrom" in changes;
  const oldWindowStart = getsItsTime ? null : order.deliverFrom;
  if (getsItsTime) {
    order.timeUnclear = false;
    if (explainsHold(order.shopWarning)) order.shopWarning = null;
    if (order.kitchenState === "RECEIVED") setCookAt(order, draft.now);
  }
  // Cash at the door makes up for a payment that failed.
  if (changes.cashToCollect && order.shopWarning === "UNPAID") order.shopWarning = null;
  const before = { ...order };
  if (to && (doorSource || pointKey(to) !== pointKey(pointOf(order))))
    Object.assign(order, { pinnedAddress: null, pinRememberedAt: null } satisfies Partial<OrderRow>);
  Object.assign(order, changes, to);
  if (!doorSource && (door.rememberPin ?? to)) {
    order.pinnedAddress = addressKey(order.address ?? "");
    order.pinRememberedAt = draft.now;
  }
  if (to)
    Object.assign(order, {
      addressUnclear: false,
      doorSource,
      roadMinutes: door.roadMinutes ?? null,
      offRoadMeters: null,
    });
  if (to) priceOrder(draft, order, door.roadMeters);
  if (changes.cashToCollect || changes.tip) fixCurrency(draft);
  if ("deliverFrom" in changes && !edit.dueAt) order.dueAt = dueAtForNewWindow(draft, order, oldWindowStart);
  const isByCustomer = door.doorSource === "CUSTOMER";
  if ("deliverFrom" in changes || "dueAt" in changes) {
    order.dueAtGiven = edit.dueAt !== undefined;
    setPromise(draft, order, order.dueAt);
  } else if (to && (before.addressUnclear || isByCustomer) && isPromisedByDoor(order)) {
    if (promiseForNewDoor(draft, order, before, door.quote)) fields.push("dueAt");
  }
  draft.record("ORDER_UPDATED", { order, values: { fields }, author: isByCustomer ? CUSTOMER : undefined });
  if (order.closedAt || !fields.some((field) => PLANNED_FIELDS.includes(field))) return;

  if (rider) {
    if (to) rider.routeVersion++;
    draft.redirect(rider);
  }
  if (awaitsPickup(order) && (order.deliverFrom || oldWindowStart) && (to || "deliverFrom" in changes)) {
    if ("deliverFrom" in changes) dropOutdatedQuote(draft, order);
    scheduleForWindow(draft, order);
  }
  if (rider || !isBooked(order)) draft.requestStage("DISPATCHER");
}

/** A door keeps its source until it is moved, or staff say that they have set it. */
function sourceAfter(order: OrderRow, { to }: OrderEdit, door: NewDoor): DoorSource | null {
  if (!to) return order.doorSource;
  if (door.rememberPin) return null;
  return door.doorSource ?? (pointKey(to) === pointKey(pointOf(order)) ? order.doorSource : null);
}

/** A quoted ready time no longer applies once the window of a booked order moves, or an order becomes a booking. */
function dropOutdatedQuote(draft: Draft, order: OrderDraft): void {
  const { now } = draft;
  if (!order.quoteAt || order.kitchenState !== "RECEIVED") return;
  const merchant = draft.merchant(order.merchantId);
  const isForLater = cookingStartsAround(draft, merchant, { ...order, to: pointOf(order) }, now) > now;
  if (!isBooked(order) && !isForLater) return;
  const query = { merchant: merchant.id, placedAt: toMinutes(now) };
  Object.assign(order, forecastColumns(draft.learned.forecast, query), {
    cookAt: now,
    firstQuoteAt: null,
    quoteAt: null,
    quoteRevised: false,
    delayMinutes: 0,
    kitchenLoad: 0,
    kitchenUndo: null,
  } satisfies Partial<OrderRow>);
}

function checkCarriedEdit(
  draft: Draft,
  rider: RiderRow,
  order: OrderRow,
  { size, needs, deliverFrom }: Partial<OrderEdit>,
): void {
  if (size) requireRoom(draft, rider, [{ size: size - order.size }], "input.size");
  if (needs?.some((tag) => !rider.tags.includes(tag)))
    throw transitionError(order, "given tags that its rider lacks", { field: "input.needs" });
  if (deliverFrom && deliverFrom > addMinutes(draft.now, MAX_CARRY_MINUTES)) {
    throw transitionError(order, `put off by more than ${MAX_CARRY_MINUTES / 60} hours`, {
      field: "input.deliverFrom",
    });
  }
}

/** A window that is moved keeps its length. Otherwise the order is promised as if it were placed now. */
function dueAtForNewWindow(
  { zone, now, merchants, learned }: Draft,
  order: OrderRow,
  oldStart: Date | null,
): Date {
  const { deliverFrom } = order;
  if (deliverFrom && oldStart) return latest(now, new Date(+deliverFrom + (+order.dueAt - +oldStart)));
  const rideMinutes = directMinutes(zone, merchants.get(order.merchantId)!, order);
  const soonest = addMinutes(
    now,
    (order.kitchenState === "READY" ? 0 : learned.kitchenRecord(order.merchantId).medianPrepMinutes) +
      rideMinutes,
  );
  return addMinutes(latest(soonest, deliverFrom), zone.settings.dueMinutes);
}

/** Raises an order for a person to pin its door, and keeps it from riders until then. Food in a bag stays with its rider. */
export function holdForPin(draft: Draft, order: OrderDraft): void {
  order.addressUnclear = true;
  order.doorSource = null;
  if (awaitsPickup(order)) takeFromRider(draft, order);
}

/** Raises an order that awaits its pickup for a person to give it a time. `day` is all that is known of that. */
export function holdForTime(
  draft: Draft,
  order: OrderDraft,
  day: Pick<OrderEdit, "deliverFrom" | "dueAt">,
): void {
  if (day.deliverFrom) editOrder(draft, order, day);
  order.timeUnclear = true;
  release(draft, order);
  takeFromRider(draft, order);
}

function takeFromRider(draft: Draft, order: OrderDraft): void {
  if (order.riderId) draft.requestStage("DISPATCHER");
  unassignOrder(draft, order);
  order.unassignedReason = null;
}
