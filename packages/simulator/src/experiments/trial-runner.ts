import type { Algorithm } from "#solvers";
import type { Section } from "../report/index.js";
import type { Claim } from "./claims.js";
import type { Group } from "./measures.js";
import { PAPER_SETTING, type Setting } from "./setting.js";
import type { Result, Trial } from "./trial.js";

/** How much work the experiments do. */
export interface Effort {
  seeds: number;
  /** Where algorithms are compared: for each stage of a peak, for a whole peak as one problem, and for a small problem. */
  stageSeconds: number;
  problemSeconds: number;
  smallSeconds: number;
  smallProblemsPerSeed: number;
  /** For each stage where `cluster-ga` runs alone. A count gives the same results on any machine. */
  generations: number;
  /** If set, solvers get a simulated clock that advances this much on each reading, in place of real time. */
  clockStepSeconds?: number;
}

export const EFFORTS = {
  full: {
    seeds: 20,
    stageSeconds: 0.25,
    problemSeconds: 1,
    smallSeconds: 0.1,
    smallProblemsPerSeed: 5,
    generations: 180,
  },
  quick: {
    seeds: 4,
    stageSeconds: 0.04,
    problemSeconds: 0.2,
    smallSeconds: 0.03,
    smallProblemsPerSeed: 2,
    generations: 40,
  },
} satisfies Record<string, Effort>;

/** The paper's Algorithms 1 to 5, and ours. */
export const COMPARED_ALGORITHMS = [
  "cluster-ga",
  "ga",
  "cluster-ga-no-prep",
  "exact",
  "annealing",
  "lns",
] as const;

export interface Findings {
  section: Section;
  claims: Claim[];
  /** CSV text, by file name. */
  files: Record<string, string>;
}

/** It must ask for all of its runs before it awaits any, so that progress has its total from the start. */
export type Experiment = (runner: TrialRunner) => Promise<Findings>;

/** How runs differ from `cluster-ga` playing the paper's peak. */
export type Variant = Partial<Omit<Trial, "seed" | "setting">> & { setting?: Partial<Setting> };

/** Runs trials for the experiments. One that two of them ask for is run once. */
export class TrialRunner {
  private readonly results = new Map<string, Promise<Result>>();

  constructor(
    readonly effort: Effort,
    private readonly runTrial: (trial: Trial) => Promise<Result>,
  ) {}

  /** The variant on seeds 1, 2, and so on. */
  async run(name: string, { setting: changes, ...rest }: Variant, seeds = this.effort.seeds): Promise<Group> {
    const usual = {
      kind: "peak",
      algorithm: "cluster-ga",
      budget: { iterations: this.effort.generations },
      clockStepSeconds: this.effort.clockStepSeconds,
    } as const;
    const setting = { ...PAPER_SETTING, ...changes };
    const runs = Array.from({ length: seeds }, (_, i) =>
      this.once({ ...usual, setting, seed: i + 1, ...rest }),
    );
    return { name, results: await Promise.all(runs) };
  }

  /** The variant under each algorithm. */
  compare(algorithms: readonly Algorithm[], variant: Variant, seeds?: number): Promise<Group[]> {
    return Promise.all(algorithms.map((algorithm) => this.run(algorithm, { ...variant, algorithm }, seeds)));
  }

  private once(trial: Trial): Promise<Result> {
    const key = JSON.stringify(trial);
    if (!this.results.has(key)) this.results.set(key, this.runTrial(trial));
    return this.results.get(key)!;
  }
}
