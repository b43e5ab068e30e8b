import type { MoneyEntry, MoneyKind } from "../../generated/client.js";
import { endedRides } from "../orders/rides.js";
import type { OrderRow } from "../rows.js";

export type Amount = Pick<MoneyEntry, "kind" | "riderId" | "merchantId" | "amount">;

/** What an order's entries must add up to, however it came to be as it is. */
export function amountsOf(order: OrderRow): Amount[] {
  const { payRule, merchantId } = order;
  const rides = endedRides(order);
  const amounts: Amount[] = [];
  const add = (kind: MoneyKind, amount: number | null | undefined, owners: Partial<Amount>) => {
    if (amount) amounts.push({ kind, amount, riderId: null, merchantId: null, ...owners });
  };

  for (const [kind, figure, rate] of [
    ["DISTANCE_PAY", "meters", (meters: number) => ((payRule?.perKm ?? 0) * meters) / 1000],
    ["WAITING_PAY", "waitMinutes", (minutes: number) => (payRule?.perWaitMinute ?? 0) * minutes],
  ] as const) {
    // The running total is what is rounded, so the riders' shares add up to the pay for the whole.
    let total = 0;
    for (const ride of rides) {
      const paid = Math.round(rate(total));
      total += ride[figure];
      add(kind, Math.round(rate(total)) - paid, { riderId: ride.riderId });
    }
  }

  const attemptedBy = new Set(rides.flatMap(({ riderId, attempted }) => (attempted ? riderId : [])));
  for (const riderId of attemptedBy) add("DELIVERY_PAY", payRule?.perDelivery, { riderId });
  if (attemptedBy.size > 0) add("FEE", order.fee, { merchantId });
  if (order.state === "DELIVERED" && order.riderId) {
    add("TIP", order.tip, { riderId: order.riderId, merchantId });
    add("CASH_COLLECTED", order.cashCollected, { riderId: order.riderId, merchantId });
  }
  return amounts;
}

/** What must be added to `posted` to make it `due`, by kind and by whose it is. */
export function differences(due: readonly Amount[], posted: readonly Amount[]): Amount[] {
  const totals = new Map<string, Amount>();
  const add = ({ kind, riderId, merchantId, amount }: Amount, sign: number) => {
    const key = [kind, riderId, merchantId].join();
    totals.set(key, { kind, riderId, merchantId, amount: (totals.get(key)?.amount ?? 0) + sign * amount });
  };
  for (const amount of due) add(amount, 1);
  for (const amount of posted) add(amount, -1);
  return [...totals.values()].filter(({ amount }) => amount !== 0);
}
