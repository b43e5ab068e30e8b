import { PRESETS } from "#model";
import type { LineChart } from "../../report/index.js";
import { judgeDirection, signed } from "../claims.js";
import type { Experiment } from "../trial-runner.js";
import {
  COST_MEASURES,
  measureLine,
  MEASURES,
  measureTable,
  runsCsv,
  valuesOf,
  type Group,
  type Measure,
} from "../measures.js";
import { difference } from "../statistics.js";

const PERIODS = [5, 10, 15, 20];
const MEANS = [5, 15, 25];

export const period: Experiment = async (runner) => {
  const usual = PRESETS.paper.periodMinutes;
  const run = (prepMean: number, periodMinutes: number) =>
    runner.run(`μ = ${prepMean}, period ${periodMinutes}`, {
      setting: { prepMean },
      ...(periodMinutes !== usual && { periodMinutes }),
    });
  const sweeps = await Promise.all(
    MEANS.map((mean) => Promise.all(PERIODS.map((minutes) => run(mean, minutes)))),
  );

  /** By seed: what the shortest period costs over the longest. */
  const gainOfLonger = (sweep: Group[]) => {
    const longest = valuesOf(sweep.at(-1)!, MEASURES.total_cost);
    return valuesOf(sweep[0]!, MEASURES.total_cost).map((cost, i) => cost - longest[i]!);
  };
  const moreGain = difference(gainOfLonger(sweeps[0]!), gainOfLonger(sweeps.at(-1)!));
  const chart = (shown: Measure): LineChart => ({
    kind: "line",
    title: `${shown.label}, by period`,
    xLabel: "Period (min)",
    yLabel: shown.label,
    series: sweeps.map((sweep, i) => measureLine(`μ = ${MEANS[i]}`, PERIODS, sweep, shown)),
  });

  const blocks = [
    "A longer period lets a stage see more orders at once, but makes them wait to be planned. Section 5.4.3 advises " +
      "a longer period where prep times are longer.",
    chart(MEASURES.total_cost),
    chart(MEASURES.click_to_door_minutes),
    measureTable("Cost by prep time and period", "Minutes", sweeps.flat(), [
      ...COST_MEASURES,
      MEASURES.late_percent,
    ]),
  ];
  return {
    section: { title: "Period length", blocks },
    claims: [
      {
        statement: "Longer prep times call for a longer period (section 5.4.3)",
        measured:
          `${signed(moreGain)} in what a period of ${PERIODS.at(-1)} min saves over one of ${PERIODS[0]}, ` +
          `from μ = ${MEANS[0]} to μ = ${MEANS.at(-1)}`,
        verdict: judgeDirection(moreGain, "rises"),
      },
    ],
    files: {
      "period.csv": runsCsv(sweeps.flat(), { period_minutes: ({ trial }) => trial.periodMinutes ?? usual }),
    },
  };
};
