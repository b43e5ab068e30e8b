import { z } from "zod";
import { byId, evaluatePlan, type Costs, type Plan } from "#model";
import type { Algorithm, SolveRequest } from "#solvers";
import { changesBetween, ordersOfProblem, viewPlan } from "../../domain/stages/plan-view.js";
import { replayRequest } from "../../domain/stages/record.js";
import { costsSchema } from "../../domain/zones/settings.js";
import { parseInput } from "../../platform/errors.js";
import { numberBetween } from "../../platform/validation.js";
import type { StageRow } from "../../store/stages/find-stages.js";
import { loadRecord, type DecompressedRecord } from "../../store/stages/loaders.js";
import type { Services } from "../context.js";

export const DEFAULT_SECONDS = 2;
export const MAX_SECONDS = 10;

interface WhatIfInput {
  algorithm?: Algorithm | null;
  weights?: { [Name in keyof Costs]?: number | null } | null;
  seconds?: number | null;
}

const inputSchema = z.object({ weights: costsSchema, seconds: numberBetween(0.01, MAX_SECONDS).nullish() });

export async function whatIf(services: Services, stage: StageRow, input: WhatIfInput) {
  const record = await loadRecord(services, stage);
  const newWeights = Object.entries(input.weights ?? {}).filter(([, weight]) => weight != null);
  const given = {
    seconds: input.seconds,
    weights: { ...record.settings.costs, ...Object.fromEntries(newWeights) },
  };
  const changed = parseInput(inputSchema, given, "input");
  const request = alteredRequest(record, stage.solverFallback === null, { ...input, ...changed });
  const { plan, seconds } = await services.whatIfPool.solve(request);

  const weights = { stage: record.settings.costs, new: changed.weights };
  const recorded = {
    ...outcomeOf(stage, record.request, record.result.plan, weights),
    weights: weights.stage,
    solveSeconds: stage.solveSeconds,
  };
  const alternative = {
    ...outcomeOf(stage, request, plan, weights),
    weights: weights.new,
    solveSeconds: seconds,
  };
  return { recorded, alternative, changes: changesBetween(recorded.plan.orders, alternative.plan.orders) };
}

/** A stage may plan with only a share of a zone's weight, as it does for waiting. New weights get the same share. */
function planningWeights({ settings, request }: DecompressedRecord, weights: Costs): Costs {
  const planned = { ...weights };
  for (const name of Object.keys(weights) as (keyof Costs)[]) {
    const ofZone = settings.costs[name];
    if (ofZone > 0) planned[name] = request.problem.costs[name] * (weights[name] / ofZone);
  }
  // The price of riding is added to the distance weight, and follows the weight of delivery time.
  const ridingPerKm = request.problem.costs.perKm - settings.costs.perKm;
  const scale = ridingPerKm > 0 ? weights.perDeliveryMinute / settings.costs.perDeliveryMinute : 0;
  planned.perKm =
    request.problem.costs.perKm + (weights.perKm - settings.costs.perKm) + (scale - 1) * ridingPerKm;
  return planned;
}

function alteredRequest(
  record: DecompressedRecord,
  solverAnswered: boolean,
  input: WhatIfInput & { weights: Costs },
): SolveRequest {
  const { request } = record;
  const { seconds, weights } = input;
  const problem = { ...request.problem, costs: planningWeights(record, weights) };
  const algorithm = input.algorithm ?? request.algorithm;
  const budget = { seconds: seconds ?? DEFAULT_SECONDS };

  if (algorithm !== request.algorithm)
    return { ...request, problem, algorithm, budget, parameters: {}, threads: 1 };
  const repeatable = seconds == null && solverAnswered && stageFits(record);
  return repeatable ? { ...replayRequest(record), problem } : { ...request, problem, budget, threads: 1 };
}

/** Whether doing the recorded work again keeps within the time that a what-if may take. */
const stageFits = ({ request }: DecompressedRecord) => (request.budget.seconds ?? 0) <= MAX_SECONDS;

function outcomeOf(
  stage: StageRow,
  { problem, algorithm }: SolveRequest,
  plan: Plan,
  weights: { stage: Costs; new: Costs },
) {
  const { cost, totals, schedules } = evaluatePlan({ ...problem, costs: weights.stage }, plan);
  const riders = byId(problem.riders);
  const routes = schedules.map(({ rider, stops }) => ({ rider, from: riders.get(rider)!.at, stops }));
  return {
    algorithm,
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
