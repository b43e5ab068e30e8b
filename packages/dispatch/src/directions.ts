import { ProblemIndex, scheduleRoute, type Stop, type TimedStop } from "#model";
import { meetingTime } from "./meeting.js";
import { holdsRiders, POLICY } from "./policy.js";
import { situate, type Situation } from "./situation.js";
import type { Direction, Leg, ZoneState } from "./state.js";
import { ZoneView } from "./zone-view.js";

/**
 * Carries on with the routes that riders have, without planning: times them afresh, ends legs that are over, and starts
 * those that are due. The state may hold just some riders, with their orders and those orders' and legs' merchants.
 */
export function directRiders(state: ZoneState): Direction[] {
  const view = new ZoneView(state);
  return directAll(
    view,
    state.riders.map((rider) => situate(view, rider)),
  );
}

export function directAll(view: ZoneView, situations: Situation[]): Direction[] {
  const settled = situations.map((situation) => leaveIfDone(view, situation));
  const index = timingIndex(
    view,
    settled.filter(({ stops }) => stops.length > 0),
  );
  return settled.map((situation) => direct(view, index, situation));
}

/** These riders and all of the orders, in the zone's own time and with median ready times. */
export function timingIndex(view: ZoneView, situations: Situation[]): ProblemIndex {
  const orders = view.state.orders.map((order) => view.modelOrder(order, 0.5));
  return new ProblemIndex(
    view.problemOf(
      situations.map(({ start }) => start),
      orders,
    ),
  );
}

/** Ends a visit to a merchant once the route has nothing more to collect there. */
function leaveIfDone(view: ZoneView, situation: Situation): Situation {
  const { leg, stops, start, rider } = situation;
  if (leg?.kind !== "pickup" || !leg.arrived) return situation;
  const visit = firstVisit(view, stops);
  if (view.orders.get(visit[0] ?? "")?.merchant === leg.merchant) {
    const orders = leg.orders.filter((id) => visit.includes(id) || situation.committed.includes(id));
    return { ...situation, leg: { ...leg, orders } };
  }
  return {
    ...situation,
    leg: undefined,
    rider: { ...rider, freeAt: start.freeAt },
    start: { ...start, visiting: undefined },
  };
}

/** The orders of the pickups at one merchant that the route begins with. */
function firstVisit(view: ZoneView, stops: readonly Stop[], from = 0): string[] {
  const merchantOf = (stop: Stop | undefined) =>
    stop?.kind === "pickup" && view.orders.get(stop.order)?.merchant;
  const merchant = merchantOf(stops[from]);
  let end = from;
  while (merchant && merchantOf(stops[end]) === merchant) end++;
  return stops.slice(from, end).map((stop) => stop.order);
}

function direct(view: ZoneView, index: ProblemIndex, situation: Situation): Direction {
  const { rider, stops, leg, start } = situation;
  const { now } = view.state;
  const direction: Direction = { rider: rider.id, route: [], leg, freeAt: rider.freeAt };
  if (leg?.kind === "move") direction.wakeAt = leg.arriveAt;
  if (stops.length === 0) return direction;

  const timed = scheduleRoute(index, { rider: rider.id, stops }).stops;
  const route = expectedTimes(view, situation, timed);
  const [next] = route as [TimedStop];
  direction.route = route;
  if (leg || next.arriveAt === Infinity) return direction;
  if (next.kind === "pickup" && next.leaveAt > now + POLICY.releaseTolerance)
    return { ...direction, wakeAt: next.leaveAt };

  const departure = {
    leftAt: start.freeAt,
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
  return { ...direction, leg: nextLeg, route: expectedTimes(view, { ...situation, leg: nextLeg }, timed) };
}

/**
 * Puts the leg's own times on the first visit. For later visits to merchants the rider is held, which turns waiting
 * there into waiting before they leave, and may put off the stops that follow.
 */
export function expectedTimes(view: ZoneView, { leg, rider }: Situation, stops: TimedStop[]): TimedStop[] {
  const { settings } = view.state;
  const walk = settings.service.pickupMinutes / 2;
  let visit = { leaveAt: 0, arriveAt: 0 };
  let putOff = 0;
  let atCounter = 0;

  return stops.map((stop, i) => {
    if (i === 0 && leg && leg.kind !== "move") {
      visit = { leaveAt: leg.leftAt, arriveAt: leg.arriveAt };
      atCounter = stop.doneAt - stop.waitMinutes;
    } else if (!stop.joinsVisit) {
      let later = putOff;
      if (stop.kind === "pickup" && holdsRiders(settings) && stop.arriveAt < Infinity) {
        const orders = firstVisit(view, stops, i).map((id) => view.orders.get(id)!);
        const meetAt = meetingTime(
          view,
          orders,
          stop.arriveAt + putOff + walk,
          stop.arriveAt - stop.leaveAt + walk,
        );
        later = Math.max(putOff, Math.min(meetAt, rider.shiftEnd ?? Infinity) - walk - stop.arriveAt);
      }
      visit = { leaveAt: stop.leaveAt + later, arriveAt: stop.arriveAt + later };
      atCounter = visit.arriveAt + walk;
    }
    if (stop.kind === "dropoff" || stop.doneAt === Infinity)
      return { ...stop, ...visit, doneAt: stop.doneAt + putOff };

    const doneAt = Math.max(stop.doneAt, atCounter);
    const waitMinutes = doneAt - atCounter;
    [putOff, atCounter] = [doneAt - stop.doneAt, doneAt];
    return { ...stop, ...visit, doneAt, waitMinutes };
  });
}
