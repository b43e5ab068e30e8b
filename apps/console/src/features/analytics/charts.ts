import {
  DISTANCE_UNIT,
  formatDistance,
  formatMeanMinutes,
  formatNumber,
  formatPercent,
  localDistance,
} from "@/lib/format";
import { t } from "@/lib/i18n";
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
  { label: t("Actual"), color: MAIN, mark: "line", read: ({ actual }) => actual[name] },
  { label: t("First planned"), color: MUTED, mark: "dashed", read: ({ planned }) => planned[name] },
];

const undelivered = (figures: Figures) => figures.cancelledCount + figures.refusedCount + figures.failedCount;

function describeForecast({ forecast: { coverage, biasMinutes } }: Figures): string {
  if (biasMinutes === null) return t("No merchant reported an order ready.");
  return t(
    "Mean error in minutes. Food came {minutes} {isEarlier, select, true {earlier} other {later}} than forecast, {coverage} within the 80% interval.",
    {
      minutes: formatMeanMinutes(Math.abs(biasMinutes)),
      isEarlier: String(biasMinutes < 0),
      coverage: formatPercent(coverage),
    },
  );
}

export const CHARTS: Chart[] = [
  {
    title: t("Orders"),
    describe: () => t("By when they were placed, and what came of them."),
    digits: 0,
    series: [
      { label: t("On time"), color: MAIN, mark: "bar", read: (all) => all.deliveredCount - all.lateCount },
      { label: t("Late"), color: "var(--warn-fill)", mark: "bar", read: (all) => all.lateCount },
      { label: t("Not delivered"), color: "var(--bad-fill)", mark: "bar", read: undelivered },
      {
        label: t("Under way"),
        color: "var(--border-strong)",
        mark: "bar",
        read: (all) => all.placedCount - all.deliveredCount - undelivered(all),
      },
    ],
  },
  {
    title: t("On time"),
    describe: () => t("The share delivered by the promised time."),
    digits: 1,
    share: true,
    series: actualAndPlanned("onTimeShare"),
  },
  {
    title: t("Click-to-door"),
    describe: () => t("Mean minutes from placing to delivery."),
    digits: 1,
    series: [
      ...actualAndPlanned("deliveryMinutes"),
      { label: t("Promised"), color: "var(--warn-fill)", mark: "line", read: (all) => all.promisedMinutes },
    ],
  },
  {
    title: t("Cost by term"),
    describe: () => t("The actual cost of the orders that have ended, in penalty points."),
    digits: 1,
    series: COST_TERMS.map(({ key, label, color }) => ({
      label,
      color,
      mark: "bar",
      read: ({ cost }) => cost[key],
    })),
  },
  {
    title: t("Distance"),
    describe: ({ km }) => t("{distance} ridden.", { distance: formatDistance(km, 0) }),
    digits: 1,
    series: [
      {
        get label() {
          return t("Actual {unit}", { unit: DISTANCE_UNIT });
        },
        color: "var(--series-2)",
        mark: "bar",
        read: ({ km }) => localDistance(km),
      },
    ],
  },
  {
    title: "CO₂",
    describe: ({ co2Kg }) =>
      t("About {co2Kg} kg, from each vehicle’s distance.", { co2Kg: formatNumber(co2Kg, 1) }),
    digits: 2,
    series: [{ label: t("Estimated kg"), color: "var(--series-8)", mark: "bar", read: ({ co2Kg }) => co2Kg }],
  },
  {
    title: t("Forecast accuracy"),
    describe: describeForecast,
    digits: 1,
    series: [
      {
        label: t("Forecast, all orders"),
        color: MAIN,
        mark: "line",
        read: ({ forecast }) => forecast.errorMinutes,
      },
      {
        label: t("Forecast, quoted orders"),
        color: "var(--series-2)",
        mark: "line",
        read: ({ forecast }) => forecast.errorWhereQuotedMinutes,
      },
      {
        label: t("Merchants’ quotes"),
        color: "var(--series-5)",
        mark: "line",
        read: ({ forecast }) => forecast.quoteErrorMinutes,
      },
    ],
  },
  {
    title: t("ETA error"),
    describe: ({ eta }) =>
      t(
        "Mean minutes between the time told and the delivery. The first window was {minutes} wide, and held {windowHeldShare} of deliveries; the aim is 80%.",
        {
          minutes: formatMeanMinutes(eta.windowMinutes),
          windowHeldShare: formatPercent(eta.windowHeldShare),
        },
      ),
    digits: 1,
    series: [
      { label: t("First ETA"), color: MAIN, mark: "line", read: ({ eta }) => eta.errorMinutes },
      {
        label: t("ETA at pickup"),
        color: "var(--series-2)",
        mark: "line",
        read: ({ eta }) => eta.pickupErrorMinutes,
      },
    ],
  },
  {
    title: t("Rider waiting"),
    describe: () => t("Mean minutes that a rider waited for each order’s food."),
    digits: 1,
    series: actualAndPlanned("waitMinutesPerOrder"),
  },
];
