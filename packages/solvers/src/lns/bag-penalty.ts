import { TIME_TOLERANCE } from "#model";
import { dropoffOf, isPickup, orderOf, pickupOf, type Instance } from "../instance.js";
import { minuteCost } from "./cost-scale.js";
import type { Tours } from "./tours.js";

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
  private readonly perBreach: number;
  /** By node, in the routes as recorded: the minutes from the stop before, when it is done, and the penalty up to it. */
  private readonly legMinutes: Float64Array;
  private readonly doneAt: Float64Array;
  private readonly penaltyUpTo: Float64Array;
  /** By order: the last walk that picked it up, and when. Any other order's pickup is as recorded. */
  private readonly pickedUpIn: Float64Array;
  private readonly pickedUpAt: Float64Array;
  // The walk under way along a route: its number, its rider, and how far it has come.
  private walk = 0;
  private rider = 0;
  private node = 0;
  private time = 0.5;
  private penalty = 0.5;

  /** Nothing if no order has a limit, so that such a problem pays nothing for the check. */
  static for(instance: Instance): BagPenalty | undefined {
    const hasLimit = instance.problem.orders.some((order) => order.maxBagMinutes !== undefined);
    return hasLimit ? new BagPenalty(instance) : undefined;
  }

  private constructor(private readonly instance: Instance) {
    const { orders, costs } = instance.problem;
    this.limit = Float64Array.from(orders, (order) => order.maxBagMinutes ?? Infinity);
    this.perBreach =
      BREACH_MINUTES * minuteCost(instance) +
      BREACH_REFUSALS * Math.max(costs.overtime, instance.refusalCost);
    this.legMinutes = new Float64Array(instance.nodeCount);
    this.doneAt = new Float64Array(instance.nodeCount);
    this.penaltyUpTo = new Float64Array(instance.nodeCount);
    this.pickedUpIn = new Float64Array(orders.length);
    this.pickedUpAt = new Float64Array(orders.length);
    orders.forEach(({ pickedUpAt = Infinity }, order) => (this.doneAt[pickupOf(order)] = pickedUpAt));
    instance.startAt.forEach((time, rider) => (this.doneAt[instance.startOf(rider)] = time));
  }

  /** The penalty for a rider making the stops `nodes[from]` up to `nodes[to − 1]`. */
  of(rider: number, nodes: Int32Array, from: number, to: number): number {
    this.beginAt(rider, this.instance.startOf(rider));
    for (let i = from; i < to; i++) this.visit(nodes[i]!, this.minutesTo(nodes[i]!));
    return this.penalty;
  }

  /** The same for the first `count` nodes, which are kept as the rider's route for `added`. */
  record(rider: number, nodes: Int32Array, count: number): number {
    this.beginAt(rider, this.instance.startOf(rider));
    for (let i = 0; i < count; i++) {
      const node = nodes[i]!;
      this.visit(node, (this.legMinutes[node] = this.minutesTo(node)));
      this.doneAt[node] = this.time;
      this.penaltyUpTo[node] = this.penalty;
    }
    return this.penalty;
  }

  /**
   * What putting the order's stops after these two nodes adds to the penalty of the rider's recorded route; ∞ once
   * that is known to be more than `most`. It measures only the new legs, and begins at the first of them.
   */
  added(tours: Tours, order: number, pickupAfter: number, dropoffAfter: number, most: number): number {
    const rider = tours.riderOf[pickupAfter]!;
    const before = tours.bagCost[rider]!;
    this.beginAt(rider, pickupAfter);
    if (this.instance.carried[order] === 0) this.visit(pickupOf(order), this.minutesTo(pickupOf(order)));
    for (let last = pickupAfter; ; last = this.node) {
      if (this.node === dropoffAfter) this.visit(dropoffOf(order), this.minutesTo(dropoffOf(order)));
      if (this.isSurelyOver(this.penalty - before, most)) return Infinity;
      const node = tours.next[last]!;
      if (node < 0) return this.penalty - before;
      this.visit(node, this.node === last ? this.legMinutes[node]! : this.minutesTo(node));
    }
  }

  /** Whether the order, picked up after that node and still in the bag so many minutes later, adds more than `most`. */
  rulesOut(tours: Tours, order: number, pickupAfter: number, minutes: number, most: number): boolean {
    if (minutes <= this.limit[order]! + 2 * TIME_TOLERANCE || this.instance.carried[order] === 1)
      return false;
    const before = tours.bagCost[tours.riderOf[pickupAfter]!]!;
    return this.isSurelyOver(this.penaltyUpTo[pickupAfter]! + this.perBreach - before, most);
  }

  /** The margin is far above the error of any bound, so giving up early changes no choice. */
  private isSurelyOver(penalty: number, most: number): boolean {
    return penalty > most + this.perBreach / 2;
  }

  private beginAt(rider: number, node: number): void {
    this.walk++;
    this.rider = rider;
    this.node = node;
    this.time = this.doneAt[node]!;
    this.penalty = this.penaltyUpTo[node]!;
  }

  private minutesTo(node: number): number {
    const { instance } = this;
    if (instance.joinsVisit(this.node, node)) return 0;
    return instance.transit(this.node, node, instance.geometry.meters(this.node, node), this.rider);
  }

  private visit(node: number, minutes: number): void {
    const order = orderOf(node);
    this.time = Math.max(this.time + minutes, this.instance.readyAt[node]!);
    if (isPickup(node)) {
      this.pickedUpIn[order] = this.walk;
      this.pickedUpAt[order] = this.time;
    } else if (this.node !== this.instance.startOf(this.rider) && orderOf(this.node) !== order) {
      const since =
        this.pickedUpIn[order] === this.walk ? this.pickedUpAt[order]! : this.doneAt[pickupOf(order)]!;
      const over = this.time - since - this.limit[order]!;
      if (over > TIME_TOLERANCE) this.penalty += this.perBreach * (1 + SHARE_PER_MINUTE * over);
    }
    this.node = node;
  }
}
