import { startStopwatch } from "./stopwatch.js";
import type { Algorithm, SolveHooks, Solver, SolveRequest, SolveResult } from "./solver.js";

const genetic = async () => (await import("./genetic/index.js")).solveGenetic;

// Loaded on demand, so that a short solve does not wait for HiGHS.
const SOLVERS: Record<Algorithm, () => Promise<Solver>> = {
  lns: async () => (await import("./lns/index.js")).solveLns,
  soonest: async () => (await import("./soonest.js")).solveSoonest,
  "cluster-ga": genetic,
  ga: genetic,
  "cluster-ga-no-prep": genetic,
  annealing: async () => (await import("./annealing/index.js")).solveAnnealing,
  exact: async () => (await import("./exact/index.js")).solveExact,
};

/** Plans every order that some rider can take. It keeps the calling thread busy until it is done. */
export async function solve(
  request: SolveRequest,
  hooks: SolveHooks = {},
): Promise<SolveResult & { seconds: number }> {
  const solver = await SOLVERS[request.algorithm]();
  const elapsed = startStopwatch(hooks);
  const result = await solver(request, hooks);
  return { ...result, seconds: elapsed() };
}
