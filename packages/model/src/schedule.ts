import {
  addDelivery,
  costTerms,
  emptyTotals,
  sumTotals,
  TIME_TOLERANCE,
  type CostTerms,
  type Totals,
} from "./cost.js";
import type { Plan, Route, Stop } from "./plan.js";
import type { Point } from "./point.js";
import { ProblemIndex } from "./problem-index.js";
import { sizeOf, type Order, type Problem } from "./problem.js";
import { riderRide } from "./travel.js";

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
  /** Set only on a drop-off that comes after the order's `maxBagMinutes`: by how many minutes. */
  overBagMinutes?: number;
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
      const ride = riderRide(index.ride, rider, at, to);
      leaveAt = doneAt + walkOut;
      arriveAt = leaveAt + ride.minutes;
      walkOut = (isPickup ? service.pickupMinutes : service.dropoffMinutes) / 2;
      doneAt = arriveAt + walkOut;
      meters = ride.meters;
      at = to;
    }
    const notBefore = isPickup ? order.readyAt : (order.deliverFrom ?? -Infinity);
    const waitMinutes = Math.max(0, notBefore - doneAt);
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
  if (rider.returnsTo !== undefined && stops.length > 0) {
    const { meters } = riderRide(index.ride, rider, at, index.merchant(rider.returnsTo).at);
    // A lack of a road back does not stand in the way of a delivery.
    if (meters < Infinity) totals.km += meters / 1000;
  }
  totals.overBag = flagBagTimes(index.orders, stops);
  return { rider: rider.id, stops, totals };
}

/**
 * Sets or clears `overBagMinutes` on a route's drop-offs. Returns how many are over their limit although they do not
 * come straight after their pickup or first in the route.
 */
export function flagBagTimes(
  orders: ReadonlyMap<string, Pick<Order, "maxBagMinutes" | "pickedUpAt">>,
  stops: TimedStop[],
): number {
  let indirect = 0;
  stops.forEach((stop, i) => {
    const order = orders.get(stop.order);
    if (stop.kind === "pickup" || order?.maxBagMinutes === undefined) return;
    const pickup = stops.find((other) => other.order === stop.order && other.kind === "pickup");
    const over = stop.doneAt - (pickup?.doneAt ?? order.pickedUpAt ?? Infinity) - order.maxBagMinutes;
    if (over > TIME_TOLERANCE && over < Infinity) {
      stop.overBagMinutes = over;
      if (i > 0 && stops[i - 1] !== pickup) indirect++;
    } else {
      delete stop.overBagMinutes;
    }
  });
  return indirect;
}

/** Times and costs a plan. `findViolations` says whether it keeps the hard rules. */
export function evaluatePlan(problem: Problem, plan: Pick<Plan, "routes">): Evaluation {
  const index = new ProblemIndex(problem);
  const schedules = plan.routes.map((route) => scheduleRoute(index, route));
  const totals = sumTotals(schedules.map((schedule) => schedule.totals));
  return { cost: costTerms(problem.costs, totals), totals, schedules };
}
