import type { Costs } from "#model";
import type { DispatchSettings } from "./settings.js";

/** The dispatch policy's constants, chosen on real delivery days. */
export const POLICY = {
  /** Routes are planned for food that is ready with this chance. */
  planningChance: 0.6,
  /** The last rider on duty waits until the shift's end for food that has at least this chance of being ready by then. */
  shiftEndChance: 0.05,
  /** A rider who is held back is idle but free for other work, which costs this share of waiting at a counter. */
  heldShareOfWaiting: 0.03,
  /** A driver who is held at their own merchant is waiting already, so going in to the counter costs only this share. */
  ownCounterShareOfWaiting: 0.06,
  /** A minute of riding is one in which the rider can do nothing else. It is worth this many of an order's minutes. */
  ridingMinute: 0.16,
  /** From this long after its promise, an order's minutes count once more for every `urgencyMinutes` that pass. */
  urgentAfterMinutes: 10,
  urgencyMinutes: 15,
  /** While any order is queued, a minute past any promise counts this many times more. */
  queueLateWeight: 10,
  /** Plans then use up all their slack, so they aim this long before each promise. */
  queueSpareMinutes: 5,
  /** A rider is told to go this many minutes early rather than be woken again. */
  releaseTolerance: 0.25,
  /** Riders keep their orders unless a change gains more than this many minutes' worth of cost. */
  negligibleMinutes: 0.1,
  /** In deciding how long to hold a rider, a missed promise costs as much as this many minutes of delay. */
  missedPromiseMinutes: 20,
  iterationsPerOrder: 100,
  minIterations: 200,
  /** Of the orders that already have a route, only this many add to a stage's work. Earlier stages searched the rest. */
  maxRoutedOrders: 150,
};

/** The baselines send riders off at once: `soonest` by definition, and the other because it knows no ready times. */
export function holdsRiders({ justInTime, algorithm }: DispatchSettings): boolean {
  return justInTime && algorithm !== "soonest" && algorithm !== "cluster-ga-no-prep";
}

/** Whether riders with nothing to do are sent toward their next order. In a zone with one merchant, they go back to it. */
export function movesIdleRiders({
  moveIdleRiders,
  algorithm,
}: Pick<DispatchSettings, "moveIdleRiders" | "algorithm">): boolean {
  return moveIdleRiders && algorithm !== "soonest";
}

/** The weights that routes are planned with. At the full weight of waiting, a far rider would beat a near one who must be held. */
export function planningCosts(settings: DispatchSettings): Costs {
  const { costs, travel } = settings;
  if (!holdsRiders(settings)) return costs;
  const ridingPerKm = (POLICY.ridingMinute * costs.perDeliveryMinute * 1000) / travel.metersPerMinute;
  return {
    ...costs,
    perKm: costs.perKm + ridingPerKm,
    perWaitMinute: costs.perWaitMinute * POLICY.heldShareOfWaiting,
  };
}
