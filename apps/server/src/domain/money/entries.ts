import type { Event, MoneyEntry, MoneyKind } from "../../generated/client.js";
import { earliest, latest, toMinutes } from "../../platform/time.js";
import { AUTOMATIC } from "../draft.js";
import type { OrderRow, RiderRow, ZoneRow } from "../rows.js";

export type NewEntry = Pick<MoneyEntry, "zoneId" | "at" | "kind" | "amount" | "actorName"> &
  Partial<Omit<MoneyEntry, "id">>;

const ENDINGS: Event["type"][] = ["ORDER_DELIVERED", "ORDER_REFUSED", "ORDER_FAILED", "ORDER_CANCELLED"];

export function movesMoney({ type }: Event): boolean {
  return ENDINGS.includes(type) || type === "ORDER_HANDED_OVER" || type === "ORDER_REPORT_UNDONE";
}

/**
 * What an event adds to its order's entries. Each kind is brought up to what the order has earned in all, so a retry
 * pays for its own kilometres and is charged no second fee. `riderId` is who had the order until the event.
 */
export function entriesFor(
  event: Event,
  order: OrderRow,
  riderId: string | null,
  earlier: readonly MoneyEntry[],
): NewEntry[] {
  const { zoneId, at, actorName, id: eventId } = event;
  const common = { zoneId, at, actorName, eventId, orderId: order.id, orderNumber: order.number };
  const automatic = earlier.filter((entry) => entry.eventId !== null);
  // An order that never left the kitchen costs and pays nothing.
  if (!order.pickedUpAt || !riderId) return [];

  const { merchantId, payRule } = order;
  const total = (kind: MoneyKind, rider?: string) =>
    sumOf(automatic.filter((entry) => entry.kind === kind && (!rider || entry.riderId === rider)));
  const due: [MoneyKind, amount: number, owners: Partial<NewEntry>][] = [];
  if (payRule) {
    due.push([
      "DISTANCE_PAY",
      Math.round((payRule.perKm * order.meters) / 1000) - total("DISTANCE_PAY"),
      { riderId },
    ]);
    due.push([
      "WAITING_PAY",
      Math.round(payRule.perWaitMinute * order.riderWaitMinutes) - total("WAITING_PAY"),
      { riderId },
    ]);
  }
  if (event.type !== "ORDER_HANDED_OVER") {
    due.push(["DELIVERY_PAY", (payRule?.perDelivery ?? 0) - total("DELIVERY_PAY", riderId), { riderId }]);
    due.push(["FEE", (order.fee ?? 0) - total("FEE"), { merchantId }]);
  }
  if (event.type === "ORDER_DELIVERED") {
    due.push(["TIP", order.tip ?? 0, { riderId, merchantId }]);
    due.push(["CASH_COLLECTED", order.cashCollected ?? 0, { riderId, merchantId }]);
  }
  return due
    .filter(([, amount]) => amount !== 0)
    .map(([kind, amount, owners]) => ({ ...common, ...owners, kind, amount }));
}

/** The opposite of each entry, dated as that one was, so that the day's statement comes out right. */
export function reversalOf(entries: readonly MoneyEntry[], undo: Event): NewEntry[] {
  return entries.map(({ id: _id, ...entry }) => ({
    ...entry,
    amount: -entry.amount,
    eventId: undo.id,
    actorName: undo.actorName,
  }));
}

/** The pay for a rider's duty from where it was last paid to `now`, or to when the duty lapsed with their shift. */
export function hourlyEntry(
  zone: ZoneRow,
  rider: RiderRow,
  paidUntil: Date | null,
  now: Date,
): NewEntry | undefined {
  if (!zone.payRule?.perHour || !rider.onDutyAt) return undefined;
  const from = latest(rider.onDutyAt, paidUntil, zone.payRuleFrom);
  const lapsedAt =
    rider.shiftEndsAt && rider.route.length === 0 ? latest(rider.shiftEndsAt, rider.locatedAt) : null;
  const at = earliest([now, lapsedAt])!;
  const amount = Math.round((zone.payRule.perHour * (toMinutes(at) - toMinutes(from))) / 60);
  return amount > 0
    ? { zoneId: zone.id, at, kind: "HOURLY_PAY", amount, riderId: rider.id, actorName: AUTOMATIC.actorName }
    : undefined;
}

export function sumOf(entries: readonly { amount: number }[]): number {
  return entries.reduce((sum, { amount }) => sum + amount, 0);
}
