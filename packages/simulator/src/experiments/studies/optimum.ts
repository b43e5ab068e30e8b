import type { Block } from "../../report/index.js";
import { plusMinus } from "../claims.js";
import { COMPARED_ALGORITHMS, type Experiment } from "../trial-runner.js";
import { runsCsv, type Group } from "../measures.js";
import { estimate, mean } from "../statistics.js";
import type { Result } from "../trial.js";

const SMALL = { orders: 8, riders: 3, minutes: 10 };
const PROOF_SECONDS = 60;
/** A gap smaller than this, in percent, is rounding. */
const ROUNDING = 1e-4;

export const optimum: Experiment = async (runner) => {
  const { seeds, smallProblemsPerSeed, smallSeconds } = runner.effort;
  const count = seeds * smallProblemsPerSeed;
  const small = { kind: "problem", setting: SMALL } as const;
  const heuristics = COMPARED_ALGORITHMS.filter((algorithm) => algorithm !== "exact");
  const [exact, groups] = await Promise.all([
    runner.run("exact", { ...small, algorithm: "exact", budget: { seconds: PROOF_SECONDS } }, count),
    runner.compare(heuristics, { ...small, budget: { seconds: smallSeconds } }, count),
  ]);

  const proofs = exact.results.filter(({ solves }) => solves[0]!.proved);
  const optima = new Map(proofs.map(({ trial, cost }) => [trial.seed, cost.total]));
  const gapOf = ({ trial, cost }: Result) =>
    optima.has(trial.seed) ? 100 * (cost.total / optima.get(trial.seed)! - 1) : undefined;
  const scoreOf = ({ name, results }: Group) => {
    const gaps = results.flatMap((result) => gapOf(result) ?? []);
    const hits = gaps.filter((gap) => gap < ROUNDING).length;
    return { name, gaps, found: `${hits} of ${gaps.length} (${((100 * hits) / gaps.length).toFixed(0)}%)` };
  };
  const scores = groups.map(scoreOf);
  const times = exact.results.map(({ solves }) => solves[0]!.seconds);
  const proving = `${proofs.length} of ${count}, in ${mean(times).toFixed(2)} s on average and ${Math.max(...times).toFixed(2)} s at most`;
  const size = `${SMALL.orders} orders and ${SMALL.riders} riders`;

  const blocks: Block[] = [
    `Each problem has ${size}. exact proved ${proving}. The other algorithms have ${smallSeconds} s each.`,
    {
      kind: "table",
      caption: "Cost above the proved optimum",
      columns: ["Algorithm", "Found the optimum", "Mean gap (%)", "Worst gap (%)"],
      rows: scores.map(({ name, gaps, found }) => [
        name,
        found,
        plusMinus(estimate(gaps), 2),
        Math.max(0, ...gaps).toFixed(2),
      ]),
    },
  ];
  return {
    section: { title: "The gap to the optimum", blocks },
    claims: [
      { statement: `Problems of ${size} that exact proves`, measured: proving },
      ...scores
        .filter(({ name }) => name === "lns" || name === "cluster-ga")
        .map(({ name, found }) => ({
          statement: `Proved optima that ${name} finds in ${smallSeconds} s`,
          measured: found,
        })),
    ],
    files: { "optimum.csv": runsCsv([exact, ...groups], { gap_percent: gapOf }) },
  };
};
