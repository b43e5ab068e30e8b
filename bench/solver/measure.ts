import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { SolveRequest } from "#solvers";
import { inScratchFolder, jsonFrom } from "../shared/processes.js";
import { mean } from "../shared/table.js";

export interface Trial extends Omit<SolveRequest, "problem"> {
  file: string;
}

export interface Measurement {
  cost: number;
  unassigned: number;
  seconds: number;
  firstPlanSeconds: number;
  /** The process's peak resident memory. */
  megabytes: number;
}

const SOLVE_ONCE = fileURLToPath(new URL("solve-once.js", import.meta.url));

/** The mean cost over seeds 1 to `seeds`, and the worst of everything else. With a referee, the cost is the referee's. */
export async function measure(
  trial: Omit<Trial, "seed">,
  seeds: number,
  referee?: string,
): Promise<Measurement> {
  const runs: Measurement[] = [];
  await inScratchFolder(async (folder) => {
    const planFile = join(folder, "plan.json");
    for (let seed = 1; seed <= seeds; seed++) {
      const run = await jsonFrom<Measurement>(SOLVE_ONCE, [JSON.stringify({ ...trial, seed, planFile })]);
      const { cost } = referee ? await jsonFrom<Measurement>(referee, ["plan", trial.file, planFile]) : run;
      runs.push({ ...run, cost });
    }
  });
  const worst = (key: keyof Measurement) => Math.max(...runs.map((run) => run[key]));
  return {
    cost: mean(runs.map((run) => run.cost)),
    unassigned: worst("unassigned"),
    seconds: worst("seconds"),
    firstPlanSeconds: worst("firstPlanSeconds"),
    megabytes: worst("megabytes"),
  };
}
