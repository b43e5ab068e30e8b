import { TIME_TOLERANCE } from "#model";
import { isPickup, orderOf, type Instance } from "../instance.js";
import { minuteCost } from "./cost-scale.js";

/** A breach costs as much as this many minutes of a rider's time and this many refusals: more than any plan can gain by it. */
const BREACH_MINUTES = 10_000;
const BREACH_REFUSALS = 100;
/** Each minute over the limit adds this share of a breach, so that one which cannot be avoided is kept short. */
const SHARE_PER_MINUTE = 0.01;

/**
 * Makes the search keep `maxBagMinutes`, by adding a prohibitive cost for each breach that `Totals.overBag` counts.
 * It is not a hard rule because food that is already in a bag may be past saving, and must still be delivered.
 */
export class BagPenalty {
  private readonly limit: Float64Array;
  /** By order. For one that is not carried, it is overwritten as each route is timed. */
  private readonly pickedUpAt: Float64Array;
  private readonly perBreach: number;

  /** Nothing if no order has a limit, so that such a problem pays nothing for the check. */
  static for(instance: Instance): BagPenalty | undefined {
    const hasLimit = instance.problem.orders.some((order) => order.maxBagMinutes !== undefined);
    return hasLimit ? new BagPenalty(instance) : undefined;
  }

  private constructor(private readonly instance: Instance) {
    const { orders, costs } = instance.problem;
    this.limit = Float64Array.from(orders, (order) => order.maxBagMinutes ?? Infinity);
    this.pickedUpAt = Float64Array.from(orders, (order) => order.pickedUpAt ?? Infinity);
    this.perBreach =
      BREACH_MINUTES * minuteCost(instance) +
      BREACH_REFUSALS * Math.max(costs.overtime, instance.refusalCost);
  }

  /** The penalty for a rider making the stops `nodes[from]` up to `nodes[to − 1]`. */
  of(rider: number, nodes: Int32Array, from: number, to: number): number {
    const { instance, limit, pickedUpAt } = this;
    let previous = instance.startOf(rider);
    let time = instance.startAt[rider]!;
    let penalty = 0;
    for (let i = from; i < to; i++) {
      const node = nodes[i]!;
      const order = orderOf(node);
      if (!instance.joinsVisit(previous, node))
        time += instance.transit(previous, node, instance.geometry.meters(previous, node), rider);
      time = Math.max(time, instance.readyAt[node]!);
      if (isPickup(node)) {
        pickedUpAt[order] = time;
      } else if (i > from && orderOf(previous) !== order) {
        const over = time - pickedUpAt[order]! - limit[order]!;
        if (over > TIME_TOLERANCE) penalty += this.perBreach * (1 + SHARE_PER_MINUTE * over);
      }
      previous = node;
    }
    return penalty;
  }
}
