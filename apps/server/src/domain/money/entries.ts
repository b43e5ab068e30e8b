import type { MoneyEntry } from "../../generated/client.js";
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
