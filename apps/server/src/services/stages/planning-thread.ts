import { concludeStage, offersFor, prepareStage, type Dispatch, type Offer } from "#dispatch";
import type { Plan } from "#model";
import { insertionPlan, solve as solveRequest, type SolveRequest } from "#solvers";
import { withForecast, type SerializableState } from "../../domain/zones/serializable-state.js";
import { lowerThreadPriority } from "../../platform/jobs/thread.js";

lowerThreadPriority(8);

export function prepare({ state, seed }: { state: SerializableState; seed: number }): SolveRequest {
  return prepareStage(withForecast(state), seed);
}

export function solve(request: SolveRequest) {
  return solveRequest(request);
}

export function insert({ problem, warmStart }: SolveRequest): Plan {
  return insertionPlan(problem, warmStart);
}

export function conclude({ state, plan }: { state: SerializableState; plan: Plan }): Dispatch {
  return concludeStage(withForecast(state), plan);
}

/** Every rider's offer, cheapest first, with that of the order's own rider even if they would not be offered it now. */
export function offers(task: { state: SerializableState; orderId: string; riderId: string | null }): Offer[] {
  const { orderId, riderId } = task;
  const state = withForecast(task.state);
  const all = offersFor(state, orderId);
  if (!riderId || all.some(({ rider }) => rider === riderId)) return all;
  return [...all, ...offersFor(state, orderId, { rider: riderId })].sort((a, b) => a.addedCost - b.addedCost);
}

export { riderOptions } from "../../domain/stages/rider-options.js";

export default solve;
