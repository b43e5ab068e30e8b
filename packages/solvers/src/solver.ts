import type { Plan, Problem, Route } from "#model";

export const ALGORITHMS = [
  "lns",
  "soonest",
  "cluster-ga",
  "ga",
  "cluster-ga-no-prep",
  "annealing",
  "exact",
] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

/** When to stop. With both `iterations` and `seconds`, the search is planned for the iterations and the time is a cap. */
export interface Budget {
  /** Covers construction as well as search. */
  seconds?: number;
  iterations?: number;
  /** The `work` of an earlier result. It replaces the other two, and gives that result again. */
  work?: number[];
}

/** Plain JSON, so that it can cross to a worker thread and be stored with its stage. */
export interface SolveRequest {
  algorithm: Algorithm;
  problem: Problem;
  /** The current routes. They may be out of date: whatever no longer fits the problem is left out. */
  warmStart?: Route[];
  seed: number;
  budget: Budget;
  /** Default 1. */
  threads?: number;
  /** The algorithm's own settings, by name. */
  parameters?: Record<string, number>;
}

export interface SolveResult {
  plan: Plan;
  /** The iterations done in each step of the search. A search that cools by the clock has many steps. `lns` may add its extra tail swaps at the end. */
  work: number[];
  /** Set by `exact`: whether the plan is proved to be the best. */
  optimal?: boolean;
  /** Set by `exact`: no plan costs less than this. */
  bound?: number;
}

export interface SolveHooks {
  /** Seconds from any origin. Default: the process's monotonic clock. */
  clock?: () => number;
  /** Called with the first plan and as better ones are found, with the seconds since the solve began. */
  onImprove?: (cost: number, seconds: number) => void;
}

export type Solver = (request: SolveRequest, hooks: SolveHooks) => SolveResult | Promise<SolveResult>;

/** A request that the solver declines, such as a problem too large for `exact`. The message is for the user. */
export class SolverRefusal extends Error {
  override name = "SolverRefusal";
}
