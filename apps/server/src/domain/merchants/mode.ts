import type { KitchenRecord } from "#dispatch";
import type { MerchantMode } from "../../generated/client.js";
import { addMinutes, earliest, nextTimeOfDay } from "../../platform/time.js";
import { changedKeys } from "../../platform/validation.js";
import type { Draft } from "../draft.js";
import { nextClosingOf } from "../opening-hours.js";
import { isActive } from "../orders/states.js";
import {
  ordersOfMerchant,
  requireNotArchived,
  type MerchantDraft,
  type MerchantRow,
  type OrderRow,
  type ZoneRow,
  type ZoneRows,
} from "../rows.js";
import { DAY_START_MINUTE } from "../zones/day.js";

/** Below this many orders, no kitchen counts as overloaded, however quiet its history. */
const MIN_OVERLOAD_ORDERS = 4;
const PAUSE_FACTOR = 1.5;

/** A mode with no end is raised to the kitchen and the dispatcher after this long. */
const LEFT_ON_MINUTES = 3 * 60;

/** A merchant's or a zone's stored mode, until its time runs out. */
export function modeAt<Mode>({ mode, modeEndsAt }: { mode: Mode; modeEndsAt: Date | null }, now: Date) {
  return modeEndsAt && modeEndsAt <= now ? "OPEN" : mode;
}

export function isCooking(order: OrderRow): boolean {
  return order.kitchenState !== "READY" && isActive(order) && !order.timeUnclear;
}

export function kitchenLoadOf(rows: ZoneRows, merchantId: string): number {
  return ordersOfMerchant(rows, merchantId).filter(isCooking).length;
}

/** The mode to suggest to a kitchen that has more orders than its usual peak. */
function modeForLoad(load: number, { usualPeakLoad }: KitchenRecord): MerchantMode | null {
  if (usualPeakLoad === undefined || load < MIN_OVERLOAD_ORDERS || load <= usualPeakLoad) return null;
  return load > Math.max(usualPeakLoad, MIN_OVERLOAD_ORDERS) * PAUSE_FACTOR ? "PAUSED" : "BUSY";
}

/** `modeForLoad`, unless the merchant is already in that mode or is paused. */
export function suggestedMode(mode: MerchantMode, load: number, record: KitchenRecord): MerchantMode | null {
  const relief = modeForLoad(load, record);
  return mode === "PAUSED" || mode === relief ? null : relief;
}

/** By the merchant's hours or the zone's. Without either, it is the end of the day of service. */
export function nextClosing(zone: ZoneRow, merchant: MerchantRow, now: Date): Date {
  const { timeZone } = zone;
  const { closingMinute, openingHours } = merchant;
  const own =
    openingHours.length === 0 && closingMinute !== null
      ? nextTimeOfDay(now, timeZone, closingMinute)
      : nextClosingOf(merchant, now, timeZone);
  return (
    earliest([own, nextClosingOf(zone, now, timeZone)]) ?? nextTimeOfDay(now, timeZone, DAY_START_MINUTE)
  );
}

export function isModeLeftOn({ mode, modeStartedAt, modeEndsAt, archived }: MerchantRow, now: Date): boolean {
  if (mode === "OPEN" || modeEndsAt || archived) return false;
  return !modeStartedAt || addMinutes(modeStartedAt, LEFT_ON_MINUTES) <= now;
}

interface ModeChange {
  mode: MerchantMode;
  busyMinutes?: number;
  forMinutes?: number;
  untilClosing?: boolean;
}

/** Setting a mode that has been left on again confirms it for as long again. */
export function setMode(draft: Draft, merchant: MerchantDraft, change: ModeChange): void {
  const { now } = draft;
  const { mode, forMinutes, untilClosing } = change;
  requireNotArchived(merchant, "merchantId");
  const endsAt = untilClosing
    ? nextClosing(draft.zone, merchant, now)
    : forMinutes
      ? addMinutes(now, forMinutes)
      : null;
  const busyMinutes = mode === "BUSY" ? (change.busyMinutes ?? 10) : 0;
  const columns = { mode, busyMinutes, modeEndsAt: mode === "OPEN" ? null : endsAt };
  const isSame =
    mode === "OPEN" ? modeAt(merchant, now) === "OPEN" : changedKeys(merchant, columns).length === 0;
  if (isSame && !isModeLeftOn(merchant, now)) return;
  Object.assign(merchant, columns, { modeStartedAt: mode === "OPEN" ? null : now });
  draft.record("MERCHANT_MODE_CHANGED", { merchantId: merchant.id, values: { mode, busyMinutes } });
}
