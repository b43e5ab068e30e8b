import type { Board } from "../board-state";
import type { BoardAlert } from "../subscription";
import { ALERT_KINDS } from "./kinds";

/** All alerts about one order, or a single alert about no order. Its kind and message are those of the root cause. */
export interface AlertGroup extends BoardAlert {
  /** The messages of the other alerts, which follow from the cause. */
  effects: string[];
}

const KINDS_BY_PRIORITY = Object.keys(ALERT_KINDS);
/** Kinds that are usually caused by another alert. A later entry is less likely to be the root cause. */
const EFFECTS = ["RIDER_WAITING", "LATE"];

const priority = (alerts: readonly BoardAlert[]) =>
  Math.min(...alerts.map(({ kind }) => KINDS_BY_PRIORITY.indexOf(kind)));
const byCause = (a: BoardAlert, b: BoardAlert) =>
  EFFECTS.indexOf(a.kind) - EFFECTS.indexOf(b.kind) || priority([a]) - priority([b]);

/** Groups alerts by order. Sorted by urgency, then priority, then arrival. */
export function groupAlerts(alerts: Board["alerts"]): AlertGroup[] {
  const groups = new Map<string, BoardAlert[]>();
  for (const alert of alerts.values()) {
    // A rejected report is about the rider who no longer has the order, so its remedies cannot share a card.
    const id = alert.kind === "REPORT_REJECTED" ? alert.id : (alert.orderId ?? alert.id);
    groups.set(id, [...(groups.get(id) ?? []), alert]);
  }
  return [...groups]
    .sort(([, a], [, b]) => priority(a) - priority(b))
    .map(([id, group]) => mergeAlerts(id, group.sort(byCause)))
    .sort((a, b) => Number(b.urgent) - Number(a.urgent));
}

function mergeAlerts(id: string, alerts: readonly BoardAlert[]): AlertGroup {
  return {
    ...alerts[0]!,
    id,
    urgent: alerts.some(({ urgent }) => urgent),
    remedies: [...new Set(alerts.flatMap(({ remedies }) => remedies))],
    effects: alerts.slice(1).map(({ message }) => message),
  };
}

/** The URL state that selects what an alert is about. */
export function subjectOf({ orderId, riderId, merchantId }: BoardAlert) {
  const nothing = { order: "", rider: "", first: "" };
  if (orderId) return { ...nothing, order: orderId };
  return riderId ? { ...nothing, rider: riderId } : { ...nothing, merchant: merchantId ?? "" };
}
