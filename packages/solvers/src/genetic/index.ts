import { evaluatePlan, Random, type Problem } from "#model";
import { WorkBudget } from "../work-budget.js";
import { Instance } from "../instance.js";
import { insertionPlan } from "../lns/construct.js";
import { CLUSTERING, EVOLUTION, withDefaults } from "../parameters.js";
import type { SolveHooks, SolveRequest, SolveResult } from "../solver.js";
import { stageIterations } from "../stage-iterations.js";
import { Decoder, type Score } from "./decoder.js";
import { byScore, Evolution } from "./evolution.js";
import { clusteredChromosome, randomChromosome } from "./first-population.js";

/**
 * The paper's Algorithms 1 to 3. An iteration is a generation. As in the paper, each stage starts afresh:
 * the warm start is not used.
 */
export function solveGenetic(request: SolveRequest, hooks: SolveHooks): SolveResult {
  const { algorithm, problem } = request;
  const iterations = stageIterations("ga", problem.orders.length);
  const workBudget = new WorkBudget(request.budget, hooks, { iterations });
  const options = withDefaults({ ...CLUSTERING, ...EVOLUTION }, request.parameters);
  const random = new Random(request.seed);
  const instance = new Instance(algorithm === "cluster-ga-no-prep" ? withoutPrepTimes(problem) : problem);
  const decoder = new Decoder(instance);
  const evolution = new Evolution(decoder, options, random);

  const bestPlan = () => instance.planOf(decoder.decode(evolution.population[0]!.chromosome).sequences);
  let reported: Score | undefined;
  const reportBest = () => {
    const best = evolution.population[0]!;
    if (!hooks.onImprove || (reported && byScore(best, reported) >= 0)) return;
    reported = best;
    const cost = instance.problem === problem ? best.cost : evaluatePlan(problem, bestPlan()).cost.total;
    hooks.onImprove(cost, workBudget.elapsed());
  };

  const initialWork = workBudget.next(options.population - 1);
  do {
    evolution.addInitial(
      algorithm === "ga" ? randomChromosome(decoder, random) : clusteredChromosome(decoder, options, random),
    );
    reportBest();
  } while (initialWork.take());

  const canEvolve = problem.orders.length > 0 && problem.riders.length > 0;
  const generations = workBudget.next(canEvolve ? workBudget.iterations : 0);
  while (generations.take()) {
    evolution.nextGeneration();
    reportBest();
  }

  // An order that no chromosome placed may still fit, and a plan that ignores prep times may outlast a shift.
  const plan = bestPlan();
  const needsRepair = plan.unassigned.length > 0 || instance.problem !== problem;
  return { plan: needsRepair ? insertionPlan(problem, plan.routes) : plan, work: workBudget.work() };
}

function withoutPrepTimes(problem: Problem): Problem {
  const orders = problem.orders.map((order) => ({
    ...order,
    readyAt: Math.min(order.readyAt, order.placedAt),
  }));
  return { ...problem, orders };
}
