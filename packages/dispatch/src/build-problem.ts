import { ProblemIndex, scheduleRoute, type Order, type Problem, type Rider, type Route } from "#model";
import { POLICY } from "./policy.js";
import { progressOf, type RiderProgress } from "./rider-progress.js";
import type { ZoneView } from "./zone-view.js";

/** The part of a zone's future that a stage may change, as a problem whose time 0 is now. */
export interface StageProblem {
  problem: Problem;
  /** The current routes, less their fixed stops. */
  routes: Route[];
  /** Every rider's progress. Their fixed stops come before the problem's routes begin. */
  fleet: RiderProgress[];
}

/** Each rider starts where their fixed stops end, with what they will have in the bag by then. */
export function buildProblem(view: ZoneView): StageProblem {
  const { now } = view.state;
  const fleet = view.state.riders.map((rider) => progressOf(view, rider));
  const lastShiftEnd = view.state.riders.reduce(
    (last, { closed, shiftEnd = Infinity }) => (closed ? last : Math.max(last, shiftEnd)),
    -Infinity,
  );
  const orders = view.state.orders.map((order) => {
    const planned = view.modelOrder(order, POLICY.planningChance);
    const mayBeReadyInTime =
      planned.readyAt > lastShiftEnd && view.collectableBy(order, POLICY.shiftEndChance) <= lastShiftEnd;
    return mayBeReadyInTime ? { ...planned, readyAt: lastShiftEnd } : planned;
  });
  const busy = fleet.filter(({ fixed }) => fixed > 0).map(({ start }) => start);
  const index = new ProblemIndex(view.problemOf(busy, orders));
  const starts = fleet.map((progress) => afterFixedStops(index, progress));

  const delivered = new Set<string>();
  for (const { rider, stops, fixed, committed } of fleet) {
    for (const id of committed) index.order(id).pinnedTo = rider.id;
    for (const stop of stops.slice(0, fixed)) {
      if (stop.kind === "dropoff") delivered.add(stop.order);
      else index.order(stop.order).carriedBy = rider.id;
    }
  }

  const fromNow = (time: number) => Math.round((time - now) * 1000) / 1000;
  const riders = starts.map((start) => {
    const rider = { ...start };
    rider.freeAt = fromNow(start.freeAt);
    if (start.shiftEnd !== undefined) rider.shiftEnd = fromNow(start.shiftEnd);
    return rider;
  });
  const hasQueue = view.state.orders.some(({ queued }) => queued);
  const open = orders
    .filter((order) => !delivered.has(order.id))
    .map((order) => stageOrder(view, order, fromNow, hasQueue));
  return {
    problem: view.problemOf(riders, open),
    routes: fleet
      .filter(({ stops, fixed }) => stops.length > fixed)
      .map(({ rider, stops, fixed }) => ({ rider: rider.id, stops: stops.slice(fixed) })),
    fleet,
  };
}

/** Also notes when each fixed pickup is made, on the orders whose time in the bag is limited. */
function afterFixedStops(index: ProblemIndex, { start, stops, fixed }: RiderProgress): Rider {
  if (fixed === 0) return start;
  const timed = scheduleRoute(index, { rider: start.id, stops: stops.slice(0, fixed) }).stops;
  for (const { order: id, kind, doneAt } of timed) {
    const order = index.order(id);
    if (kind === "pickup" && order.maxBagMinutes !== undefined) order.pickedUpAt = doneAt;
  }
  const last = timed.at(-1)!;
  const { pickupMinutes, dropoffMinutes } = index.problem.service;
  return last.kind === "pickup"
    ? {
        ...start,
        at: last.at,
        freeAt: last.doneAt + pickupMinutes / 2,
        visiting: index.order(last.order).merchant,
      }
    : { ...start, at: last.at, freeAt: last.doneAt + dropoffMinutes / 2, visiting: undefined };
}

function stageOrder(
  view: ZoneView,
  order: Order,
  fromNow: (time: number) => number,
  hasQueue: boolean,
): Order {
  const { carriedBy, pinnedTo, declinedBy, deliverFrom, pickedUpAt } = order;
  const dueAt = fromNow(order.dueAt - (hasQueue ? POLICY.queueSpareMinutes : 0));
  const refuseAt = fromNow(order.refuseAt);
  return {
    ...order,
    placedAt: fromNow(order.placedAt),
    readyAt: fromNow(order.readyAt),
    deliverFrom: deliverFrom === undefined ? undefined : fromNow(deliverFrom),
    pickedUpAt: pickedUpAt === undefined ? undefined : fromNow(pickedUpAt),
    // Past its refusal time the penalty stops growing, and the order could be put off for ever. So it falls due again.
    ...(refuseAt < 0 ? { dueAt: 0, refuseAt: Math.max(1, refuseAt - dueAt) } : { dueAt, refuseAt }),
    urgency: urgencyOf(view, order, hasQueue),
    pinnedTo: carriedBy === undefined ? pinnedTo : undefined,
    declinedBy: declinedBy?.length ? declinedBy : undefined,
  };
}

/**
 * With every minute worth the same, a long trip would give way to each short one that came in. So a minute counts for
 * more, the longer an order has been overdue. A queue's promises are kept only if nobody jumps it, so they count too.
 */
function urgencyOf(view: ZoneView, order: Order, hasQueue: boolean): number | undefined {
  const { now, settings } = view.state;
  const { perDeliveryMinute, overtime } = settings.costs;
  const overdue = Math.max(0, now - order.dueAt - POLICY.urgentAfterMinutes);
  const weight = overdue / POLICY.urgencyMinutes + (hasQueue ? POLICY.queueLateWeight : 0);
  if (weight === 0 || overtime === 0 || perDeliveryMinute === 0) return undefined;
  return Math.round((1000 * weight * perDeliveryMinute) / overtime) / 1000;
}
