import { metersBetween, type GeoPoint } from "#model";
import { newId } from "../../platform/id.js";
import { addMinutes } from "../../platform/time.js";
import type { Draft } from "../draft.js";
import { SAME_PLACE_METERS } from "../repeats.js";
import type { OrderDraft, OrderRow } from "../rows.js";
import { learnedDoorOf, unlearnDoor } from "./learned-door.js";

/**
 * An order's columns that hold a customer's details, each with its header in an export. Erasure and retention clear
 * them, and analysts see none of them.
 */
export const PERSONAL_FIELDS = {
  customerName: "customer_name",
  customerPhone: "customer_phone",
  address: "address",
  items: "items",
  note: "notes",
} as const satisfies Partial<Record<keyof OrderRow, string>>;

export type PersonalField = keyof typeof PERSONAL_FIELDS;
export const PERSONAL_FIELD_NAMES = Object.keys(PERSONAL_FIELDS) as PersonalField[];

/** A rider may have to go back, or call, for this long after an order has ended. */
export const RIDER_READS_MINUTES = 30;

/** Whether its rider may still read its customer's details. */
export function isRecentWork({ live, closedAt }: Pick<OrderRow, "live" | "closedAt">, now: Date): boolean {
  return live || !closedAt || now <= addMinutes(closedAt, RIDER_READS_MINUTES);
}

/** Rounds a place to about a kilometre. */
export function coarsen({ lat, lon }: GeoPoint): GeoPoint {
  return { lat: Number(lat.toFixed(2)), lon: Number(lon.toFixed(2)) };
}

/** Whether a place would give away the order's door, or the one that was learned from it. */
export function isAtDoorOf(order: OrderRow, place: GeoPoint): boolean {
  return [order, learnedDoorOf(order)].some(
    (door) => door && metersBetween(place, door) <= SAME_PLACE_METERS,
  );
}

/** The order's times and figures stay, so no report changes. A new token ends its tracking link. */
export function erasePersonalData(draft: Draft, order: OrderDraft): void {
  for (const rider of draft.riders.values()) {
    if (isAtDoorOf(order, rider) && !rider.leg) Object.assign(rider, coarsen(rider), { roads: null });
    if (rider.inferredArrival && isAtDoorOf(order, rider.inferredArrival.from)) rider.inferredArrival = null;
  }
  // The hash stops a re-sent order from bringing them back. Without a name or a number in it, the door could be guessed from it.
  if (!order.customerName && !order.customerPhone) order.placementHash = null;
  for (const field of PERSONAL_FIELD_NAMES) order[field] = null;
  unlearnDoor(order);
  Object.assign(order, coarsen(order), {
    closeReason: null,
    pinnedAddress: null,
    shopDigest: [],
    deliveryPin: null,
    wrongPins: order.wrongPins.map(() => ""),
    trackingToken: newId(),
    erasedAt: draft.now,
  });
  draft.record("ORDER_ERASED", { order });
}
