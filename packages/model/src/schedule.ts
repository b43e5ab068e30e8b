import { addDelivery, costTerms, emptyTotals, sumTotals, type CostTerms, type Totals } from "./cost.js";
import type { Plan, Route, Stop } from "./plan.js";
import type { Point } from "./point.js";
import { ProblemIndex } from "./problem-index.js";
import { sizeOf, type Problem } from "./problem.js";

export interface TimedStop extends Stop {
  at: Point;
  /** When the rider can set out for this stop. */
  leaveAt: number;
  arriveAt: number;
  /** The pickup or delivery time. */
  doneAt: number;
  waitMinutes: number;
  meters: number;
  /** The load in the bag after this stop. */
  load: number;
  /** A pickup in the same visit as the one before it. It shares that visit's `leaveAt` and `arriveAt`. */
  joinsVisit: boolean;
}

export interface Schedule {
  rider: string;
  stops: TimedStop[];
  totals: Totals;
}

export interface Evaluation {
  cost: CostTerms;
  totals: Totals;
  schedules: Schedule[];
}

/** The timing rule. Every faster version of it in the solvers is tested against this one. */
export function scheduleRoute(index: ProblemIndex, route: Route): Schedule {
  const { service, costs } = index.problem;
  const rider = index.rider(route.rider);
  const totals = emptyTotals();
  let { at, visiting } = rider;
  let walkOut = visiting === undefined ? 0 : service.pickupMinutes / 2;
  let doneAt = rider.freeAt - walkOut;
  let leaveAt = doneAt;
  let arriveAt = doneAt;
  let load = index.bagOf(rider.id).reduce((sum, order) => sum + sizeOf(order), 0);

  const stops = route.stops.map((stop): TimedStop => {
    const order = index.order(stop.order);
    const isPickup = stop.kind === "pickup";
    const joinsVisit = isPickup && visiting === order.merchant;
    let meters = 0;
    if (!joinsVisit) {
      const to = isPickup ? index.merchant(order.merchant).at : order.to;
      const ride = index.ride(at, to, rider.metersPerMinute);
      leaveAt = doneAt + walkOut;
      arriveAt = leaveAt + ride.minutes;
      walkOut = (isPickup ? service.pickupMinutes : service.dropoffMinutes) / 2;
      doneAt = arriveAt + walkOut;
      meters = ride.meters;
      at = to;
    }
    const waitMinutes = isPickup ? Math.max(0, order.readyAt - doneAt) : 0;
    doneAt += waitMinutes;
    load += isPickup ? sizeOf(order) : -sizeOf(order);
    visiting = isPickup ? order.merchant : undefined;
    totals.km += meters / 1000;
    totals.waitMinutes += waitMinutes;
    if (!isPickup) addDelivery(totals, order, doneAt, costs.refusal);
    return {
      order: order.id,
      kind: stop.kind,
      at,
      leaveAt,
      arriveAt,
      doneAt,
      waitMinutes,
      meters,
      load,
      joinsVisit,
    };
  });
  return { rider: rider.id, stops, totals };
}

/** Times and costs a plan. `findViolations` says whether it keeps the hard rules. */
export function evaluatePlan(problem: Problem, plan: Pick<Plan, "routes">): Evaluation {
  const index = new ProblemIndex(problem);
  const schedules = plan.routes.map((route) => scheduleRoute(index, route));
  const totals = sumTotals(schedules.map((schedule) => schedule.totals));
  return { cost: costTerms(problem.costs, totals), totals, schedules };
}
