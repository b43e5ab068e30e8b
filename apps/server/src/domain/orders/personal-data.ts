import { metersBetween, type GeoPoint } from "#model";
import { newId } from "../../platform/id.js";
import type { Draft } from "../draft.js";
import { SAME_PLACE_METERS } from "../repeats.js";
import type { OrderDraft, OrderRow } from "../rows.js";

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

/** Rounds a place to about a kilometre. */
export function coarsen({ lat, lon }: GeoPoint): GeoPoint {
  return { lat: Number(lat.toFixed(2)), lon: Number(lon.toFixed(2)) };
}

/** The order's times and figures stay, so no report changes. A new token ends its tracking link. */
export function erasePersonalData(draft: Draft, order: OrderDraft): void {
  for (const rider of draft.riders.values()) {
    if (metersBetween(rider, order) <= SAME_PLACE_METERS && !rider.leg)
      Object.assign(rider, coarsen(rider), { roads: null });
  }
  for (const field of PERSONAL_FIELD_NAMES) order[field] = null;
  Object.assign(order, coarsen(order), {
    closeReason: null,
    placementHash: null,
    pinnedAddress: null,
    deliveryPin: null,
    trackingToken: newId(),
    erasedAt: draft.now,
  });
  draft.record("ORDER_ERASED", { order });
}
