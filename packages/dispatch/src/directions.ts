import {
  flagBagTimes,
  ProblemIndex,
  riderRide,
  scheduleRoute,
  type Merchant,
  type Stop,
  type TimedStop,
} from "#model";
import { addEtas } from "./eta/route-etas.js";
import { targetArrival } from "./target-arrival.js";
import { callBackTo } from "./own-drivers.js";
import { holdsRiders, POLICY } from "./policy.js";
import { progressOf, type RiderProgress } from "./rider-progress.js";
import type { Direction, Leg, RiderState, ZoneState } from "./state.js";
import { ZoneView } from "./zone-view.js";

/**
 * Carries on with the routes that riders have, without planning: times them afresh, ends legs that are over, and starts
 * those that are due. The state may hold just some riders, with their orders and those orders' and legs' merchants.
 */
export function directRiders(state: ZoneState): Direction[] {
  const view = new ZoneView(state);
  return directAll(
    view,
    state.riders.map((rider) => progressOf(view, rider)),
  );
}

/** `isStage` says that the routes have just been planned, with every rider in view. */
export function directAll(view: ZoneView, fleet: RiderProgress[], isStage = false): Direction[] {
  const updated = fleet.map((progress) => leaveIfDone(view, progress));
  const index = timingIndex(
    view,
    updated.filter(({ stops }) => stops.length > 0),
  );
  return updated.map((progress) => {
    const direction = direct(view, index, progress, isStage);
    const home = callBackTo(view, progress.rider, direction);
    const ridingBack = home && startMove(view, progress.rider, direction, home);
    if (ridingBack) return ridingBack;
    if (direction.route.length > 0) direction.route = addEtas(view, direction.route, direction.leg);
    return direction;
  });
}

/** The direction with a move to the merchant before it. Undefined if no road leads there. */
export function startMove(
  view: ZoneView,
  rider: RiderState,
  direction: Direction,
  to: Merchant,
): Direction | undefined {
  const leftAt = Math.max(view.state.now, direction.freeAt);
  const arriveAt = leftAt + riderRide(view.ride, rider, rider.at, to.at).minutes;
  if (arriveAt === Infinity || arriveAt === leftAt) return undefined;
  const leg: Leg = { kind: "move", merchant: to.id, orders: [], leftAt, arriveAt, arrived: false };
  return directAll(view, [progressOf(view, { ...rider, ...direction, leg })])[0];
}

/** These riders and all of the orders, in the zone's own time and with median ready times. */
export function timingIndex(view: ZoneView, fleet: RiderProgress[]): ProblemIndex {
  const speeds = new Map<string, number | undefined>();
  for (const { rider, stops } of fleet)
    for (const { order } of stops) speeds.set(order, rider.metersPerMinute);
  const orders = view.state.orders.map((order) => view.modelOrder(order, 0.5, speeds.get(order.id)));
  return new ProblemIndex(
    view.problemOf(
      fleet.map(({ start }) => start),
      orders,
    ),
  );
}

/** Ends a visit to a merchant once the route has nothing more to collect there. */
function leaveIfDone(view: ZoneView, progress: RiderProgress): RiderProgress {
  const { leg, stops, start, rider } = progress;
  if (leg?.kind !== "pickup" || !leg.arrived) return progress;
  const visit = firstVisit(view, stops);
  if (view.orders.get(visit[0] ?? "")?.merchant === leg.merchant) {
    const orders = leg.orders.filter((id) => visit.includes(id) || progress.committed.includes(id));
    return { ...progress, leg: { ...leg, orders } };
  }
  return {
    ...progress,
    leg: undefined,
    rider: { ...rider, freeAt: start.freeAt },
    start: { ...start, visiting: undefined },
  };
}

/** The orders of the pickups at one merchant that the route begins with. */
export function firstVisit(view: ZoneView, stops: readonly Stop[], from = 0): string[] {
  const merchantOf = (stop: Stop | undefined) =>
    stop?.kind === "pickup" && view.orders.get(stop.order)?.merchant;
  const merchant = merchantOf(stops[from]);
  let end = from;
  while (merchant && merchantOf(stops[end]) === merchant) end++;
  return stops.slice(from, end).map((stop) => stop.order);
}

