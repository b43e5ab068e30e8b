import type { Instance } from "../instance.js";

/** About what a minute of a rider's time costs under the problem's weights. Never 0. */
export function minuteCost(instance: Instance): number {
  const { perMeter, perWaitMinute, perDeliveryMinute, problem } = instance;
  const cost = perMeter * problem.travel.metersPerMinute + perWaitMinute + 0.2 * perDeliveryMinute;
  return cost > 0 ? cost : problem.costs.overtime / 100 || 1;
}

/** About what a typical order's ride costs: the unit of the search's temperatures. */
export function costScale(instance: Instance): number {
  const { geometry, orderCount, problem } = instance;
  const meters = Float64Array.from({ length: orderCount }, (_, order) =>
    geometry.meters(2 * order, 2 * order + 1),
  );
  const median = meters.sort()[orderCount >> 1] ?? 0;
  return minuteCost(instance) * Math.min(30, Math.max(1, median / problem.travel.metersPerMinute));
}
