import type { MoneyEntry, MoneyKind } from "../../generated/client.js";
import { earliest, latest, toMinutes } from "../../platform/time.js";
import { AUTOMATIC } from "../draft.js";
import type { RiderRow, ZoneRow } from "../rows.js";

export type NewEntry = Pick<MoneyEntry, "zoneId" | "at" | "kind" | "amount" | "actorName"> &
  Partial<Omit<MoneyEntry, "id">>;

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

export const PAY_KINDS: MoneyKind[] = [
  "DELIVERY_PAY",
  "DISTANCE_PAY",
  "WAITING_PAY",
  "HOURLY_PAY",
  "PAY_CORRECTION",
];

export function totalsOf(entries: readonly { kind: MoneyKind; amount: number }[]) {
  const total = (...kinds: MoneyKind[]) => sumOf(entries.filter(({ kind }) => kinds.includes(kind)));
  const [fees, tips, pay, cashCollected] = [
    total("FEE"),
    total("TIP"),
    total(...PAY_KINDS),
    total("CASH_COLLECTED"),
  ];
  return { fees, tips, pay, cashCollected, cashHandedIn: total("CASH_HANDED_IN") };
}

export type MoneyTotals = ReturnType<typeof totalsOf>;

/** Cash that the rider still holds is counted apart. */
export const owedToRider = ({ pay, tips }: MoneyTotals) => pay + tips;

/** The customer paid the tip to the merchant, or as part of the cash, so the merchant passes it on. */
export const owedToMerchant = ({ cashCollected, fees, tips }: MoneyTotals) => cashCollected - fees - tips;
