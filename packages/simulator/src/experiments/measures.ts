import { writeCsv, type CsvColumns } from "#importer";
import type { BarChart, LineChart, DataPoint, Table } from "../report/index.js";
import { plusMinus } from "./claims.js";
import { estimate, mean } from "./statistics.js";
import type { Result } from "./trial.js";

export interface Measure {
  label: string;
  digits: number;
  of: (result: Result) => number;
}

/** The runs of one variant, by seed. */
export interface Group {
  name: string;
  results: Result[];
}

const measure = (label: string, digits: number, of: Measure["of"]): Measure => ({ label, digits, of });

/** The keys are the CSV files' headers. */
export const MEASURES = {
  total_cost: measure("Total cost", 2, ({ cost }) => cost.total),
  waiting_cost: measure("Waiting cost", 2, ({ cost }) => cost.waiting),
  distance_cost: measure("Distance cost", 2, ({ cost }) => cost.distance),
  penalty_cost: measure("Penalty cost", 2, ({ cost }) => cost.overtime),
  cost_per_order: measure("Cost an order", 3, ({ cost, trial }) => cost.total / trial.setting.orders),
  km: measure("Distance (km)", 1, ({ km }) => km),
  late_percent: measure("Late (%)", 1, ({ lateShare }) => 100 * lateShare),
  refused_percent: measure("Refused (%)", 1, ({ refusedShare }) => 100 * refusedShare),
  penalty_per_order: measure(
    "Penalty an order",
    3,
    ({ cost, trial }) => cost.overtime / trial.setting.orders,
  ),
  wait_minutes_per_order: measure("Wait an order (min)", 2, ({ waitMinutes }) => waitMinutes),
  click_to_door_minutes: measure("Click to door (min)", 1, ({ clickToDoorMinutes }) => clickToDoorMinutes),
  solve_seconds: measure("Solve time a stage (s)", 3, ({ solves }) =>
    mean(solves.map(({ seconds }) => seconds)),
  ),
};

/** The rows of the paper's Table 4, with the refusals and the solve time. */
export const SERVICE_MEASURES = [
  MEASURES.cost_per_order,
  MEASURES.km,
  MEASURES.late_percent,
  MEASURES.refused_percent,
  MEASURES.penalty_per_order,
  MEASURES.wait_minutes_per_order,
  MEASURES.solve_seconds,
];

/** The columns of the paper's Tables 5 to 7, their sum, and the refusals that make the penalty leap. */
export const COST_MEASURES = [
  MEASURES.waiting_cost,
  MEASURES.distance_cost,
  MEASURES.penalty_cost,
  MEASURES.total_cost,
  MEASURES.refused_percent,
];

export function valuesOf({ results }: Group, { of }: Measure): number[] {
  return results.map(of);
}

export function measureTable(caption: string, heading: string, groups: Group[], measures: Measure[]): Table {
  return {
    kind: "table",
    caption,
    columns: [heading, ...measures.map(({ label }) => label)],
    rows: groups.map((group) => [
      group.name,
      ...measures.map((each) => plusMinus(estimate(valuesOf(group, each)), each.digits)),
    ]),
  };
}

export function measureBars(title: string, groups: Group[], shown: Measure): BarChart {
  const bars = groups.map((group) => ({ name: group.name, ...dataPointOf(group, shown) }));
  return { kind: "bar", title, valueLabel: shown.label, bars };
}

/** One line of a chart: `groups[i]` is drawn at `xs[i]`. */
export function measureLine(
  name: string,
  xs: number[],
  groups: Group[],
  shown: Measure,
): LineChart["series"][number] {
  return { name, points: groups.map((group, i) => ({ x: xs[i]!, ...dataPointOf(group, shown) })) };
}

/** No measure can be negative, so an error bar stops at zero. */
function dataPointOf(group: Group, shown: Measure): DataPoint {
  const reading = estimate(valuesOf(group, shown));
  return { ...reading, low: Math.max(0, reading.low) };
}

/** A row for each run. */
export function runsCsv(groups: Group[], more: CsvColumns<Result> = {}): string {
  const columns: CsvColumns<Result> = {
    algorithm: ({ trial }) => trial.algorithm,
    seed: ({ trial }) => trial.seed,
    orders: ({ trial }) => trial.setting.orders,
    riders: ({ trial }) => trial.setting.riders,
    prep_mean: ({ trial }) => trial.setting.prepMean,
    prep_variance: ({ trial }) => trial.setting.prepVariance,
    ...more,
    ...Object.fromEntries(Object.entries(MEASURES).map(([header, { of }]) => [header, of])),
  };
  return writeCsv(columns, [...new Set(groups.flatMap((group) => group.results))]);
}
