import { mixSeeds, type Plan, type Route } from "#model";
import { insertionPlan, stageIterations, type SolveRequest } from "#solvers";
import { directAll } from "./directions.js";
import { buildProblem, type StageProblem } from "./build-problem.js";
import { moveIdleRiders } from "./idle-moves.js";
import { movesIdleRiders, POLICY } from "./policy.js";
import type { DispatchSettings } from "./settings.js";
import { progressOf } from "./rider-progress.js";
import type { Dispatch, ZoneState } from "./state.js";
import { revertMinorSwaps } from "./minor-swaps.js";
import { ZoneView } from "./zone-view.js";

export function stageSeed(zoneSeed: number, stageNumber: number): number {
  return mixSeeds(zoneSeed, stageNumber);
}

/** The first half of a stage: what to solve. The problem's times are minutes from `state.now`. */
export function prepareStage(state: ZoneState, seed: number): SolveRequest {
  return requestFor(state, buildProblem(new ZoneView(state)), seed);
}

/** Both halves, for a zone that stands still while it is solved. They then share the work of reading it. */
export function beginStage(state: ZoneState, seed: number) {
  const view = new ZoneView(state);
  const staged = buildProblem(view);
  const request = requestFor(state, staged, seed);
  // The default solver already puts every order in that can be, so its plan needs no repair.
  const repaired = (plan: Plan) =>
    request.algorithm === "lns" ? plan : insertionPlan(staged.problem, plan.routes);
  return { request, conclude: (plan: Plan) => dispatchPlan(view, staged, repaired(plan)) };
}

function requestFor(state: ZoneState, { problem, routes }: StageProblem, seed: number): SolveRequest {
  const { settings } = state;
  return {
    algorithm: settings.algorithm,
    problem,
    warmStart: routes,
    seed,
    budget: {
      iterations: iterationsFor(settings, problem.orders.length, routes),
      seconds: settings.solveSeconds,
    },
    threads: 1,
    parameters: {
      ...settings.parameters,
      ...(isPeak(settings, state.minuteOfDay) && settings.peakParameters),
    },
  };
}

/**
 * The second half: fits the plan to the zone as it is now, which may have moved on during the solve, and directs the riders.
 * Whatever of the plan still holds is kept, and orders that it lost or never saw are inserted.
 */
export function concludeStage(state: ZoneState, plan: Plan): Dispatch {
  const view = new ZoneView(state);
  const staged = buildProblem(view);
  return dispatchPlan(view, staged, insertionPlan(staged.problem, plan.routes));
}

function dispatchPlan(
  view: ZoneView,
  { problem, routes, fleet: before }: StageProblem,
  plan: Plan,
): Dispatch {
  const { state } = view;
  const planned = new Map(
    revertMinorSwaps(problem, routes, plan.routes).map(({ rider, stops }) => [rider, stops]),
  );
  const fleet = before.map((progress) => {
    const { rider, stops, fixed } = progress;
    const free = planned.get(rider.id) ?? [];
    if (free.length === 0 && stops.length === fixed) return progress;
    return progressOf(view, { ...rider, route: [...stops.slice(0, fixed), ...free] });
  });
  const directions = directAll(view, fleet, true);

  // An order that is committed stays in its rider's route even if the plan has no place for it.
  const routed = new Set(fleet.flatMap(({ stops }) => stops.map((stop) => stop.order)));
  return {
    directions: movesIdleRiders(state.settings) ? moveIdleRiders(view, directions) : directions,
    unassigned: plan.unassigned.filter(({ order }) => !routed.has(order)),
  };
}

/** A fixed amount of work, so that a stage gives the same plan on any machine that is fast enough. */
function iterationsFor({ algorithm }: DispatchSettings, orders: number, routes: Route[]): number {
  if (algorithm === "soonest") return 0;
  if (algorithm !== "lns") return stageIterations(algorithm, orders);
  const routed = routes.flatMap(({ stops }) => stops.filter((stop) => stop.kind === "dropoff")).length;
  const counted = orders - Math.max(0, routed - POLICY.maxRoutedOrders);
  return POLICY.minIterations + POLICY.iterationsPerOrder * counted;
}

function isPeak({ peakHours }: DispatchSettings, minute: number): boolean {
  return peakHours.some(({ from, to }) =>
    from <= to ? minute >= from && minute < to : minute >= from || minute < to,
  );
}
