import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { renderReport } from "../report/index.js";
import { TrialRunner, type Effort } from "./trial-runner.js";
import { reportOf, summaryOf } from "./overview.js";
import { EXPERIMENTS, type ExperimentName } from "./studies/index.js";
import type { Result, Trial } from "./trial.js";

export interface ExperimentOptions {
  effort: Effort;
  /** Default: one for each core. With more, the runs that are limited by time get less work done. */
  threads?: number;
  onProgress?: (done: number, total: number) => void;
}

/** The text of each output file, by name. */
export type ExperimentFiles = Record<string, string> & { "report.html": string; "summary.md": string };

export async function runExperiments(
  names: readonly ExperimentName[],
  { effort, threads = availableParallelism(), onProgress }: ExperimentOptions,
): Promise<ExperimentFiles> {
  const { Piscina } = await import("piscina");
  const pool = new Piscina<Trial, Result>({
    filename: createRequire(import.meta.url).resolve("#built/packages/simulator/src/experiments/trial.js"),
    minThreads: threads,
    maxThreads: threads,
  });
  let [done, total] = [0, 0];
  const runner = new TrialRunner(effort, async (trial) => {
    total++;
    const result = await pool.run(trial);
    onProgress?.(++done, total);
    return result;
  });

  const startedAt = performance.now();
  const findings = await Promise.all(names.map((name) => EXPERIMENTS[name].run(runner))).finally(() =>
    pool.destroy(),
  );
  const conditions = { effort, threads, runs: total, seconds: (performance.now() - startedAt) / 1000 };
  return {
    ...Object.fromEntries(findings.flatMap(({ files }) => Object.entries(files))),
    "report.html": renderReport(reportOf(findings, conditions)),
    "summary.md": summaryOf(findings, conditions),
  };
}
