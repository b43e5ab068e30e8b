import { judgeNoChange, moreOrLess, NEGLIGIBLE } from "../claims.js";
import type { Experiment } from "../trial-runner.js";
import { COST_MEASURES, MEASURES, measureTable, runsCsv, valuesOf, type Group } from "../measures.js";
import { PAPER_SETTING } from "../setting.js";
import { relativeChange } from "../statistics.js";
import { sweepCharts, trendClaim } from "./trend.js";

const VARIANCES = [6, 9, 12];
const MEANS = [10, 15, 20, 25, 30];
/** Figure 7 also speaks of prep times under ten minutes. */
const FIGURE_MEANS = [5, ...MEANS];

export const prepTimes: Experiment = async (runner) => {
  const run = (prepMean: number, prepVariance = PAPER_SETTING.prepVariance) =>
    runner.run(`μ = ${prepMean}, σ² = ${prepVariance}`, { setting: { prepMean, prepVariance } });
  const [byVariance, figure, byBoth] = await Promise.all([
    Promise.all([10, 15, 20].flatMap((mean) => VARIANCES.map((variance) => run(mean, variance)))),
    Promise.all(FIGURE_MEANS.map((mean) => run(mean))),
    Promise.all(MEANS.map((mean) => run(mean, (3 * mean) / 5))),
  ]);
  const byMean = figure.slice(1);

  /** By seed, summed over the three means. */
  const costsAt = (variance: number) =>
    byVariance
      .filter(({ results }) => results[0]!.trial.setting.prepVariance === variance)
      .map((group) => valuesOf(group, MEASURES.total_cost))
      .reduce((sums, costs) => sums.map((sum, i) => sum + costs[i]!));
  const varianceEffect = relativeChange(costsAt(6), costsAt(12));
  const table = (caption: string, groups: Group[]) =>
    measureTable(caption, "Prep time", groups, COST_MEASURES);

  const blocks = [
    `cluster-ga plays each peak with ${runner.effort.generations} generations a stage. As in the paper's equations 1 and 2, ` +
      "an order's promised time moves with its prep time.",
    table("Table 5. Varying σ²", byVariance),
    table("Table 6. Varying μ", byMean),
    table("Table 7. Varying both", byBoth),
    ...sweepCharts("Figure 7. Prep time", { label: "Mean prep time μ (min)", values: FIGURE_MEANS }, figure, [
      MEASURES.waiting_cost,
      MEASURES.penalty_cost,
    ]),
  ];
  return {
    section: { title: "Prep times", blocks },
    claims: [
      {
        statement: `σ² hardly changes the cost (Table 5; taken as within ${100 * NEGLIGIBLE}%)`,
        measured: `${moreOrLess(varianceEffect)} at σ² = 12 than at 6`,
        verdict: judgeNoChange(varianceEffect),
      },
      trendClaim("Penalty cost rises with μ (Table 6, Figure 7)", byMean, MEASURES.penalty_cost, "rises"),
      trendClaim("Total cost rises with μ and σ² together (Table 7)", byBoth, MEASURES.total_cost, "rises"),
      trendClaim(
        "Waiting cost falls once μ passes 15 (Figure 7)",
        byMean.slice(1),
        MEASURES.waiting_cost,
        "falls",
      ),
    ],
    files: { "prep-times.csv": runsCsv([...byVariance, ...figure, ...byBoth]) },
  };
};
