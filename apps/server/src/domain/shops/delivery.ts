import { hash } from "node:crypto";
import type { GeoPoint } from "#model";
import { addMinutes, earliest, latest } from "../../platform/time.js";
import { currencyOf, digitsOf, toMinorUnits } from "../money/amounts.js";
import { HORIZON_MINUTES, MAX_BOOKING_DAYS } from "../orders/order-input.js";
import type { OrderRow, ZoneRow } from "../rows.js";
import type { ShopNames } from "./names.js";
import type { ShopOrder } from "./platform.js";
import { joined } from "./values.js";
import { wantedTimeOf, type WantedTime } from "./wanted-time.js";

const MAX_LENGTHS = { address: 300, customerName: 120, customerPhone: 40, note: 1000, items: 2000 };
/** An order that is older than this when it is first heard of is one that someone is tidying up. */
const OLDEST_MINUTES = 2 * 1440;
/** This long after an order was wanted, the shop may have got it to its customer by other means. */
const STALE_MINUTES = 180;

/** A shop's order, with what it asks of us. */
export interface ShopDelivery extends Omit<ShopOrder, "details"> {
  details: ReturnType<typeof detailsOf>;
  wanted?: WantedTime;
}

export function deliveryOf(zone: ZoneRow, order: ShopOrder, names: ShopNames, now: Date): ShopDelivery {
  const wanted = wantedTimeOf(order, names, zone.timeZone, now);
  return { ...order, wanted, details: detailsOf(zone, order, wanted) };
}

/** One of the order's amounts in the zone's minor units. Null if it is nothing, or in another currency. */
export function amountOf(zone: ZoneRow, money: ShopOrder["money"], which: "price" | "cashToCollect" | "tip") {
  const isOurCurrency = money?.currency.toUpperCase() === currencyOf(zone);
  return (isOurCurrency && toMinorUnits(Math.max(0, money[which]), digitsOf(zone))) || null;
}

/** A shop's order as the fields of ours. Text that is too long is cut, since refusing it would lose the meal. */
export function detailsOf(zone: ZoneRow, { name, details, money }: ShopOrder, wanted?: WantedTime) {
  const cashToCollect = amountOf(zone, money, "cashToCollect");
  // Cash in another currency cannot be counted, but the rider must still know of it.
  const foreignCash =
    money?.cashToCollect && money.currency.toUpperCase() !== currencyOf(zone)
      ? `Cash: ${Number(money.cashToCollect.toFixed(3))} ${money.currency}`
      : undefined;
  const texts = {
    ...details,
    note: joined([foreignCash, wanted?.text, details.note], "\n"),
    items: joined([`#${name}`, details.items], "\n"),
  };
  function clipped(field: keyof typeof MAX_LENGTHS): string | null {
    const [text = "", most] = [texts[field], MAX_LENGTHS[field]];
    return (text.length > most ? `${text.slice(0, most - 1)}…` : text).replace(/[\0\p{Cs}]/gu, "") || null;
  }
  return {
    address: clipped("address"),
    customerName: clipped("customerName"),
    customerPhone: clipped("customerPhone"),
    note: clipped("note"),
    items: clipped("items"),
    cashToCollect,
    tip: amountOf(zone, money, "tip"),
  };
}

/** The last moment for which the order was wanted. */
function wantedUntil({ wanted, orderedAt }: ShopDelivery, now: Date): Date {
  return latest(orderedAt ?? now, wanted?.to ?? wanted?.from);
}

export function isOld(delivery: ShopDelivery, now: Date): boolean {
  return (delivery.orderedAt ?? now) < addMinutes(now, -OLDEST_MINUTES) && isStale(delivery, now);
}

export function isStale(delivery: ShopDelivery, now: Date): boolean {
  return wantedUntil(delivery, now) < addMinutes(now, -STALE_MINUTES);
}

export type Timing = Pick<OrderRow, "deliverFrom" | "timeUnclear"> & { dueAt?: Date };

/** When an order can first be booked. */
export function bookableFrom(wanted: WantedTime | undefined): Date {
  return wanted?.from ? addMinutes(wanted.from, -MAX_BOOKING_DAYS * 1440) : new Date(0);
}

/** A window that has opened, like none, means as soon as possible. */
export function timingOf(wanted: WantedTime | undefined, now: Date): Timing {
  if (wanted?.kind === "UNREADABLE" || bookableFrom(wanted) > now)
    return { deliverFrom: null, timeUnclear: true };
  const timeUnclear = wanted?.kind === "DAY" && wanted.to > now;
  if (!wanted || (wanted.from <= now && !timeUnclear)) return { deliverFrom: null, timeUnclear: false };
  const deliverFrom = latest(now, wanted.from);
  const dueAt = wanted.to && earliest([wanted.to, addMinutes(deliverFrom, HORIZON_MINUTES)]);
  return { deliverFrom, dueAt, timeUnclear };
}

/** What a shop can change. */
export type Said = ShopDelivery["details"] & { wanted?: WantedTime; at?: GeoPoint; hold?: string };

export const saidIn = ({ details, wanted, at, hold }: ShopDelivery): Said => ({
  ...details,
  wanted,
  at,
  hold,
});

const hashOf = (part: string, value: unknown) =>
  hash("sha256", JSON.stringify([part, value ?? null]), "base64url").slice(0, 8);

export function digestOf(said: Said): string[] {
  return Object.entries(said).map(([part, value]) => hashOf(part, value));
}

/** What the shop last said of an order of ours. With no stored digest, that is the message last `applied`, or else what the order holds. */
export function lastSaid(order: OrderRow, said: Said, applied?: ShopDelivery): readonly string[] {
  if (order.shopDigest.length > 0) return order.shopDigest;
  return digestOf(applied ? saidIn(applied) : { ...said, ...order, hold: undefined });
}

/** The parts that differ from those in the digest. A payment that has come after all replaces any cash that stood in for it. */
export function changedSince(digest: readonly string[], said: Said): (keyof Said)[] {
  const isNowPaid = digest.includes(hashOf("hold", "UNPAID")) && said.hold !== "UNPAID";
  return Object.entries(said).flatMap(([part, value]) =>
    digest.includes(hashOf(part, value)) && !(isNowPaid && part === "cashToCollect")
      ? []
      : (part as keyof Said),
  );
}
