import { Random } from "#model";
import { WorkBudget } from "../work-budget.js";
import { Instance } from "../instance.js";
import { insertionPlan } from "../lns/construct.js";
import { COOLING, withDefaults } from "../parameters.js";
import type { SolveHooks, SolveRequest, SolveResult } from "../solver.js";
import { stageIterations } from "../stage-iterations.js";
import { Annealer } from "./annealer.js";

const SLOTS = 40;
const OPENING_SLOTS = 3;
/** With this much work, the temperatures are the parameters' own. */
const USUAL_MOVES_PER_ORDER = 5000;
const MAX_TEMPERATURE_SCALE = 2;

/** The paper's Algorithm 5, from the greedy plan. An iteration is one move tried. */
export function solveAnnealing(request: SolveRequest, hooks: SolveHooks): SolveResult {
  const { problem } = request;
  const fallback = { iterations: stageIterations("annealing", problem.orders.length) };
  const workBudget = new WorkBudget(request.budget, hooks, fallback);
  const instance = new Instance(problem);
  const annealer = new Annealer(
    instance,
    instance.sequencesOf(insertionPlan(problem, request.warmStart).routes),
    withDefaults(COOLING, request.parameters),
    new Random(request.seed),
    (cost) => hooks.onImprove?.(cost, workBudget.elapsed()),
  );

  const { iterations } = workBudget;
  /** Walks at one temperature through the part of the budget between two of its slots. */
  const walk = (from: number, to: number, temperature: number): number => {
    const movesBefore = (slot: number) => Math.floor((iterations * slot) / SLOTS);
    const moves =
      iterations === Infinity
        ? workBudget.next(Infinity, { timeShare: to / SLOTS, stride: 64 })
        : workBudget.next(movesBefore(to) - movesBefore(from), { stride: 64 });
    while (moves.take()) annealer.step(temperature);
    return moves.used;
  };

  if (problem.orders.length > 0) {
    // An opening descent measures the speed. With few moves for each order, there is no time to recover from a high temperature.
    const movesPerOrder = (walk(0, OPENING_SLOTS, 0) * SLOTS) / OPENING_SLOTS / problem.orders.length;
    const temperatureScale = Math.min(
      MAX_TEMPERATURE_SCALE,
      Math.sqrt(movesPerOrder / USUAL_MOVES_PER_ORDER),
    );
    for (let slot = OPENING_SLOTS; slot < SLOTS - 1; slot++) {
      walk(
        slot,
        slot + 1,
        temperatureScale * annealer.temperatureAt((slot - OPENING_SLOTS) / (SLOTS - 2 - OPENING_SLOTS)),
      );
    }
    walk(SLOTS - 1, SLOTS, 0);
  }

  // The search may have made room for an order that did not fit at first.
  const plan = instance.planOf(annealer.best);
  return {
    plan: plan.unassigned.length > 0 ? insertionPlan(problem, plan.routes) : plan,
    work: workBudget.work(),
  };
}
