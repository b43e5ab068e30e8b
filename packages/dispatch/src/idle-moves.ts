import { metersBetween, type Merchant, type Point } from "#model";
import { directAll } from "./directions.js";
import { situate } from "./situation.js";
import type { Direction } from "./state.js";
import type { ZoneView } from "./zone-view.js";

export const MOVES = {
  /** The busiest merchants stand for the zone's demand, and are the places that a rider may be sent to. */
  hubs: 120,
  /** The chance that a rider's next order is from a merchant falls to 1/e over this many minutes' ride. */
  reachMinutes: 20,
  /** A busy rider counts toward a place if they will be free within this many minutes. */
  horizonMinutes: 15,
  /** What a minute of extra riding costs, against a minute by which the next pickup comes nearer. */
  perExtraMinute: 2,
  leastGainMinutes: 1.5,
  longestMinutes: 15,
  leastShiftLeftMinutes: 25,
};

interface Hub extends Merchant {
  rate: number;
  /** The riders around it, each counted by their reach. */
  supply: number;
}

/**
 * Sends riders who have nothing to do, or are being held, toward where their next order is likely to be. A move is worth making
 * when most of it would have to be ridden anyway, so it shortens the next pickup and adds few kilometres.
 */
export function moveIdleRiders(view: ZoneView, directions: Direction[]): Direction[] {
  const { now, riders, merchants, forecast, settings } = view.state;
  const isIdle = ({ leg, route, freeAt, wakeAt }: Direction, i: number) =>
    !leg &&
    (route.length === 0 || (wakeAt !== undefined && view.bagOf(riders[i]!.id).length === 0)) &&
    freeAt <= now &&
    !riders[i]!.closed &&
    (riders[i]!.shiftEnd ?? Infinity) >= now + MOVES.leastShiftLeftMinutes;
  if (!directions.some(isIdle)) return directions;

  const hubs: Hub[] = merchants
    .map(({ id, at }) => ({ id, at, rate: forecast.orderRate(id, now), supply: 0 }))
    .filter((hub) => hub.rate > 0)
    .sort((a, b) => b.rate - a.rate)
    .slice(0, MOVES.hubs);
  const { metersPerMinute, detourFactor = 1 } = settings.travel;
  const minutesBetween = (from: Point, to: Point) =>
    (metersBetween(from, to) * detourFactor) / metersPerMinute;
  const minutesFrom = (point: Point) => hubs.map((hub) => minutesBetween(point, hub.at));
  const reachOf = (minutes: number) => Math.exp(-minutes / MOVES.reachMinutes);
  const addSupply = (minutes: number[], count: number) =>
    hubs.forEach((hub, h) => (hub.supply += count * reachOf(minutes[h]!)));
  const between: (number[] | undefined)[] = [];
  const minutesFromHub = (h: number) => (between[h] ??= minutesFrom(hubs[h]!.at));

  const distances = directions.map((direction, i) => {
    const { route, leg } = direction;
    const last = isIdle(direction, i) ? undefined : route.at(-1);
    if (riders[i]!.closed || (last && last.doneAt > now + MOVES.horizonMinutes)) return [];
    const minutes = minutesFrom(last?.at ?? view.merchants.get(leg?.merchant ?? "")?.at ?? riders[i]!.at);
    addSupply(minutes, 1);
    return minutes;
  });

  return directions.map((direction, i) => {
    if (!isIdle(direction, i)) return direction;
    const rider = riders[i]!;
    const here = distances[i]!;
    if (here.every((minutes) => minutes > MOVES.longestMinutes)) return direction;
    // Each hub's orders are shared among the riders within its reach.
    const weights = hubs.map((hub, h) => (hub.rate * reachOf(here[h]!)) / hub.supply);
    const total = weights.reduce((sum, weight) => sum + weight, 0);
    const nextRide = (minutes: number[]) => {
      let sum = 0;
      for (let h = 0; h < weights.length; h++) sum += weights[h]! * minutes[h]!;
      return sum / total;
    };

    const fromHere = nextRide(here);
    const [pickup] = direction.route;
    const direct = pickup ? minutesBetween(rider.at, pickup.at) : 0;
    let [best, bestGain] = [-1, MOVES.leastGainMinutes];
    here.forEach((minutes, h) => {
      if (minutes <= bestGain || minutes > Math.min(MOVES.longestMinutes, fromHere * 1.5)) return;
      const onward = pickup && minutesBetween(hubs[h]!.at, pickup.at);
      const detour = onward === undefined ? undefined : minutes + onward - direct;
      // A held rider must still meet the food, and to go to its own door would only be to leave too early.
      if (onward === 0 || (detour !== undefined && now + detour > direction.wakeAt!)) return;
      const saved = fromHere - nextRide(minutesFromHub(h));
      const gain = saved - MOVES.perExtraMinute * (detour ?? minutes - saved);
      if (gain > bestGain) [best, bestGain] = [h, gain];
    });
    const hub = hubs[best];
    const arriveAt = hub ? now + view.ride(rider.at, hub.at, rider.metersPerMinute).minutes : Infinity;
    if (!hub || arriveAt === Infinity) return direction;

    addSupply(here, -1);
    addSupply(minutesFromHub(best), 1);
    const leg = {
      kind: "move" as const,
      merchant: hub.id,
      orders: [],
      leftAt: now,
      arriveAt,
      arrived: false,
    };
    return directAll(view, [situate(view, { ...rider, ...direction, leg })])[0]!;
  });
}
