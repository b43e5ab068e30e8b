import type { SolveRequest } from "#solvers";
import type { StageSolve } from "./record.js";

/** The request that gives the recorded plan again: the work that was done stands in for the budget. */
export function replayRequest({ request, result }: StageSolve): SolveRequest {
  return { ...request, budget: { work: result.work } };
}

/**
 * A file for `tiffin solve`. Where the solver gave no answer there is no work to repeat, so the file holds the
 * request as it was made, which is what it takes to look into the failure.
 */
export function problemFile(record: StageSolve, solverAnswered: boolean): string {
  const { problem, ...solve } = solverAnswered ? replayRequest(record) : record.request;
  return JSON.stringify({ ...problem, solve });
}
