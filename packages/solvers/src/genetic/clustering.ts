import type { Random } from "#model";
import { dropoffOf, pickupOf, type Instance } from "../instance.js";

export interface DistanceWeights {
  w: number;
  /** Kilometres for each minute. */
  delta: number;
  lambda: number;
}

export type OrderDistance = (a: number, b: number) => number;

/** Stands in where there is no road, so that a weight of zero still cancels it. */
const FARTHEST_KM = 1000;
const MAX_ROUNDS = 5;
/** A large zone is first cut into districts of this size, because k-medoids takes quadratic time. */
const DISTRICT_ORDERS = 70;

/** The paper's order distance, S = λ (w · merchants apart + (1 − w) · customers apart) + (1 − λ) δ · ready times apart. */
export function orderDistance(instance: Instance, { w, delta, lambda }: DistanceWeights): OrderDistance {
  const km = (from: number, to: number) => Math.min(FARTHEST_KM, instance.geometry.meters(from, to) / 1000);
  return (a, b) => {
    const space = w * km(pickupOf(a), pickupOf(b)) + (1 - w) * km(dropoffOf(a), dropoffOf(b));
    const time = delta * Math.abs(instance.readyAt[pickupOf(a)]! - instance.readyAt[pickupOf(b)]!);
    return lambda * space + (1 - lambda) * time;
  };
}

/** Clusters of about `size` orders. Each call gives another grouping. */
export function cluster(
  orders: readonly number[],
  size: number,
  distance: OrderDistance,
  random: Random,
): number[][] {
  const split = (members: readonly number[], each: number) =>
    kMedoids(members, Math.ceil(members.length / each), distance, random);
  if (orders.length <= 3 * DISTRICT_ORDERS) return split(orders, size);
  return split(orders, Math.max(size, DISTRICT_ORDERS)).flatMap((district) => split(district, size));
}

/** From a random start. No cluster is empty. */
function kMedoids(
  orders: readonly number[],
  count: number,
  distance: OrderDistance,
  random: Random,
): number[][] {
  let medoids = random.shuffle([...orders]).slice(0, count);
  for (let round = 1; ; round++) {
    const groups = new Map(medoids.map((medoid) => [medoid, [] as number[]]));
    for (const order of orders) groups.get(least(medoids, (medoid) => distance(medoid, order)))!.push(order);
    const clusters = [...groups.values()].filter((members) => members.length > 0);
    medoids = clusters.map((members) =>
      least(members, (centre) => members.reduce((sum, order) => sum + distance(centre, order), 0)),
    );
    if (round === MAX_ROUNDS || medoids.every((medoid) => groups.has(medoid))) return clusters;
  }
}

/** The first of the items with the lowest value. There must be at least one. */
export function least(items: readonly number[], valueOf: (item: number) => number): number {
  let best = items[0]!;
  let lowest = Infinity;
  for (const item of items) {
    const value = valueOf(item);
    if (value < lowest) {
      best = item;
      lowest = value;
    }
  }
  return best;
}
