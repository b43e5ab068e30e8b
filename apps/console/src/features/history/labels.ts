import { formatNumber } from "@/lib/format";
import { t } from "@/lib/i18n";
import type { Cost, ListedStage } from "./documents";

export const TRIGGERS: Record<ListedStage["trigger"], string> = {
  PERIOD: t("End of period"),
  MANUAL: t("Re-optimize now"),
  ORDER_PLACED: t("New order"),
  ORDER_CANCELLED: t("Cancellation"),
  READY_TIME: t("Ready time"),
  RIDER: t("Rider change"),
  DISPATCHER: t("Dispatcher"),
  SETTINGS: t("Settings"),
  RECOVERY: t("Recovery"),
};

export const ALGORITHMS: Record<ListedStage["algorithm"], string> = {
  LNS: t("Neighbourhood search"),
  SOONEST: t("Soonest rider"),
  CLUSTER_GA: t("Clustered genetic"),
  GA: t("Genetic"),
  CLUSTER_GA_NO_PREP: t("Clustered genetic, ignoring prep times"),
  ANNEALING: t("Simulated annealing"),
  EXACT: t("Exact"),
};

export const COST_TERMS: { key: Exclude<keyof Cost, "total">; label: string; color: string }[] = [
  { key: "delivery", label: t("Delivery time"), color: "var(--series-1)" },
  { key: "distance", label: t("Distance"), color: "var(--series-2)" },
  { key: "waiting", label: t("Rider waiting"), color: "var(--series-3)" },
  { key: "overtime", label: t("Lateness"), color: "var(--bad-fill)" },
];

/** The number is null if retention has deleted the order. */
export const orderName = ({ orderNumber }: { orderNumber: number | null }) =>
  orderNumber ? `#${orderNumber}` : t("Deleted order");

export const formatSeconds = (seconds: number) =>
  seconds < 1
    ? t("{count} ms", { count: formatNumber(seconds * 1000) })
    : `${formatNumber(seconds, 1)} ${t("s")}`;

export const stageLink = (zoneId: string, number: number) => `/stage?zone=${zoneId}&number=${number}`;
