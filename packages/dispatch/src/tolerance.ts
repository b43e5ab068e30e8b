import { isSameSequence, pointKey } from "#model";
import type { Eta } from "./eta/errors.js";
import type { DirectedStop, Direction, Leg } from "./state.js";

/** A time that people have been told stands until it is out by a minute, or by a tenth of the time to go if that is more. */
const TOLERANCE = { minutes: 1, shareOfTimeToGo: 0.1 };

function isClose(time: number, told: number, now: number): boolean {
  const timeToGo = Math.min(time, told) - now;
  return Math.abs(time - told) <= Math.max(TOLERANCE.minutes, TOLERANCE.shareOfTimeToGo * timeToGo);
}

export function steadyTime(time: number, told: number | undefined, now: number): number {
  return told !== undefined && isClose(time, told, now) ? told : time;
}

/**
 * The ETA that was told, for as long as it stands. `again` is what its basis would give today: a lesson about ETAs' errors
 * applies to those that are given afterwards, and does not move every one in the zone at once.
 */
export function steadyEta(eta: Eta, told: Eta, again: Eta, now: number): Eta {
  const stands =
    told.basis.phase === eta.basis.phase &&
    isClose(Math.max(now, told.at), told.at, now) &&
    isClose(eta.basis.plannedAt, told.basis.plannedAt, now) &&
    (["at", "low", "high"] as const).every((time) => isClose(eta[time], again[time], now));
  return stands ? told : eta;
}

/**
 * The direction to give a rider who already has `told`. Its route and its leg are the very objects that were told, unless
 * a stop or the leg has changed, or a time no longer stands.
 */
export function steadyDirection(
  direction: Direction,
  told: Omit<Direction, "rider">,
  now: number,
): Direction {
  const { route, leg, wakeAt } = direction;
  const routeStands =
    isSameLeg(leg, told.leg, now) &&
    isSameSequence(route, told.route) &&
    route.every((stop, index) => stopStands(stop, told.route[index]!, now));
  // Waking early does no harm, since a rider whose time has not come is held again.
  const wakeStands =
    wakeAt !== undefined && told.wakeAt !== undefined && told.wakeAt > now && told.wakeAt <= wakeAt;
  return {
    ...direction,
    route: routeStands ? told.route : route,
    leg: routeStands ? told.leg : leg,
    wakeAt: wakeStands ? told.wakeAt : wakeAt,
  };
}

function isSameLeg(leg: Leg | undefined, told: Leg | undefined, now: number): boolean {
  if (!leg || !told) return leg === told;
  return (
    (["kind", "merchant", "leftAt", "arrived"] as const).every((field) => leg[field] === told[field]) &&
    leg.orders.join() === told.orders.join() &&
    isClose(leg.arriveAt, told.arriveAt, now)
  );
}

function stopStands(stop: DirectedStop, told: DirectedStop, now: number): boolean {
  return (
    pointKey(stop.at) === pointKey(told.at) &&
    stop.load === told.load &&
    stop.joinsVisit === told.joinsVisit &&
    !stop.overBagMinutes === !told.overBagMinutes &&
    stop.eta?.at === told.eta?.at &&
    stop.eta?.basis.phase === told.eta?.basis.phase &&
    (["leaveAt", "arriveAt", "doneAt"] as const).every((time) => isClose(stop[time], told[time], now))
  );
}
