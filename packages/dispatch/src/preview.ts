import {
  costTerms,
  ProblemIndex,
  routeViolations,
  scheduleRoute,
  sumTotals,
  type CostTerms,
  type Route,
  type Schedule,
  type Stop,
  type Violation,
} from "#model";
import { placementsOf } from "#solvers";
import { expectedTimes, timingIndex } from "./directions.js";
import { buildProblem } from "./build-problem.js";
import { etaOf } from "./eta/route-etas.js";
import { progressOf } from "./rider-progress.js";
import type { RiderState, ZoneState } from "./state.js";
import { ZoneView } from "./zone-view.js";

export interface RoutesEvaluation {
  cost: CostTerms;
  schedules: Schedule[];
  /** Of the replaced routes. A person may choose a rider who is stale or has declined, but not one who lacks a tag. */
  violations: Violation[];
}

/** Times and costs the current routes, with some riders' routes replaced, in the state's own time. */
export function evaluateRoutes(state: ZoneState, replacements: Route[] = []): RoutesEvaluation {
  const view = new ZoneView(state);
  const replaced = new Map(replacements.map(({ rider, stops }) => [rider, stops]));
  const fleet = state.riders.map((rider) => {
    const stops = replaced.get(rider.id);
    if (!stops) return progressOf(view, rider);
    const keepsLeg = rider.leg && {
      ...rider.leg,
      orders: rider.leg.orders.filter((id) => stops.some((stop) => stop.order === id)),
    };
    return { ...progressOf(view, { ...rider, leg: keepsLeg }), stops };
  });
  const index = timingIndex(view, fleet);
  const violations = replacements
    .flatMap((route) => routeViolations(index, route))
    .filter(({ rule }) => rule !== "rider");

  const schedules = fleet
    .filter(({ stops }) => stops.length > 0 && stops.every((stop) => index.orders.has(stop.order)))
    .map((progress) => {
      const schedule = scheduleRoute(index, { rider: progress.rider.id, stops: progress.stops });
      return { ...schedule, stops: expectedTimes(view, progress, schedule.stops) };
    });
  const cost = costTerms(index.problem.costs, sumTotals(schedules.map(({ totals }) => totals)));
  return { cost, schedules, violations };
}

export interface Offer {
  rider: string;
  /** The rider's whole route with the order in it. */
  stops: Stop[];
  /** Over the same routes without the order. */
  addedCost: number;
  deliveredAt: number;
  /** What its customer would be told. */
  eta: number;
}

/**
 * The best place for an order, not yet picked up, in each rider's route, cheapest first.
 * With `rider`, just that rider's, even if they would not be offered the order.
 */
export function offersFor(
  state: ZoneState,
  orderId: string,
  options: { limit?: number; rider?: string } = {},
): Offer[] {
  const orders = state.orders.map((order) =>
    order.id === orderId ? { ...order, pinnedTo: options.rider } : order,
  );
  const riders = state.riders.map((rider) => without(rider, orderId));
  const view = new ZoneView({ ...state, orders, riders });
  const { problem, routes, fleet } = buildProblem(view);
  const index = new ProblemIndex(problem);

  return placementsOf(problem, routes, orderId)
    .slice(0, options.limit)
    .map(({ rider, stops, addedCost }) => {
      const [pickupAt, deliveredAt] = scheduleRoute(index, { rider, stops })
        .stops.filter((stop) => stop.order === orderId)
        .map((stop) => state.now + stop.doneAt) as [number, number];
      const progress = fleet.find((one) => one.rider.id === rider)!;
      return {
        rider,
        stops: [...progress.stops.slice(0, progress.fixed), ...stops],
        addedCost,
        deliveredAt,
        eta: etaOf(view, view.orders.get(orderId)!, "planned", pickupAt, deliveredAt).at,
      };
    });
}

/** The rider as if the order had never been theirs, but still bound for the same place. */
function without(rider: RiderState, order: string): RiderState {
  const others = (stops: Stop[]) => stops.filter((stop) => stop.order !== order);
  let leg = rider.leg && { ...rider.leg, orders: rider.leg.orders.filter((id) => id !== order) };
  if (leg?.kind === "pickup" && leg.orders.length === 0 && !leg.arrived) leg = { ...leg, kind: "move" };
  return {
    ...rider,
    leg,
    route: others(rider.route),
    lockedStops: rider.lockedStops && others(rider.lockedStops),
  };
}
