import { parametersOf } from "#solvers";
import type { Experiment } from "../trial-runner.js";
import { COST_MEASURES, MEASURES, measureTable, runsCsv } from "../measures.js";
import type { Result } from "../trial.js";
import { sweepCharts, trendClaim } from "./trend.js";

const SHARES = [0, 0.25, 0.5, 0.75, 1];
const SWEEPS = [
  { parameter: "w", symbol: "w", values: SHARES, title: "Figure 5. The merchants' weight", unit: "" },
  {
    parameter: "delta",
    symbol: "δ",
    values: [0, 0.3, 1, 2, 4],
    title: "Figure 6. The time coefficient",
    unit: " (km a minute)",
  },
  { parameter: "lambda", symbol: "λ", values: SHARES, title: "The weight of place", unit: "" },
];

export const weights: Experiment = async (runner) => {
  const defaults = Object.fromEntries(parametersOf("cluster-ga").map((each) => [each.name, each.default]));
  const sweeps = await Promise.all(
    SWEEPS.map(({ parameter, symbol, values }) =>
      Promise.all(
        values.map((value) =>
          runner.run(
            `${symbol} = ${value}`,
            value === defaults[parameter] ? {} : { parameters: { [parameter]: value } },
          ),
        ),
      ),
    ),
  );
  const [byW = [], byDelta = []] = sweeps;

  const usual = SWEEPS.map(({ parameter, symbol }) => `${symbol} = ${defaults[parameter]}`).join(", ");
  const blocks = [
    "The order distance is S = λ (w · merchants apart + (1 − w) · customers apart) + (1 − λ) δ · ready times apart. " +
      `One weight varies at a time, from ${usual}. They shape only cluster-ga's first population, which then evolves ` +
      `for ${runner.effort.generations} generations.`,
    ...SWEEPS.flatMap(({ title, symbol, unit, values }, i) =>
      sweepCharts(`${title} ${symbol}`, { label: symbol + unit, values }, sweeps[i]!, [
        MEASURES.waiting_cost,
        MEASURES.distance_cost,
      ]),
    ),
    measureTable("Cost by weight", "Weight", sweeps.flat(), COST_MEASURES),
  ];
  const columns = SWEEPS.map(
    ({ parameter }) =>
      [parameter, ({ trial }: Result) => trial.parameters?.[parameter] ?? defaults[parameter]] as const,
  );
  return {
    section: { title: "Clustering weights", blocks },
    claims: [
      trendClaim("Waiting cost falls with w (Figure 5)", byW, MEASURES.waiting_cost, "falls"),
      trendClaim("Distance cost rises with w (Figure 5)", byW, MEASURES.distance_cost, "rises"),
      trendClaim("Distance cost rises with δ (Figure 6)", byDelta, MEASURES.distance_cost, "rises"),
    ],
    files: { "weights.csv": runsCsv(sweeps.flat(), Object.fromEntries(columns)) },
  };
};
