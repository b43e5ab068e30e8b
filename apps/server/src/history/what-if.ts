import { z } from "zod";
import { byId, evaluatePlan, type Costs, type Plan } from "#model";
import type { SolveRequest } from "#solvers";
import { numberBetween } from "../common/values.js";
import type { Services } from "../core/context.js";
import { checked } from "../core/errors.js";
import { costsSchema } from "../zones/settings.js";
import type { StageRow } from "./find-stages.js";
import { loadRecord, type OpenRecord } from "./loaders.js";
import { changesBetween, ordersOfProblem, viewPlan } from "./plan-view.js";
import { replayRequest } from "./problem-file.js";
import { solveAside } from "./solve-aside.js";
import {
  DEFAULT_SECONDS,
  MAX_SECONDS,
  type WhatIf,
  type WhatIfInput,
  type WhatIfOutcome,
} from "./what-if-types.js";

const inputSchema = z.object({ weights: costsSchema, seconds: numberBetween(0.01, MAX_SECONDS).nullish() });

export async function whatIf(services: Services, stage: StageRow, input: WhatIfInput): Promise<WhatIf> {
  const record = await loadRecord(services, stage);
  const request = alteredRequest(record, stage.solverFallback === null, input);
  const { plan, seconds } = await solveAside(services, request);

  const weights = { stage: record.request.problem.costs, new: request.problem.costs };
  const recorded = outcomeOf(stage, record.request, record.result.plan, stage.solveSeconds, weights);
  const alternative = outcomeOf(stage, request, plan, seconds, weights);
  return { recorded, alternative, changes: changesBetween(recorded.plan.orders, alternative.plan.orders) };
}

function alteredRequest(record: OpenRecord, solverAnswered: boolean, input: WhatIfInput): SolveRequest {
  const { request } = record;
  const newWeights = Object.entries(input.weights ?? {}).filter(([, weight]) => weight != null);
  const given = {
    seconds: input.seconds,
    weights: { ...request.problem.costs, ...Object.fromEntries(newWeights) },
  };
  const { weights, seconds } = checked(inputSchema, given, "input");
  const problem = { ...request.problem, costs: weights };
  const algorithm = input.algorithm ?? request.algorithm;
  const budget = { seconds: seconds ?? DEFAULT_SECONDS };

  if (algorithm !== request.algorithm)
    return { ...request, problem, algorithm, budget, parameters: {}, threads: 1 };
  const repeatable = seconds == null && solverAnswered && stageFits(record);
  return repeatable ? { ...replayRequest(record), problem } : { ...request, problem, budget, threads: 1 };
}

/** Whether doing the recorded work again keeps within the time that a what-if may take. */
const stageFits = ({ request }: OpenRecord) => (request.budget.seconds ?? 0) <= MAX_SECONDS;

function outcomeOf(
  stage: StageRow,
  { problem, algorithm }: SolveRequest,
  plan: Plan,
  solveSeconds: number,
  weights: { stage: Costs; new: Costs },
): WhatIfOutcome {
  const { cost, totals, schedules } = evaluatePlan({ ...problem, costs: weights.stage }, plan);
  const riders = byId(problem.riders);
  const routes = schedules.map(({ rider, stops }) => ({ rider, from: riders.get(rider)!.at, stops }));
  return {
    algorithm,
    weights: problem.costs,
    solveSeconds,
    plan: viewPlan(stage.startedAt, {
      orders: ordersOfProblem(problem),
      routes,
      unassigned: plan.unassigned,
    }),
    costByStageWeights: cost,
    costByNewWeights: evaluatePlan({ ...problem, costs: weights.new }, plan).cost,
    km: totals.km,
    waitMinutes: totals.waitMinutes,
    lateCount: totals.late,
    unassignedCount: plan.unassigned.length,
    deliveryMinutes: totals.delivered > 0 ? totals.deliveryMinutes / totals.delivered : null,
  };
}
