import { LOAD_TOLERANCE, TIME_TOLERANCE } from "#model";
import { isPickup, orderOf, type Instance } from "../instance.js";
import { BagPenalty } from "./bag-penalty.js";

export const END = -1;
export const UNROUTED = -1;

/**
 * All riders' routes as linked lists of nodes, with the times and sums that make an insertion cheap to price.
 * After changing a route's links, call `refresh`.
 */
export class Tours {
  /** By node: the next stop, or `END`. */
  readonly next: Int32Array;
  /** By node: its rider, or `UNROUTED`. */
  readonly riderOf: Int32Array;
  /** By node: when the rider is at the counter or door, before any waiting. */
  readonly reachAt: Float64Array;
  readonly doneAt: Float64Array;
  /** By node: the metres from the stop before. */
  readonly legMeters: Float64Array;
  /** By node: the load on leaving it. */
  readonly load: Float64Array;
  /** By node: the cost of waiting or delivering there. */
  readonly stopCost: Float64Array;
  /** By node: the minutes of waiting from here to the end of the route. */
  readonly waitAhead: Float64Array;
  /** By node: reaching it up to `slack` minutes later changes the route's cost by exactly `slope` a minute. */
  readonly slope: Float64Array;
  readonly slack: Float64Array;
  /** By rider; ∞ if the route breaks a rule. */
  readonly cost: Float64Array;
  readonly bagPenalty: BagPenalty | undefined;
  /** By rider: the part of `cost` that is the bag penalty. */
  readonly bagCost: Float64Array;
  /** By rider: the part of `cost` that is the ride back to their merchant. */
  readonly returnCost: Float64Array;
  readonly stopCount: Int32Array;
  /** By rider: the load of carried orders that no road leads to. */
  private readonly strandedLoad: Float64Array;
  private readonly stack: Int32Array;

  /** `sequences` must hold every carried order that can be delivered. */
  constructor(
    readonly instance: Instance,
    sequences: readonly (readonly number[])[],
  ) {
    const { nodeCount, riderCount } = instance;
    this.next = new Int32Array(nodeCount).fill(END);
    this.riderOf = new Int32Array(nodeCount).fill(UNROUTED);
    this.reachAt = new Float64Array(nodeCount);
    this.doneAt = new Float64Array(nodeCount);
    this.legMeters = new Float64Array(nodeCount);
    this.load = new Float64Array(nodeCount);
    this.stopCost = new Float64Array(nodeCount);
    this.waitAhead = new Float64Array(nodeCount);
    this.slope = new Float64Array(nodeCount);
    this.slack = new Float64Array(nodeCount);
    this.stack = new Int32Array(nodeCount);
    this.cost = new Float64Array(riderCount);
    this.bagPenalty = BagPenalty.for(instance);
    this.bagCost = new Float64Array(riderCount);
    this.returnCost = new Float64Array(riderCount);
    this.stopCount = new Int32Array(riderCount);
    this.strandedLoad = instance.startLoad.slice();
    for (let rider = 0; rider < riderCount; rider++) {
      const nodes = sequences[rider] ?? [];
      for (const node of nodes) {
        if (instance.carried[orderOf(node)]) this.strandedLoad[rider]! += instance.loadChange[node]!;
      }
      this.riderOf[instance.startOf(rider)] = rider;
      this.doneAt[instance.startOf(rider)] = instance.startAt[rider]!;
      this.setRoute(rider, nodes, 0, nodes.length);
    }
  }

  setRoute(rider: number, nodes: ArrayLike<number>, from: number, to: number): void {
    let last = this.instance.startOf(rider);
    for (let i = from; i < to; i++) last = this.next[last] = nodes[i]!;
    this.next[last] = END;
    this.refresh(rider);
  }

  /** Takes every route from a copy of `next`. */
  setLinks(links: Int32Array): void {
    this.next.set(links);
    this.riderOf.fill(UNROUTED, 0, 2 * this.instance.orderCount);
    for (let rider = 0; rider < this.instance.riderCount; rider++) this.refresh(rider);
  }

