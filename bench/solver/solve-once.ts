// One solve in a process of its own, so that it pays for a cold compiler and its memory can be read.
import { readFileSync, writeFileSync } from "node:fs";
import { readProblemFile } from "#importer";
import { evaluatePlan, findViolations } from "#model";
import { solve } from "#solvers";
import type { Measurement, Trial } from "./measure.js";

const { file, planFile, ...request } = JSON.parse(process.argv[2]!) as Trial & { planFile: string };
const { problem } = readProblemFile(readFileSync(file));
let firstPlanSeconds: number | undefined;
const { plan, seconds } = await solve(
  { ...request, problem },
  { onImprove: (_cost, elapsed) => (firstPlanSeconds ??= elapsed) },
);
const megabytes = process.resourceUsage().maxRSS / 1024;

const [violation] = findViolations(problem, plan);
if (violation) throw new Error(violation.message);
writeFileSync(planFile, JSON.stringify(plan));
const measurement: Measurement = {
  cost: evaluatePlan(problem, plan).cost.total,
  unassigned: plan.unassigned.length,
  seconds,
  firstPlanSeconds: firstPlanSeconds ?? seconds,
  megabytes,
};
console.log(JSON.stringify(measurement));
