import type { Problem, Route, Stop } from "#model";
import { Instance, orderOf } from "./instance.js";
import { Insertion } from "./lns/insertion.js";
import { Tours } from "./lns/tours.js";
import { warmSequences } from "./warm-start.js";

export interface Placement {
  rider: string;
  /** The rider's whole route with the order in it. */
  stops: Stop[];
  /** Over the same routes without the order. */
  addedCost: number;
}

/**
 * The cheapest place for one order, not yet picked up, in the route of each rider who can take it. The cheapest comes
 * first, except that one which breaks a bag limit comes after all those that do not.
 */
export function placementsOf(problem: Problem, routes: readonly Route[], orderId: string): Placement[] {
  const instance = new Instance(problem);
  const order = problem.orders.findIndex(({ id }) => id === orderId);
  if (order < 0 || instance.carried[order]) return [];
  const without = routes.map((route) => ({
    ...route,
    stops: route.stops.filter((stop) => stop.order !== orderId),
  }));
  const tours = new Tours(instance, warmSequences(instance, without));
  const insertion = new Insertion(tours);
  const nodes = new Int32Array(instance.nodeCount);

  const placements = problem.riders.flatMap(({ id }, rider) => {
    insertion.begin(order, Infinity);
    insertion.tryRider(rider);
    if (insertion.rider < 0) return [];
    const { addedCost: rank } = insertion;
    const bagCostBefore = tours.bagCost[rider]!;
    insertion.apply();
    const addedCost = rank - (tours.bagCost[rider]! - bagCostBefore);
    const placed = [...nodes.subarray(0, tours.copyRoute(rider, nodes, 0))];
    const others = placed.filter((node) => orderOf(node) !== order);
    tours.setRoute(rider, others, 0, others.length);
    return [{ rider: id, stops: placed.map((node) => instance.stopOf(node)), addedCost, rank }];
  });
  return placements.sort((a, b) => a.rank - b.rank).map(({ rank, ...placement }) => placement);
}
