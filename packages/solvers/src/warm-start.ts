import type { Route } from "#model";
import { dropoffOf, isPickup, orderOf, pickupOf, type Instance } from "./instance.js";

/**
 * Each rider's nodes: what is still feasible of earlier routes, with a drop-off for all the food in each bag.
 * Other orders are left for the caller to place.
 */
export function warmSequences(instance: Instance, routes: readonly Route[] = []): number[][] {
  const taken = new Uint8Array(instance.orderCount);
  const sequences = instance
    .sequencesOf(routes)
    .map((nodes, rider) => completeOrders(instance, rider, nodes, taken));

  for (let order = 0; order < instance.orderCount; order++) {
    if (instance.carried[order] && !taken[order])
      sequences[instance.owner[order]!]?.unshift(dropoffOf(order));
  }
  return sequences.map((nodes, rider) => feasiblePart(instance, rider, nodes));
}

/** The stops of the orders that this rider may take, that nobody has yet, and whose stops are all there and in order. */
function completeOrders(instance: Instance, rider: number, nodes: number[], taken: Uint8Array): number[] {
  if (nodes.length === 0) return nodes;
  const unique = [...new Set(nodes)];
  const seen = new Set<number>();
  const kept = new Set<number>();
  for (const node of unique) {
    const order = orderOf(node);
    seen.add(node);
    if (isPickup(node) || taken[order] || !instance.mayServe(rider, order)) continue;
    if (instance.carried[order]) kept.add(node);
    else if (seen.has(pickupOf(order))) kept.add(node).add(pickupOf(order));
    else continue;
    taken[order] = 1;
  }
  return unique.filter((node) => kept.has(node));
}

function feasiblePart(instance: Instance, rider: number, nodes: number[]): number[] {
  while (instance.routeCost(rider, nodes) === Infinity) {
    const lastPickup = nodes.findLast(isPickup);
    if (lastPickup === undefined) return reachableDropoffs(instance, rider, nodes);
    nodes = nodes.filter((node) => orderOf(node) !== orderOf(lastPickup));
  }
  return nodes;
}

function reachableDropoffs(instance: Instance, rider: number, dropoffs: number[]): number[] {
  let nodes: number[] = [];
  for (const dropoff of dropoffs) {
    const places = Array.from({ length: nodes.length + 1 }, (_, i) => nodes.toSpliced(i, 0, dropoff));
    nodes = places.findLast((tried) => instance.routeCost(rider, tried) < Infinity) ?? nodes;
  }
  return nodes;
}
