import type { DispatchSettings } from "#dispatch";
import type { Point, Stop, Unassigned } from "#model";
import type { SolveRequest, SolveResult } from "#solvers";

export const RECORD_FORMAT_VERSION = 1;

/** What the solver was asked and what it answered. Times are minutes after the stage's `startedAt`. */
export interface StageSolve {
  /** Without a travel table: the request's problem has it. */
  settings: DispatchSettings;
  request: SolveRequest;
  /** The insertion plan, with no work, if the stage has a `solverFallback`. */
  result: SolveResult;
}

/** What riders were given, once the plan was reconciled with whatever happened while it was being solved. */
export interface StagePublished {
  /** Every open order. The problem's differ: it begins after the stops that riders are already bound to. */
  orders: PublishedOrder[];
  routes: PublishedRoute[];
  unassigned: Unassigned[];
}

export interface PublishedOrder {
  id: string;
  merchant: string;
  from: Point;
  to: Point;
  /** Minutes after the stage's `startedAt`. */
  dueAt: number;
  carried: boolean;
}

export interface PublishedRoute {
  rider: string;
  /** Where the rider was. */
  from: Point;
  /** Times are minutes after the stage's `startedAt`. */
  stops: (Stop & { at: Point; arriveAt: number; doneAt: number; waitMinutes: number; meters: number })[];
}

export interface Solved {
  result: SolveResult;
  seconds: number;
  /** Why the result is an insertion plan, and not the solver's. */
  fallback: string | null;
}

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