function direct(view: ZoneView, index: ProblemIndex, progress: RiderProgress, isStage: boolean): Direction {
  const { rider, stops, leg, start } = progress;
  const { now } = view.state;
  const direction: Direction = { rider: rider.id, route: [], leg, freeAt: rider.freeAt };
  if (leg?.kind === "move") direction.wakeAt = leg.arriveAt;
  if (stops.length === 0) return direction;

  const timed = scheduleRoute(index, { rider: rider.id, stops }).stops;
  const route = expectedTimes(view, progress, timed);
  const [next] = route as [TimedStop];
  direction.route = route;
  // A driver who is riding back is told to collect food that is ready, once a stage has found nobody nearer.
  const isRidingBack =
    isStage &&
    view.orders.get(next.order)!.readyAt !== undefined &&
    leg?.kind === "move" &&
    leg.merchant === rider.returnsTo &&
    next.kind === "pickup" &&
    index.order(next.order).merchant === leg.merchant;
  if ((leg && !isRidingBack) || next.arriveAt === Infinity) return direction;
  const soonestStart = next.kind === "pickup" && !isRidingBack ? now : start.freeAt;
  if (next.leaveAt > soonestStart + POLICY.releaseTolerance) return { wakeAt: next.leaveAt, ...direction };

  const departure = {
    leftAt: isRidingBack ? Math.max(now, leg.leftAt) : start.freeAt,
    arriveAt: start.freeAt + next.arriveAt - next.leaveAt,
    arrived: false,
  };
  const nextLeg: Leg =
    next.kind === "pickup"
      ? {
          kind: "pickup",
          merchant: index.order(next.order).merchant,
          orders: firstVisit(view, stops),
          ...departure,
        }
      : { kind: "dropoff", orders: [next.order], ...departure };
  const onItsWay = expectedTimes(view, { ...progress, leg: nextLeg }, timed);
  return { rider: rider.id, route: onItsWay, leg: nextLeg, freeAt: rider.freeAt };
}

/**
 * Puts the leg's own times on the first visit. For later visits to merchants the rider is held, which turns waiting
 * there into waiting before they leave, and may delay the stops that follow. A rider who would reach a customer before
 * the delivery window is held in the same way.
 */
export function expectedTimes(
  view: ZoneView,
  { leg, rider }: RiderProgress,
  stops: TimedStop[],
): TimedStop[] {
  const { settings } = view.state;
  const walk = settings.service.pickupMinutes / 2;
  let visit = { leaveAt: 0, arriveAt: 0 };
  let delay = 0;
  let atCounter = 0;

  const expected = stops.map((stop, i) => {
    const isUnderWay = i === 0 && leg !== undefined && leg.kind !== "move";
    if (isUnderWay) {
      visit = { leaveAt: leg.leftAt, arriveAt: leg.arriveAt };
      atCounter = stop.doneAt - stop.waitMinutes;
    } else if (!stop.joinsVisit) {
      let later = delay;
      if (stop.kind === "dropoff") {
        later = Math.max(delay, stop.waitMinutes);
      } else if (stop.arriveAt < Infinity) {
        const orders = firstVisit(view, stops, i).map((id) => view.orders.get(id)!);
        const windowAt = Math.max(
          ...orders.map((order) => view.earliestPickup(order, rider.metersPerMinute)),
        );
        const soonest = Math.max(windowAt, stop.arriveAt + delay + walk);
        const lead = stop.arriveAt - stop.leaveAt + walk;
        const targetAt = holdsRiders(settings)
          ? targetArrival(view, rider, orders, soonest, lead).at
          : windowAt;
        later = Math.max(delay, Math.min(targetAt, rider.shiftEnd ?? Infinity) - walk - stop.arriveAt);
      }
      visit = { leaveAt: stop.leaveAt + later, arriveAt: stop.arriveAt + later };
      atCounter = visit.arriveAt + walk;
    }
    if (stop.kind === "dropoff" || stop.doneAt === Infinity) {
      delay = Math.max(0, delay - stop.waitMinutes);
      return {
        ...stop,
        ...visit,
        doneAt: stop.doneAt + delay,
        waitMinutes: isUnderWay ? stop.waitMinutes : 0,
      };
    }

    const doneAt = Math.max(stop.doneAt, atCounter);
    const waitMinutes = doneAt - atCounter;
    [delay, atCounter] = [doneAt - stop.doneAt, doneAt];
    return { ...stop, ...visit, doneAt, waitMinutes };
  });
  flagBagTimes(view.orders, expected);
  return expected;
}
