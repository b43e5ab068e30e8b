import type { Board } from "../board-state";
import type { BoardAlert } from "../subscription";

/** The urgent first, and then those that have waited longest. */
export function queueOf(alerts: Board["alerts"]): BoardAlert[] {
  return [...alerts.values()].sort(
    (a, b) => Number(b.urgent) - Number(a.urgent) || Date.parse(a.since) - Date.parse(b.since),
  );
}

/** The change of view that shows what an alert is about. */
export function subjectOf({ orderId, riderId, merchantId }: BoardAlert) {
  if (orderId) return { order: orderId, rider: "" };
  return riderId ? { order: "", rider: riderId } : { order: "", rider: "", merchant: merchantId ?? "" };
}
