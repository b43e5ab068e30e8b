import { formatMeanMinutes, formatNumber, formatPercent } from "@/lib/format";
import { COST_TERMS } from "../history/labels";
import type { Figures } from "./documents";

export interface Series {
  label: string;
  color: string;
  /** Bars are stacked. A dashed line is something expected, where a solid one is what happened. */
  mark: "bar" | "line" | "dashed";
  read: (figures: Figures) => number | null;
}

export interface Chart {
  title: string;
  describe: (total: Figures) => string;
  series: Series[];
  digits: number;
  /** Its figures are shares, from 0 to 1. */
  share?: boolean;
}

const MAIN = "var(--series-1)";
const MUTED = "var(--text-muted)";

const actualAndPlanned = (name: keyof Figures["actual"]): Series[] => [
  { label: "Actual", color: MAIN, mark: "line", read: ({ actual }) => actual[name] },
  { label: "First planned", color: MUTED, mark: "dashed", read: ({ planned }) => planned[name] },
];

const undelivered = (figures: Figures) => figures.cancelledCount + figures.refusedCount + figures.failedCount;

function describeForecast({ forecast: { coverage, biasMinutes } }: Figures): string {
  if (biasMinutes === null) return "No merchant reported an order ready.";
  const bias = `${formatNumber(Math.abs(biasMinutes), 1)} min ${biasMinutes < 0 ? "earlier" : "later"}`;
  return `Mean error in minutes. Food came ${bias} than forecast, ${formatPercent(coverage)} within the 80% interval.`;
}

export const CHARTS: Chart[] = [
  {
    title: "Orders",
    describe: () => "By when they were placed, and what came of them.",
    digits: 0,
    series: [
      { label: "On time", color: MAIN, mark: "bar", read: (all) => all.deliveredCount - all.lateCount },
      { label: "Late", color: "var(--warn-fill)", mark: "bar", read: (all) => all.lateCount },
      { label: "Not delivered", color: "var(--bad-fill)", mark: "bar", read: undelivered },
      {
        label: "Under way",
        color: "var(--border-strong)",
        mark: "bar",
        read: (all) => all.placedCount - all.deliveredCount - undelivered(all),
      },
    ],
  },
  {
    title: "On time",
    describe: () => "The share delivered by the promised time.",
    digits: 1,
    share: true,
    series: actualAndPlanned("onTimeShare"),
  },
  {
    title: "Click-to-door",
    describe: () => "Mean minutes from placing to delivery.",
    digits: 1,
    series: actualAndPlanned("deliveryMinutes"),
  },
  {
    title: "Cost by term",
    describe: () => "The actual cost of the orders that have ended, in penalty points.",
    digits: 1,
    series: COST_TERMS.map(({ key, label, color }) => ({
      label,
      color,
      mark: "bar",
      read: ({ cost }) => cost[key],
    })),
  },
  {
    title: "Distance",
    describe: ({ km }) => `${formatNumber(km)} km ridden.`,
    digits: 1,
    series: [{ label: "Actual km", color: "var(--series-2)", mark: "bar", read: ({ km }) => km }],
  },
  {
    title: "CO₂",
    describe: ({ co2Kg }) => `About ${formatNumber(co2Kg, 1)} kg, from each vehicle’s km.`,
    digits: 2,
    series: [{ label: "Estimated kg", color: "var(--series-8)", mark: "bar", read: ({ co2Kg }) => co2Kg }],
  },
  {
    title: "Forecast accuracy",
    describe: describeForecast,
    digits: 1,
    series: [
      {
        label: "Forecast, all orders",
        color: MAIN,
        mark: "line",
        read: ({ forecast }) => forecast.errorMinutes,
      },
      {
        label: "Forecast, quoted orders",
        color: "var(--series-2)",
        mark: "line",
        read: ({ forecast }) => forecast.errorWhereQuotedMinutes,
      },
      {
        label: "Merchants’ quotes",
        color: "var(--series-5)",
        mark: "line",
        read: ({ forecast }) => forecast.quoteErrorMinutes,
      },
    ],
  },
  {
    title: "ETA error",
    describe: ({ eta }) =>
      `Mean minutes between the time told and the delivery. The first window was ${formatMeanMinutes(eta.windowMinutes)} wide, and held ${formatPercent(eta.windowHeldShare)} of deliveries; the aim is 80%.`,
    digits: 1,
    series: [
      { label: "First ETA", color: MAIN, mark: "line", read: ({ eta }) => eta.errorMinutes },
      { label: "ETA at pickup", color: "var(--series-2)", mark: "line", read: ({ eta }) => eta.pickupErrorMinutes },
    ],
  },
  {
    title: "Rider waiting",
    describe: () => "Mean minutes that a rider waited for each order’s food.",
    digits: 1,
    series: actualAndPlanned("waitMinutesPerOrder"),
  },
];
