import type { Costs, Order } from "./problem.js";

/** Times closer than this many minutes count as equal. */
export const TIME_TOLERANCE = 1e-6;

/** What a route or a plan uses up, before any weight is applied. */
export interface Totals {
  km: number;
  waitMinutes: number;
  /** The sum of the orders' lateness penalties. */
  overtime: number;
  /** The sum of the minutes from placing, or from `deliverFrom`, to delivery. */
  deliveryMinutes: number;
  delivered: number;
  late: number;
  /** Orders that were in the bag longer than `maxBagMinutes`, except those taken straight to the customer. */
  overBag: number;
}

export interface CostTerms {
  distance: number;
  waiting: number;
  overtime: number;
  delivery: number;
  total: number;
}

export function emptyTotals(): Totals {
  return { km: 0, waitMinutes: 0, overtime: 0, deliveryMinutes: 0, delivered: 0, late: 0, overBag: 0 };
}

export function sumTotals(parts: Iterable<Totals>): Totals {
  const sum = emptyTotals();
  for (const part of parts) {
    for (const key of Object.keys(sum) as (keyof Totals)[]) sum[key] += part[key];
  }
  return sum;
}

/** 0 until `dueAt`, rising to 1 at `refuseAt`, and `refusal` after it. The order's `urgency` comes on top. */
export function latenessPenalty(
  { dueAt, refuseAt, urgency = 0 }: Pick<Order, "dueAt" | "refuseAt" | "urgency">,
  deliveredAt: number,
  refusal: number,
): number {
  if (deliveredAt <= dueAt + TIME_TOLERANCE) return 0;
  const late = deliveredAt - dueAt;
  const penalty = deliveredAt > refuseAt + TIME_TOLERANCE ? refusal : late / (refuseAt - dueAt);
  return urgency > 0 ? penalty + urgency * late : penalty;
}

export function addDelivery(
  totals: Totals,
  order: Pick<Order, "placedAt" | "dueAt" | "refuseAt" | "urgency" | "deliverFrom">,
  deliveredAt: number,
  refusal: number,
): void {
  totals.delivered++;
  totals.deliveryMinutes += deliveredAt - (order.deliverFrom ?? order.placedAt);
  totals.overtime += latenessPenalty(order, deliveredAt, refusal);
  if (deliveredAt > order.dueAt + TIME_TOLERANCE) totals.late++;
}

export function costTerms(costs: Costs, totals: Totals): CostTerms {
  const distance = costs.perKm * totals.km;
  const waiting = costs.perWaitMinute * totals.waitMinutes;
  const overtime = costs.overtime * totals.overtime;
  const delivery = costs.perDeliveryMinute * totals.deliveryMinutes;
  return { distance, waiting, overtime, delivery, total: distance + waiting + overtime + delivery };
}
