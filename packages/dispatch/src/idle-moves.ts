import { metersBetween, type Merchant, type Point } from "#model";
import type { Direction } from "./state.js";
import type { ZoneView } from "./zone-view.js";

export const MOVES = {
  /** The busiest merchants stand for the zone's demand, and are the places that a rider may be sent to. */
  hubs: 60,
  /** A rider's use to a merchant falls to 1/e over this many minutes' ride. */
  reachMinutes: 5,
  /** A busy rider counts toward a place if they will be free within this many minutes. */
  horizonMinutes: 20,
  /** Orders an hour that a move must gain, and more for each minute that it takes. */
  leastGain: 0.3,
  gainPerMinute: 0.05,
  shortestMinutes: 2,
  longestMinutes: 15,
  leastShiftLeftMinutes: 25,
};

interface Hub extends Merchant {
  ordersPerHour: number;
  /** The riders around it, each counted by their reach. */
  supply: number;
  /** Each hub's reach from here. */
  reaches: number[];
}

/** Sends riders with nothing to do to where there are more orders for each rider than where they stand. */
export function moveIdleRiders(view: ZoneView, directions: Direction[]): Direction[] {
  const { now, riders, merchants, forecast, settings } = view.state;
  const { metersPerMinute, detourFactor = 1 } = settings.travel;
  const reachMeters = (MOVES.reachMinutes * metersPerMinute) / detourFactor;
  const hubs: Hub[] = merchants
    .map(({ id, at }) => ({
      id,
      at,
      ordersPerHour: 60 * forecast.orderRate(id, now),
      supply: 0,
      reaches: [],
    }))
    .filter((hub) => hub.ordersPerHour > 0)
    .sort((a, b) => b.ordersPerHour - a.ordersPerHour)
    .slice(0, MOVES.hubs);
  const reachesFrom = (point: Point) =>
    hubs.map((hub) => Math.exp(-metersBetween(point, hub.at) / reachMeters));
  const addSupply = (reaches: number[], riders: number) =>
    hubs.forEach((hub, i) => (hub.supply += riders * reaches[i]!));
  const shareAt = (reaches: number[]) =>
    hubs.reduce(
      (sum, hub, i) => sum + (hub.ordersPerHour * reaches[i]!) / (hub.supply + reaches[i]! + 0.5),
      0,
    );
  for (const hub of hubs) hub.reaches = reachesFrom(hub.at);

  const reaches = riders.map((rider, i) => {
    const { route, leg } = directions[i]!;
    const last = route.at(-1);
    if (rider.closed || (last && last.doneAt > now + MOVES.horizonMinutes)) return undefined;
    const from = reachesFrom(last?.at ?? view.merchants.get(leg?.merchant ?? "")?.at ?? rider.at);
    addSupply(from, 1);
    return from;
  });
  let shares = hubs.map((hub) => shareAt(hub.reaches));

  return directions.map((direction, i) => {
    const rider = riders[i]!;
    const from = reaches[i];
    const idle = !direction.leg && direction.route.length === 0 && direction.freeAt <= now;
    if (!from || !idle || (rider.shiftEnd ?? Infinity) < now + MOVES.leastShiftLeftMinutes) return direction;

    const here = shareAt(from);
    let best: { hub: Hub; minutes: number; gain: number } | undefined;
    hubs.forEach((hub, h) => {
      if (shares[h]! - here <= MOVES.leastGain) return;
      const { minutes } = view.ride(rider.at, hub.at, rider.metersPerMinute);
      if (minutes < MOVES.shortestMinutes || minutes > MOVES.longestMinutes) return;
      const gain = shares[h]! - here - MOVES.gainPerMinute * minutes;
      if (gain > (best?.gain ?? MOVES.leastGain)) best = { hub, minutes, gain };
    });
    if (!best) return direction;

    addSupply(from, -1);
    addSupply(best.hub.reaches, 1);
    shares = hubs.map((hub) => shareAt(hub.reaches));
    const arriveAt = now + best.minutes;
    const leg = {
      kind: "move" as const,
      merchant: best.hub.id,
      orders: [],
      leftAt: now,
      arriveAt,
      arrived: false,
    };
    return { ...direction, leg, wakeAt: arriveAt };
  });
}
