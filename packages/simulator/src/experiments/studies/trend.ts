import type { LineChart } from "../../report/index.js";
import { judgeDirection, signed, type Claim } from "../claims.js";
import { measureLine, valuesOf, type Group, type Measure } from "../measures.js";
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

/** A chart for each measure along a sweep. They differ too much in size to share an axis. */
export function sweepCharts(
  title: string,
  axis: { label: string; values: number[] },
  sweep: Group[],
  measures: Measure[],
): LineChart[] {
  return measures.map((measure) => ({
    kind: "line",
    title: `${title}: ${measure.label.toLowerCase()}`,
    xLabel: axis.label,
    yLabel: measure.label,
    series: [measureLine(measure.label, axis.values, sweep, measure)],
  }));
}
