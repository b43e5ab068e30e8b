import type { KitchenRecord } from "#dispatch";
import type { MerchantMode } from "../../generated/client.js";
import type { MerchantRow, OrderRow, ZoneRow } from "../rows.js";
import { forecastOf } from "../zones/zone-state.js";

/** Below this many orders, no kitchen counts as overloaded, however quiet its history. */
const MIN_OVERLOAD_ORDERS = 4;
const PAUSE_FACTOR = 1.5;

/** The stored mode until its time runs out. */
export function modeAt(merchant: MerchantRow, now: Date): MerchantMode {
  return merchant.modeEndsAt && merchant.modeEndsAt <= now ? "OPEN" : merchant.mode;
}

export function isCooking(order: OrderRow): boolean {
  return order.kitchenState !== "READY" && !order.closedAt;
}

const records = new WeakMap<MerchantRow, KitchenRecord>();

export function kitchenRecord(zone: ZoneRow, merchant: MerchantRow): KitchenRecord {
  const record = records.get(merchant) ?? forecastOf(zone, [merchant]).kitchenRecord(merchant.id);
  records.set(merchant, record);
  return record;
}

/** The mode that would relieve a kitchen with more in hand than its history shows that it can manage. */
function modeForLoad(load: number, { usualPeakLoad }: KitchenRecord): MerchantMode | null {
  if (usualPeakLoad === undefined || load < MIN_OVERLOAD_ORDERS || load <= usualPeakLoad) return null;
  return load > Math.max(usualPeakLoad, MIN_OVERLOAD_ORDERS) * PAUSE_FACTOR ? "PAUSED" : "BUSY";
}

/** The relief, unless the merchant has already taken that step or a stronger one. */
export function suggestedMode(mode: MerchantMode, load: number, record: KitchenRecord): MerchantMode | null {
  const relief = modeForLoad(load, record);
  return mode === "PAUSED" || mode === relief ? null : relief;
}
