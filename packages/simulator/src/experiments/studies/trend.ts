import type { LineChart } from "../../report/index.js";
import { judgeDirection, signed, type Claim } from "../claims.js";
import { COST_MEASURES, measureLine, valuesOf, type Group, type Measure } from "../measures.js";
import { difference } from "../statistics.js";

/** Judges a claim about a sweep by its two ends. */
export function trendClaim(
  statement: string,
  sweep: Group[],
  measure: Measure,
  direction: "rises" | "falls",
): Claim {
  const [first, last] = [sweep[0]!, sweep.at(-1)!];
  const change = difference(valuesOf(first, measure), valuesOf(last, measure));
  return {
    statement,
    measured: `${signed(change)} from ${first.name} to ${last.name}`,
    verdict: judgeDirection(change, direction),
  };
}

/** Each term of the cost along a sweep. */
export function costChart(title: string, xLabel: string, xs: number[], sweep: Group[]): LineChart {
  const series = COST_MEASURES.map((measure) => measureLine(measure.label, xs, sweep, measure));
  return { kind: "line", title, xLabel, yLabel: "Cost of a peak", series };
}
