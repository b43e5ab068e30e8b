import { dropoffOf, Instance, orderOf, pickupOf } from "./instance.js";
import type { SolveHooks, SolveRequest, SolveResult } from "./solver.js";
import { startStopwatch } from "./stopwatch.js";
import { warmSequences } from "./warm-start.js";

/**
 * The baseline: in the order placed, each order goes alone to the end of the route of the rider who can deliver it soonest.
 * An order that has a rider in the warm start keeps that rider.
 */
export function solveSoonest({ problem, warmStart }: SolveRequest, hooks: SolveHooks): SolveResult {
  const elapsed = startStopwatch(hooks);
  const instance = new Instance(problem);
  const sequences = warmSequences(instance, warmStart);
  const ends = sequences.map((nodes, rider) => {
    const start = {
      node: instance.startOf(rider),
      time: instance.startAt[rider]!,
      load: instance.startLoad[rider]!,
    };
    return nodes.reduce((end, node) => extend(instance, rider, end, node), start);
  });

  const routed = new Set(sequences.flat().map(orderOf));
  const waiting = [...problem.orders.keys()]
    .filter((order) => !routed.has(order) && !instance.carried[order])
    .sort((a, b) => problem.orders[a]!.placedAt - problem.orders[b]!.placedAt);

  for (const order of waiting) {
    let best: { rider: number; end: RouteEnd } | undefined;
    for (const [rider, last] of ends.entries()) {
      if (!instance.mayServe(rider, order)) continue;
      const pickup = extend(instance, rider, last, pickupOf(order));
      if (pickup.time > instance.shiftEnd[rider]! || pickup.load > instance.capacity[rider]!) continue;
      const end = extend(instance, rider, pickup, dropoffOf(order));
      if (end.time >= (best?.end.time ?? Infinity)) continue;
      const allowed =
        !instance.singleMerchant ||
        instance.routeCost(rider, [...sequences[rider]!, pickup.node, end.node]) < Infinity;
      if (allowed) best = { rider, end };
    }
    if (!best) continue;
    sequences[best.rider]!.push(pickupOf(order), dropoffOf(order));
    ends[best.rider] = best.end;
  }

  hooks.onImprove?.(
    sequences.reduce((sum, nodes, rider) => sum + instance.routeCost(rider, nodes), 0),
    elapsed(),
  );
  return { plan: instance.planOf(sequences), work: [0] };
}

interface RouteEnd {
  node: number;
  time: number;
  load: number;
}

function extend(instance: Instance, rider: number, from: RouteEnd, node: number): RouteEnd {
  const minutes = instance.joinsVisit(from.node, node)
    ? 0
    : instance.transit(from.node, node, instance.geometry.meters(from.node, node), rider);
  const time = Math.max(from.time + minutes, instance.readyAt[node]!);
  return { node, time, load: from.load + instance.loadChange[node]! };
}
