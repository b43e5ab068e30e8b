import { isLateRepeat, type LateReport } from "../domain/late-reports.js";
import type { OrderRow } from "../domain/rows.js";
import type { Event } from "../generated/client.js";
import type { Transaction } from "../platform/database/transaction.js";
import { addMinutes, CLOCK_DRIFT_MINUTES } from "../platform/time.js";
import { readDutyEvents } from "../store/events.js";
import type { CommandContext } from "../store/zones/change-zone.js";

/** `isLateRepeat` for a report about an order. One with no time, or with an impossible one, counts as made now. */
export function repeatsOrderReport(
  context: CommandContext,
  type: LateReport["type"],
  order: OrderRow,
  at: Date | null | undefined,
  history: readonly Event[],
): boolean {
  if (!at || at < addMinutes(order.placedAt, -CLOCK_DRIFT_MINUTES)) return false;
  return isLateRepeat(lateReport(context, type, at), history);
}

export async function repeatsDutyReport(
  context: CommandContext,
  tx: Transaction,
  { riderId, onDuty, at }: { riderId: string; onDuty: boolean; at?: Date | null },
): Promise<boolean> {
  if (!at) return false;
  const history = await readDutyEvents(tx, riderId, addMinutes(at, -1));
  return isLateRepeat(lateReport(context, onDuty ? "RIDER_ON_DUTY" : "RIDER_OFF_DUTY", at), history);
}

function lateReport({ actor, request }: CommandContext, type: LateReport["type"], at: Date): LateReport {
  return { type, at, actorId: actor?.id ?? null, hasRequestId: request !== undefined };
}
