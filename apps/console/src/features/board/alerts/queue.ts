import type { Board } from "../board-state";
import type { BoardAlert } from "../subscription";
import { ALERT_KINDS } from "./kinds";

const KINDS = Object.keys(ALERT_KINDS);
const rank = ({ kind }: BoardAlert) => KINDS.indexOf(kind);

/** The urgent first, then by kind, then in the order in which they came. */
export function queueOf(alerts: Board["alerts"]): BoardAlert[] {
  return [...alerts.values()].sort((a, b) => Number(b.urgent) - Number(a.urgent) || rank(a) - rank(b));
}

/** The change of view that shows what an alert is about. */
export function subjectOf({ orderId, riderId, merchantId }: BoardAlert) {
  if (orderId) return { order: orderId, rider: "" };
  return riderId ? { order: "", rider: riderId } : { order: "", rider: "", merchant: merchantId ?? "" };
}