  /** Writes the rider's stops into `buffer` from `offset`, and returns the offset after them. */
  copyRoute(rider: number, buffer: Int32Array, offset: number): number {
    const { next } = this;
    for (let node = next[this.instance.startOf(rider)]!; node !== END; node = next[node]!)
      buffer[offset++] = node;
    return offset;
  }

  refresh(rider: number): void {
    const { instance, next, stack } = this;
    const start = instance.startOf(rider);
    let count = 0;
    // A carried order that is out of the route for a moment weighs nothing, until it is put back.
    let load = this.strandedLoad[rider]!;
    for (let node = next[start]!; node !== END; node = next[node]!) {
      stack[count++] = node;
      if (instance.carried[orderOf(node)] === 1) load -= instance.loadChange[node]!;
    }
    this.load[start] = load;

    let previous = start;
    let time = instance.startAt[rider]!;
    let cost = 0;
    for (let i = 0; i < count; i++) {
      const node = stack[i]!;
      let meters = 0;
      if (!instance.joinsVisit(previous, node)) {
        if (instance.singleMerchant && isPickup(node) && load > LOAD_TOLERANCE) cost = Infinity;
        meters = instance.geometry.meters(previous, node);
        time += instance.transit(previous, node, meters, rider);
      }
      this.reachAt[node] = time;
      load += instance.loadChange[node]!;
      let stopCost = 0;
      const wait = instance.readyAt[node]! - time;
      if (wait > 0) {
        stopCost = instance.perWaitMinute * wait;
        time += wait;
      }
      if (isPickup(node)) {
        if (load > instance.capacity[rider]! || time > instance.shiftEnd[rider]!) cost = Infinity;
      } else {
        stopCost += instance.deliveryCost(orderOf(node), time);
      }
      cost += instance.perMeter * meters + stopCost;
      this.riderOf[node] = rider;
      this.doneAt[node] = time;
      this.legMeters[node] = meters;
      this.load[node] = load;
      this.stopCost[node] = stopCost;
      previous = node;
    }
    if (instance.hasReturns) cost += this.returnCost[rider] = instance.returnCost(rider, previous);
    if (this.bagPenalty) cost += this.bagCost[rider] = this.bagPenalty.record(rider, stack, count);
    this.cost[rider] = time < Infinity ? cost : Infinity;
    this.stopCount[rider] = count;
    this.refreshSlack(rider, count);
  }

  private refreshSlack(rider: number, count: number): void {
    const { instance, stack } = this;
    let waitAhead = 0;
    let slope = 0;
    let slack = Infinity;
    for (let i = count - 1; i >= 0; i--) {
      const node = stack[i]!;
      const doneAt = this.doneAt[node]!;
      const wait = doneAt - this.reachAt[node]!;
      if (wait > 0) {
        waitAhead += wait;
        slope = -instance.perWaitMinute;
        slack = wait;
      } else if (isPickup(node)) {
        slack = Math.min(slack, instance.shiftEnd[rider]! - doneAt);
      } else {
        const order = orderOf(node);
        slope += instance.perDeliveryMinute;
        if (doneAt <= instance.dueAt[order]! + TIME_TOLERANCE) {
          slack = Math.min(slack, instance.dueAt[order]! - doneAt);
        } else if (doneAt <= instance.refuseAt[order]! + TIME_TOLERANCE) {
          slope += instance.perLateMinute[order]!;
          slack = Math.min(slack, instance.refuseAt[order]! - doneAt);
        } else {
          slope += instance.perRefusedMinute[order]!;
        }
      }
      this.waitAhead[node] = waitAhead;
      this.slope[node] = slope;
      this.slack[node] = slack;
    }
  }
}

/** Each rider's nodes, from a copy of `Tours.next`. */
export function sequencesFromLinks(instance: Instance, links: Int32Array): number[][] {
  return Array.from({ length: instance.riderCount }, (_, rider) => {
    const nodes: number[] = [];
    for (let node = links[instance.startOf(rider)]!; node !== END; node = links[node]!) nodes.push(node);
    return nodes;
  });
}
