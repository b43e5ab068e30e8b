import { judgeFigure, moreOrLess, type Claim } from "../claims.js";
import { COMPARED_ALGORITHMS, type Experiment } from "../trial-runner.js";
import {
  measureBars,
  MEASURES,
  measureTable,
  runsCsv,
  SERVICE_MEASURES,
  valuesOf,
  type Group,
} from "../measures.js";
import { relativeChange, type Estimate } from "../statistics.js";

/** Algorithm 1's cost an order against each other's, from the paper's Table 4. */
const CLAIMED = [
  { rival: "ga", number: 2, change: -0.51 },
  { rival: "cluster-ga-no-prep", number: 3, change: -0.39 },
  { rival: "annealing", number: 5, change: -0.016 },
  { rival: "exact", number: 4, change: 0.064 },
];

export const algorithms: Experiment = async (runner) => {
  const seconds = runner.effort.stageSeconds;
  const groups = await runner.compare(COMPARED_ALGORITHMS, { budget: { seconds } });
  const claims = CLAIMED.map(({ rival, number, change }): Claim => {
    const measured = costAgainst(groups, "cluster-ga", rival);
    const claimed = `${Number(Math.abs(100 * change).toFixed(1))}% ${change < 0 ? "less" : "more"}`;
    return {
      statement: `Algorithm 1 costs ${claimed} than ${number} (${rival})`,
      measured: moreOrLess(measured),
      verdict: judgeFigure(measured, change),
    };
  });
  claims.push({
    statement: `lns against cluster-ga, over a peak at ${seconds} s a stage`,
    measured: moreOrLess(costAgainst(groups, "lns", "cluster-ga")),
  });

  const exactSolves = groups.find(({ name }) => name === "exact")!.results.flatMap(({ solves }) => solves);
  const proved = exactSolves.filter((solve) => solve.proved).length;
  const labelled = groups.map((group, i) => ({
    ...group,
    name: group.name === "lns" ? "lns (ours)" : `${i + 1}: ${group.name}`,
  }));
  const blocks = [
    `Each algorithm plays the same peaks, with a stage every ten minutes until all is delivered, and ${seconds} s for ` +
      "each stage. The figures are what the riders then did, against the real ready times.",
    measureTable("Table 4. Results by algorithm", "Algorithm", labelled, SERVICE_MEASURES),
    `exact proved ${proved} of its ${exactSolves.length} stages, and gave its best plan in the others. Even a proved ` +
      "plan is the best only for the orders known at the time. exact stops at a proof, and lns stops early when little has changed.",
    ...[MEASURES.cost_per_order, MEASURES.km, MEASURES.late_percent, MEASURES.wait_minutes_per_order].map(
      (shown) => measureBars(shown.label, labelled, shown),
    ),
  ];
  return {
    section: { title: "The algorithms compared", blocks },
    claims,
    files: { "algorithms.csv": runsCsv(groups) },
  };
};

/** How much more one algorithm costs than another, as a share. */
export function costAgainst(groups: Group[], algorithm: string, rival: string): Estimate {
  const costs = (name: string) =>
    valuesOf(
      groups.find((group) => group.name === name)!,
      MEASURES.total_cost,
    );
  return relativeChange(costs(rival), costs(algorithm));
}
