import { ProblemIndex, scheduleRoute, whyUnassigned, type Problem, type UnassignedReason } from "#model";
import { insertionPlan, placementsOf } from "#solvers";
import { buildProblem } from "./build-problem.js";
import { etaOf } from "./eta/route-etas.js";
import { likeliest, tourOf, type Tour } from "./quote-tours.js";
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
  | {
      servable: false;
      reason: UnassignedReason;
      /** For `shift-ends`: when it would come if the riders stayed on. */
      etaPastShifts?: number;
    };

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
  const index = new ProblemIndex(accepted);
  const routeOf = new Map(routes.map((route) => [route.rider, route]));
  const tours = accepted.riders.map(({ id }) => tourOf(index, routeOf.get(id) ?? { rider: id, stops: [] }));
  const costs = { ...accepted.costs, overtime: BROKEN_PROMISE, refusal: 1 };
  let stayingOn: Quoter | undefined;
  const pastShifts: Quoter = (request) => {
    stayingOn ??= prepareQuotes({
      ...state,
      riders: state.riders.map((rider) => ({ ...rider, shiftEnd: undefined })),
    });
    return stayingOn(request);
  };
  return quoterOf({ state, zone: { ...accepted, costs }, pastShifts }, tours, 0);
}

function quoterOf(
  prepared: { state: ZoneState; zone: Problem; pastShifts: Quoter },
  tours: Tour[],
  placed: number,
): Quoter {
  const { state, zone, pastShifts } = prepared;
  const { now } = state;
  const id = `\0quoted ${placed}`;
  return function quoter(request) {
    const never = now + NEVER_MINUTES;
    const order: OrderState = { ...request, id, placedAt: now, dueAt: never, refuseAt: never };
    const view = new ZoneView({ ...state, riders: [], orders: [order] });
    const quoted = buildProblem(view).problem.orders[0]!;
    const placeAmong = (some: Tour[]) => {
      const riders = some.map(({ rider }) => rider);
      const problem = { ...zone, riders, orders: [...some.flatMap(({ orders }) => orders), quoted] };
      const [best] = placementsOf(
        problem,
        some.map(({ route }) => route),
        id,
      );
      return best && { best, index: new ProblemIndex(problem) };
    };
    const found = placeAmong(likeliest(tours, quoted, view)) ?? placeAmong(tours);
    if (!found) {
      const reason = whyUnassigned(new ProblemIndex(zone), quoted);
      if (reason !== "shift-ends") return { quote: { servable: false, reason }, next: quoter };
      const { quote, next } = pastShifts(request);
      return {
        quote: { servable: false, reason, ...(quote.servable && { etaPastShifts: quote.eta }) },
        next: quoterOf({ ...prepared, pastShifts: next }, tours, placed),
      };
    }

    const { best, index } = found;
    const [pickup, dropoff] = scheduleRoute(index, best).stops.filter((stop) => stop.order === id);
    const pickupAt = now + pickup!.doneAt;
    const eta = etaOf(view, order, "planned", pickupAt, now + dropoff!.doneAt);
    quoted.dueAt = eta.at - now;
    const nextTours = tours.map((tour) => (tour.rider.id === best.rider ? tourOf(index, best) : tour));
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
      next: quoterOf(prepared, nextTours, placed + 1),
    };
  };
}
