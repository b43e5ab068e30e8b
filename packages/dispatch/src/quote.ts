import {
  evaluatePlan,
  ProblemIndex,
  scheduleRoute,
  whyUnassigned,
  type Problem,
  type Route,
  type UnassignedReason,
} from "#model";
import { insertionPlan, placementsOf } from "#solvers";
import { buildProblem } from "./build-problem.js";
import { etaOf } from "./eta/route-etas.js";
import type { OrderState, ZoneState } from "./state.js";
import { ZoneView } from "./zone-view.js";

/** An order that has not been placed. Its merchant must be in the zone's state. */
export type QuoteRequest = Pick<
  OrderState,
  "merchant" | "to" | "size" | "deliverFrom" | "maxBagMinutes" | "needs" | "quote" | "kitchenLoad"
>;

/** Times are in the state's own minutes. `km` is the direct ride from the merchant to the customer. */
export type DeliveryQuote =
  | {
      servable: true;
      pickupAt: number;
      eta: number;
      etaLow: number;
      etaHigh: number;
      km: number;
      overBagMinutes?: number;
    }
  | { servable: false; reason: UnassignedReason };

/** A due time that is never reached. It is finite because problems are JSON. */
const NEVER_MINUTES = 1e6;
/** The cost of making an accepted order late: more than any other choice can cost. */
const BROKEN_PROMISE = 1e7;

/**
 * When the fleet, as loaded now, would collect and deliver one more order. Orders that have no rider yet are given one
 * first, and the new order may make none late, or later if it is late already. So quotes lengthen with the backlog.
 */
export function quoteDelivery(state: ZoneState, request: QuoteRequest): DeliveryQuote {
  return prepareQuotes(state)(request).quote;
}

/** Gives a quote, and the quoter for the zone as it would be once that order had been placed. */
export type Quoter = (request: QuoteRequest) => { quote: DeliveryQuote; next: Quoter };

/** Does the part of `quoteDelivery` that does not depend on the request, which is most of it, once for many quotes. */
export function prepareQuotes(state: ZoneState): Quoter {
  const { problem: staged, routes: current } = buildProblem(new ZoneView(state));
  // Without a weight on delivery time, the quote would be for the shortest ride, however late.
  const perDeliveryMinute = Math.max(1, staged.costs.perDeliveryMinute);
  const accepted = { ...staged, merchants: state.merchants, costs: { ...staged.costs, perDeliveryMinute } };
  const { routes } = insertionPlan(accepted, current);
  return quoterOf(state, withPromisesKept(accepted, routes), routes);
}

function quoterOf(state: ZoneState, base: Problem, routes: Route[]): Quoter {
  const { now } = state;
  const id = `\0quoted ${base.orders.length}`;
  return function quoter(request) {
    const never = now + NEVER_MINUTES;
    const order: OrderState = { ...request, id, placedAt: now, dueAt: never, refuseAt: never };
    const view = new ZoneView({ ...state, riders: [], orders: [order] });
    const quoted = buildProblem(view).problem.orders[0]!;
    const problem = { ...base, orders: [...base.orders, quoted] };
    const index = new ProblemIndex(problem);
    const [best] = placementsOf(problem, routes, id);
    if (!best) return { quote: { servable: false, reason: whyUnassigned(index, quoted) }, next: quoter };

    const [pickup, dropoff] = scheduleRoute(index, best).stops.filter((stop) => stop.order === id);
    const pickupAt = now + pickup!.doneAt;
    const eta = etaOf(view, order, "planned", pickupAt, now + dropoff!.doneAt);
    const promised = { ...quoted, dueAt: eta.at - now, refuseAt: eta.at - now };
    return {
      quote: {
        servable: true,
        pickupAt,
        eta: eta.at,
        etaLow: eta.low,
        etaHigh: eta.high,
        km: view.ride(pickup!.at, order.to).meters / 1000,
        overBagMinutes: dropoff!.overBagMinutes,
      },
      next: quoterOf(state, { ...base, orders: [...base.orders, promised] }, [
        ...routes.filter(({ rider }) => rider !== best.rider),
        best,
      ]),
    };
  };
}

/** The problem with a prohibitive cost on delivering any order after both its due time and its planned time. */
function withPromisesKept(problem: Problem, routes: Route[]): Problem {
  const plannedAt = new Map<string, number>();
  for (const { stops } of evaluatePlan(problem, { routes }).schedules) {
    for (const { order, doneAt } of stops) plannedAt.set(order, doneAt);
  }
  const orders = problem.orders.map((order) => {
    const latest = Math.max(order.dueAt, plannedAt.get(order.id) ?? -Infinity);
    return { ...order, dueAt: latest, refuseAt: latest, urgency: undefined };
  });
  return {
    ...problem,
    orders,
    costs: { ...problem.costs, overtime: BROKEN_PROMISE, refusal: 1 },
  };
}
