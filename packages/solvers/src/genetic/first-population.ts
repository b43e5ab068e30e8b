import type { Random } from "#model";
import { dropoffOf, pickupOf } from "../instance.js";
import { geneOf, NO_RIDER, type Chromosome } from "./chromosome.js";
import { cluster, least, orderDistance, type DistanceWeights } from "./clustering.js";
import type { Decoder } from "./decoder.js";

const SHORTLIST_RIDERS = 48;

/** Random genes, each pickup before its drop-off, and for each order a random rider who can take it. */
export function randomChromosome(decoder: Decoder, random: Random): Chromosome {
  const { problem, riderCount } = decoder.instance;
  const orders = [...problem.orders.keys()];
  const pickedUp = new Set<number>();
  const genes = random.shuffle([...orders, ...orders]).map((order) => {
    const node = pickedUp.has(order) ? dropoffOf(order) : pickupOf(order);
    pickedUp.add(order);
    return geneOf(node);
  });
  const riders = orders.map((order) => {
    const first = random.below(riderCount);
    for (let i = 0; i < riderCount; i++) {
      if (decoder.canTake((first + i) % riderCount, order)) return (first + i) % riderCount;
    }
    return NO_RIDER;
  });
  return { genes, riders };
}

/**
 * Section 4.2. Riders first empty their bags. Clusters are then taken in the order that their food is ready,
 * and each goes to the rider who can take it next at least cost, which weighs how near and how soon free they are.
 */
export function clusteredChromosome(
  decoder: Decoder,
  options: DistanceWeights & { clusterSize: number },
  random: Random,
): Chromosome {
  const { instance } = decoder;
  const readyAt = (order: number) => instance.readyAt[pickupOf(order)]!;
  const riders = new Array<number>(instance.orderCount).fill(NO_RIDER);
  const routes = decoder.carriedRoutes.map((nodes) => [...nodes]);
  const costs = routes.map((nodes, rider) => instance.routeCost(rider, nodes));
  const ends = routes.map((nodes, rider) => nodes.at(-1) ?? instance.startOf(rider));
  const nodes: number[] = [];
  const addAlone = (order: number, rider: number) => {
    riders[order] = rider;
    nodes.push(pickupOf(order), dropoffOf(order));
  };

  const orders = [...riders.keys()];
  for (const order of orders.filter((order) => instance.carried[order])) {
    const owner = instance.owner[order]!;
    addAlone(order, owner >= 0 && decoder.canTake(owner, order) ? owner : NO_RIDER);
  }
  const open = orders.filter((order) => !instance.carried[order]);
  const queue = cluster(open, options.clusterSize, orderDistance(instance, options), random)
    .map((members) => members.sort((a, b) => readyAt(a) - readyAt(b)))
    .sort((a, b) => readyAt(b[0]!) - readyAt(a[0]!));

  for (let members = queue.pop(); members; members = queue.pop()) {
    const trip = tripOf(decoder, members);
    const eligible = shortlist(decoder, members, ends);
    const costWithTrip = (rider: number) => instance.routeCost(rider, routes[rider]!.concat(trip));
    const rider = least(eligible, (candidate) => costWithTrip(candidate) - costs[candidate]!);
    if (eligible.length > 0 && costWithTrip(rider) < Infinity) {
      costs[rider] = costWithTrip(rider);
      routes[rider]!.push(...trip);
      ends[rider] = trip.at(-1)!;
      nodes.push(...trip);
      for (const order of members) riders[order] = rider;
    } else if (members.length > 1) {
      // No rider can take the whole cluster in one trip.
      const half = Math.ceil(members.length / 2);
      queue.push(members.slice(half), members.slice(0, half));
    } else {
      addAlone(members[0]!, eligible.length > 0 ? random.pick(eligible) : NO_RIDER);
    }
  }
  return { genes: nodes.map(geneOf), riders };
}

/** Pick everything up, then deliver, always to the nearest customer. */
function tripOf({ instance }: Decoder, orders: number[]): number[] {
  const trip = orders.map(pickupOf);
  let left = orders.map(dropoffOf);
  while (left.length > 0) {
    const nearest = least(left, (dropoff) => instance.geometry.meters(trip.at(-1)!, dropoff));
    trip.push(nearest);
    left = left.filter((dropoff) => dropoff !== nearest);
  }
  return trip;
}

/** The riders who can take all of the orders. A large fleet is split into groups, and only the nearest of each group is listed. */
function shortlist(decoder: Decoder, orders: number[], ends: number[]): number[] {
  const { geometry } = decoder.instance;
  const riders: number[] = [];
  for (let group = 0; group < SHORTLIST_RIDERS; group++) {
    let nearest = NO_RIDER;
    let minMeters = Infinity;
    for (let rider = group; rider < ends.length; rider += SHORTLIST_RIDERS) {
      const meters = geometry.meters(ends[rider]!, pickupOf(orders[0]!));
      if (meters > minMeters || !orders.every((order) => decoder.canTake(rider, order))) continue;
      nearest = rider;
      minMeters = meters;
    }
    if (nearest !== NO_RIDER) riders.push(nearest);
  }
  return riders;
}
