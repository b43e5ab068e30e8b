import { requireFound } from "../../platform/errors.js";
import { toMinutes } from "../../platform/time.js";
import { startCookingAt } from "../orders/cooking-time.js";
import { directMinutes, stopOf } from "../orders/eta.js";
import { awaitsPickup } from "../orders/states.js";
import { driversOf } from "../riders/own-drivers.js";
import { inZone, ordersOfMerchant, type MerchantRow, type OrderRow, type ZoneRows } from "../rows.js";
import { isCooking, modeAt, suggestedMode } from "./mode.js";

export function kitchenOf(rows: ZoneRows, id: string, now: Date) {
  const merchant = requireFound(rows.merchants.get(id), "merchant", id);
  const waiting = ordersOfMerchant(rows, id).filter(awaitsPickup);
  const orders = waiting
    .filter(({ timeUnclear }) => !timeUnclear)
    .map((order) => ({
      order,
      done: Number(!isCooking(order)),
      startAt: Math.round(toMinutes(startCookingAt(order))),
      neededAt: neededAt(rows, merchant, order),
    }))
    .sort(
      (a, b) =>
        a.done - b.done ||
        (a.done ? 0 : a.startAt - b.startAt) ||
        a.neededAt - b.neededAt ||
        a.order.number - b.order.number,
    )
    .map(({ order }) => inZone(order, rows));
  const load = orders.filter(isCooking).length;
  const record = rows.learned.kitchenRecord(id);
  return {
    merchant: inZone(merchant, rows),
    orders,
    untimed: waiting
      .filter(({ timeUnclear }) => timeUnclear)
      .sort((a, b) => +a.dueAt - +b.dueAt || a.number - b.number)
      .map((order) => inZone(order, rows)),
    drivers: driversOf(rows, merchant, now),
    load,
    usualPeakLoad: record.usualPeakLoad ?? null,
    suggestedMode: suggestedMode(modeAt(merchant, now), load, record),
  };
}

/** When its rider comes for it or, with no rider yet, when it must leave to keep its promise. In whole minutes, so that tickets seldom swap. */
function neededAt(rows: ZoneRows, merchant: MerchantRow, order: OrderRow): number {
  const pickup = stopOf(order, rows.riders.get(order.riderId ?? ""), "pickup");
  if (pickup) return Math.round(pickup.arriveAt);
  return Math.round(toMinutes(order.dueAt) - directMinutes(rows.zone, merchant, order));
}
