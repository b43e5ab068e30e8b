import { APPROACH, approachPoint } from "./approach.js";
import { startMove } from "./directions.js";
import { Hubs } from "./hubs.js";
import type { Direction, RiderState } from "./state.js";
import type { ZoneView } from "./zone-view.js";

export const MOVES = {
  /** A busy rider counts toward a place if they will be free within this many minutes. */
  horizonMinutes: 15,
  /** What a minute of extra riding by a rider with no route costs, against a minute by which the next pickup comes nearer. */
  perExtraMinute: 3,
  minGainMinutes: 1.5,
  longestMinutes: 40,
  minShiftLeftMinutes: 25,
  /** In a larger fleet, each stage looks at a different sample of this many riders. */
  sampleSize: 250,
};

/**
 * Sends riders who have nothing to do, or are being held, toward where their next order is likely to be. A move is worth making
 * when most of it would have to be ridden anyway, so it shortens the next pickup and adds few kilometres.
 */
export function moveIdleRiders(view: ZoneView, directions: Direction[]): Direction[] {
  const { now, riders } = view.state;
  const idle = directions.map((direction, i) => isIdle(view, riders[i]!, direction));
  if (!idle.includes(true)) return directions;

  const hubs = new Hubs(view.state);
  const stride = Math.ceil(riders.length / MOVES.sampleSize);
  const isSampled = (i: number) => (i + Math.round(2 * now)) % stride === 0;
  const distances = directions.map(({ route, leg }, i) => {
    const last = idle[i] ? undefined : route.at(-1);
    if (!isSampled(i) || riders[i]!.closed || (last && last.doneAt > now + MOVES.horizonMinutes)) return [];
    const minutes = hubs.minutesFrom(
      last?.at ?? view.merchants.get(leg?.merchant ?? "")?.at ?? riders[i]!.at,
    );
    hubs.addRiders(minutes, stride);
    return minutes;
  });

  return directions.map((direction, i) => {
    const [rider, here] = [riders[i]!, distances[i]!];
    const near = idle[i] && direction.route.length > 0 ? approachPoint(view, rider, direction) : undefined;
    const best = idle[i] && !near && isSampled(i) ? bestHub(hubs, here, rider, direction, now) : -1;
    const hub = near ?? hubs.merchants[best];
    const moving = hub && startMove(view, rider, direction, hub);
    if (!moving) return direction;

    if (isSampled(i)) {
      hubs.addRiders(here, -1);
      hubs.addRiders(hubs.minutesFrom(hub.at), 1);
    }
    return moving;
  });
}

function isIdle(view: ZoneView, rider: RiderState, { leg, route, freeAt, wakeAt }: Direction): boolean {
  const { now } = view.state;
  const hasTimeLeft = (rider.shiftEnd ?? Infinity) >= now + MOVES.minShiftLeftMinutes;
  return (
    !leg &&
    (route.length === 0 ? hasTimeLeft : wakeAt !== undefined && view.bagOf(rider.id).length === 0) &&
    freeAt <= now &&
    !rider.closed &&
    !view.homeOf(rider)
  );
}

/** The hub that is most worth a move for a rider who is `here` minutes from each, or -1 if none is. */
function bestHub(
  hubs: Hubs,
  here: number[],
  rider: RiderState,
  { route, wakeAt }: Direction,
  now: number,
): number {
  if (here.every((minutes) => minutes > MOVES.longestMinutes)) return -1;
  const nextRide = hubs.nextRideFor(here);
  const fromHere = nextRide(here);
  const [pickup] = route;
  const direct = pickup ? hubs.minutesBetween(rider.at, pickup.at) : 0;
  let [best, bestGain] = [-1, MOVES.minGainMinutes];
  here.forEach((minutes, h) => {
    if (minutes <= bestGain || minutes > Math.min(MOVES.longestMinutes, fromHere * 1.5)) return;
    const onward = pickup && hubs.minutesBetween(hubs.merchants[h]!.at, pickup.at);
    const detour = onward === undefined ? undefined : minutes + onward - direct;
    // A held rider must still meet the food, and to go to its own door would only be to leave too early.
    if (onward === 0 || (detour !== undefined && now + detour > wakeAt!)) return;
    const saved = fromHere - nextRide(hubs.minutesFromHub(h));
    const gain =
      saved -
      (detour === undefined ? MOVES.perExtraMinute * (minutes - saved) : APPROACH.perDetourMinute * detour);
    if (gain > bestGain) [best, bestGain] = [h, gain];
  });
  return best;
}
