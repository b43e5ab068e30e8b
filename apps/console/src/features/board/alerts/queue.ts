import type { Board } from "../board-state";
import type { BoardAlert } from "../subscription";
import { ALERT_KINDS } from "./kinds";

/** One thing to see to: all of the alerts about one order, or one that is about no order. It is named for its cause. */
export interface Concern extends BoardAlert {
  /** The messages of the other alerts, which follow from the cause. */
  effects: string[];
}

const BY_PRESSURE = Object.keys(ALERT_KINDS);
/** These come of something else where there is anything else, the last of them most surely. */
const EFFECTS = ["RIDER_WAITING", "LATE"];

const pressure = (alerts: readonly BoardAlert[]) =>
  Math.min(...alerts.map(({ kind }) => BY_PRESSURE.indexOf(kind)));
const byCause = (a: BoardAlert, b: BoardAlert) =>
  EFFECTS.indexOf(a.kind) - EFFECTS.indexOf(b.kind) || pressure([a]) - pressure([b]);

/** The urgent first, then by the most pressing of their alerts, then in the order in which they came. */
export function queueOf(alerts: Board["alerts"]): Concern[] {
  const groups = new Map<string, BoardAlert[]>();
  for (const alert of alerts.values()) {
    const id = alert.orderId ?? alert.id;
    groups.set(id, [...(groups.get(id) ?? []), alert]);
  }
  return [...groups]
    .sort(([, a], [, b]) => pressure(a) - pressure(b))
    .map(([id, group]) => concernOf(id, group.sort(byCause)))
    .sort((a, b) => Number(b.urgent) - Number(a.urgent));
}

function concernOf(id: string, alerts: readonly BoardAlert[]): Concern {
  return {
    ...alerts[0]!,
    id,
    urgent: alerts.some(({ urgent }) => urgent),
    remedies: [...new Set(alerts.flatMap(({ remedies }) => remedies))],
    effects: alerts.slice(1).map(({ message }) => message),
  };
}

/** The change of view that shows what an alert is about. */
export function subjectOf({ orderId, riderId, merchantId }: BoardAlert) {
  const nothing = { order: "", rider: "", first: "" };
  if (orderId) return { ...nothing, order: orderId };
  return riderId ? { ...nothing, rider: riderId } : { ...nothing, merchant: merchantId ?? "" };
}
