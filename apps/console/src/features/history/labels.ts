import { formatNumber } from "@/lib/format";
import type { Cost, ListedStage } from "./documents";

export const TRIGGERS: Record<ListedStage["trigger"], string> = {
  PERIOD: "End of period",
  MANUAL: "Re-optimize now",
  ORDER_PLACED: "New order",
  ORDER_CANCELLED: "Cancellation",
  READY_TIME: "Ready time",
  RIDER: "Rider change",
  DISPATCHER: "Dispatcher",
  SETTINGS: "Settings",
  RECOVERY: "Recovery",
};

export const ALGORITHMS: Record<ListedStage["algorithm"], string> = {
  LNS: "Neighbourhood search",
  SOONEST: "Soonest rider",
  CLUSTER_GA: "Clustered genetic",
  GA: "Genetic",
  CLUSTER_GA_NO_PREP: "Clustered genetic, ignoring prep times",
  ANNEALING: "Simulated annealing",
  EXACT: "Exact",
};

export const COST_TERMS: { key: Exclude<keyof Cost, "total">; label: string; color: string }[] = [
  { key: "delivery", label: "Delivery time", color: "var(--series-1)" },
  { key: "distance", label: "Distance", color: "var(--series-2)" },
  { key: "waiting", label: "Rider waiting", color: "var(--series-3)" },
  { key: "overtime", label: "Lateness", color: "var(--bad-fill)" },
];

/** The number is null if retention has deleted the order. */
export const orderName = ({ orderNumber }: { orderNumber: number | null }) =>
  orderNumber ? `#${orderNumber}` : "Deleted order";

export const formatSeconds = (seconds: number) =>
  seconds < 1 ? `${formatNumber(seconds * 1000)} ms` : `${formatNumber(seconds, 1)} s`;

export const stageLink = (zoneId: string, number: number) => `/stage?zone=${zoneId}&number=${number}`;
