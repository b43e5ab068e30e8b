import { plainName } from "./names.js";
import type { ShopOrder } from "./platform.js";

/** Where a plugin keeps the time that the customer chose. */
export interface TimeFields {
  /** A date, which may have its time, as text or as a Unix time. */
  day: string;
  /** A time of day, or a slot such as "18:00 - 18:30". */
  time: string;
  /** The day as the customer saw it, which tells in which time zone `day` is to be read. */
  shownDay?: string;
  /** A Unix time in `day` is the shop's wall clock, counted as if in UTC. */
  isWallClock?: boolean;
}

/** The first that an order has is used. */
export const TIME_FIELDS: TimeFields[] = [
  // Orderable. Its classic checkout stores the true moment, and its block checkout the wall clock.
  { day: "_orderable_order_timestamp", time: "orderable_order_time", shownDay: "orderable_order_date" },
  // Food Store
  { day: "_wfs_service_date", time: "_wfs_service_time" },
  // Order Delivery Date
  { day: "_orddd_lite_timeslot_timestamp", time: "_orddd_time_slot", isWallClock: true },
  { day: "_orddd_lite_timestamp", time: "_orddd_time_slot", isWallClock: true },
  // Shopify's date pickers
  { day: "Delivery-Date", time: "Delivery-Time" },
];

/** The fields, with their values, that mark an order as one for the counter or a table. */
const COLLECTION_FIELDS = {
  _orderable_table_id: /^(?!0$)/,
  _orderable_service_type: /^pickup$/i,
  _wfs_service_type: /^pickup$/i,
  wpc_pro_order_time: /^pickup$/i,
  "Checkout-Method": /^pickup$/i,
};

/** A field's value, however its name is spaced and capitalised. */
export function fieldOf(fields: ShopOrder["fields"], name: string | undefined): string | undefined {
  if (!fields || !name) return undefined;
  return fields.get(name) ?? [...fields].find(([other]) => plainName(other) === plainName(name))?.[1];
}

export function isMarkedForCollection(fields: ShopOrder["fields"]): boolean {
  return Object.entries(COLLECTION_FIELDS).some(([name, mark]) => {
    const value = fieldOf(fields, name);
    return value !== undefined && mark.test(value);
  });
}
