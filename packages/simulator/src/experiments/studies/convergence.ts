import { writeCsv } from "#importer";
import type { LineChart } from "../../report/index.js";
import { moreOrLess } from "../claims.js";
import { COMPARED_ALGORITHMS, type Experiment } from "../trial-runner.js";
import { measureTable, runsCsv, SERVICE_MEASURES, type Group } from "../measures.js";
import { PAPER_SETTING } from "../setting.js";
import { geometricEstimate } from "../statistics.js";
import type { Result } from "../trial.js";
import { costAgainst } from "./algorithms.js";

/** The shares of the budget at which the curves are read. */
const MOMENTS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 0.7, 1];
/** How many of the algorithms, best first, are drawn again on a scale that tells them apart. */
const LEADERS = 3;

export const convergence: Experiment = async (runner) => {
  const seconds = runner.effort.problemSeconds;
  const { orders } = PAPER_SETTING;
  const groups = await runner.compare(COMPARED_ALGORITHMS, { kind: "problem", budget: { seconds } });

  const curve = ({ name, results }: Group) => ({
    name,
    points: MOMENTS.flatMap((share) => {
      const costs = results.flatMap((result) => costAt(result, share, seconds) ?? []);
      return costs.length < results.length ? [] : [{ x: share * seconds, ...geometricEstimate(costs) }];
    }),
  });
  const curves = groups.map(curve).sort((a, b) => a.points.at(-1)!.value - b.points.at(-1)!.value);
  const chart = (title: string, series: LineChart["series"]): LineChart => ({
    kind: "line",
    title,
    xLabel: "Search time (s)",
    yLabel: "Total cost (geometric mean)",
    logX: true,
    series,
  });
  const blocks = [
    `All ${orders} orders of a peak are given at once, as one problem, and each algorithm has ${seconds} s. ` +
      "A curve begins when every seed has a plan. cluster-ga-no-prep is scored against the ready times that it ignores, " +
      "so its curve may rise.",
    { ...chart("The best plan so far", curves), logY: true },
    chart(`The ${LEADERS} that end lowest`, curves.slice(0, LEADERS)),
    measureTable(`The plans after ${seconds} s`, "Algorithm", groups, SERVICE_MEASURES),
  ];

  const points = groups.flatMap(({ results }) =>
    results.flatMap(({ trial, improvements }) => improvements.map((point) => ({ ...trial, ...point }))),
  );
  return {
    section: { title: "Convergence", blocks },
    claims: [
      {
        statement: `lns against cluster-ga, on one problem of ${orders} orders at ${seconds} s`,
        measured: moreOrLess(costAgainst(groups, "lns", "cluster-ga")),
      },
    ],
    files: {
      "convergence.csv": runsCsv(groups),
      "convergence-curves.csv": writeCsv(
        {
          algorithm: (point) => point.algorithm,
          seed: (point) => point.seed,
          seconds: (point) => point.seconds,
          total_cost: (point) => point.cost,
        },
        points,
      ),
    },
  };
};

/** The cost of the plan in hand when a share of the budget had gone. A search may hand over its last plan a moment late. */
function costAt({ improvements, cost }: Result, share: number, budgetSeconds: number): number | undefined {
  return share === 1
    ? cost.total
    : improvements.findLast(({ seconds }) => seconds <= share * budgetSeconds)?.cost;
}
