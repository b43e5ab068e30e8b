import { dropoffOf, pickupOf, type Instance } from "../instance.js";

/** The orders that a rider is allowed to take and has a large enough bag for. */
export function ordersFor(instance: Instance, rider: number): number[] {
  return [...instance.problem.orders.keys()].filter(
    (order) =>
      instance.mayServe(rider, order) &&
      (instance.carried[order] === 1 || instance.loadChange[pickupOf(order)]! <= instance.capacity[rider]!),
  );
}

/** By node: the least that this stop, with the ride to it, adds to the cost of any plan that makes it. */
export function stopLowerBounds(instance: Instance): Float64Array {
  const lowerBounds = new Float64Array(2 * instance.orderCount);
  const riders = [...instance.problem.riders.keys()];
  for (let order = 0; order < instance.orderCount; order++) {
    const deliverFrom = instance.readyAt[dropoffOf(order)]!;
    const times = riders
      .filter((rider) => instance.mayServe(rider, order))
      .map((rider) => Math.max(deliverFrom, earliestDelivery(instance, rider, order)));
    if (!instance.carried[order]) lowerBounds[pickupOf(order)] = cheapestRideTo(instance, pickupOf(order));
    lowerBounds[dropoffOf(order)] =
      cheapestRideTo(instance, dropoffOf(order)) + minDeliveryCost(instance, order, Math.min(...times));
  }
  return lowerBounds;
}

function cheapestRideTo(instance: Instance, node: number): number {
  let least = Infinity;
  for (let from = 0; from < instance.nodeCount; from++) {
    if (from === node) continue;
    least = Math.min(least, instance.joinsVisit(from, node) ? 0 : instance.geometry.meters(from, node));
  }
  return instance.perMeter * least;
}

function earliestDelivery(instance: Instance, rider: number, order: number): number {
  const minTransit = (from: number, to: number) => {
    if (instance.joinsVisit(from, to)) return 0;
    // By a road table, a way round can be quicker than the direct ride.
    if (instance.problem.travel.table) return instance.walk[to]!;
    return instance.transit(from, to, instance.geometry.meters(from, to), rider);
  };
  const start = instance.startOf(rider);
  if (instance.carried[order]) return instance.startAt[rider]! + minTransit(start, dropoffOf(order));
  const pickup = pickupOf(order);
  const pickedUpAt = Math.max(
    instance.readyAt[pickup]!,
    instance.startAt[rider]! + minTransit(start, pickup),
  );
  return pickedUpAt + minTransit(pickup, dropoffOf(order));
}

/** With a refusal penalty below 1, a refused order can cost less than a late one. */
function minDeliveryCost(instance: Instance, order: number, earliest: number): number {
  const refused = instance.perDeliveryMinute * (earliest - instance.countFrom[order]!) + instance.refusalCost;
  return Math.min(instance.deliveryCost(order, earliest), refused);
}
