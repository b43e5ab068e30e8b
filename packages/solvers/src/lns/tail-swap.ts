import { LOAD_TOLERANCE, type Random } from "#model";
import { orderOf, pickupOf } from "../instance.js";
import type { UndoLog } from "./undo-log.js";
import type { Neighbours } from "./neighbours.js";
import type { RiderSelector } from "./rider-selector.js";
import { END, UNROUTED, type Tours } from "./tours.js";

/**
 * Two riders exchange the rest of their routes, each from a point where their bag is empty.
 * Ruin and recreate would have to move all those orders at once to find the same change.
 */
export class TailSwap {
  private readonly stops: Int32Array;

  constructor(
    private readonly tours: Tours,
    private readonly neighbours: Neighbours,
    private readonly selector: RiderSelector,
    private readonly undoLog: UndoLog,
    private readonly random: Random,
  ) {
    this.stops = new Int32Array(tours.instance.nodeCount);
  }

  /** Makes a swap around the order if it adds less than `maxIncrease`. Returns false if it changed nothing. */
  attempt(seed: number, maxIncrease: number): boolean {
    const { tours, random, stops } = this;
    const { instance } = tours;
    const first = tours.riderOf[pickupOf(seed)]!;
    const nodes = random.next() < 0.8 ? this.neighbours.of(seed) : this.neighbours.startsAround(seed);
    if (first === UNROUTED || nodes.length === 0) return false;
    const neighbour = nodes[random.below(nodes.length)]!;
    const second = tours.riderOf[neighbour]!;
    if (second === UNROUTED || second === first || this.selector.available[second] === 0) return false;

    const firstCut = this.emptyPointUpTo(first, pickupOf(seed));
    const secondCut = this.emptyPointUpTo(second, neighbour);
    if (firstCut === END || secondCut === END) return false;
    const middle = this.splice(first, firstCut, secondCut, 0);
    const end = middle < 0 ? -1 : this.splice(second, secondCut, firstCut, middle);
    if (end < 0) return false;

    let cost = instance.routeCost(first, stops, 0, middle) + instance.routeCost(second, stops, middle, end);
    const { bagPenalty } = tours;
    if (bagPenalty)
      cost += bagPenalty.of(first, stops, 0, middle) + bagPenalty.of(second, stops, middle, end);
    if (!(cost - tours.cost[first]! - tours.cost[second]! < maxIncrease)) return false;
    this.undoLog.touch(first);
    this.undoLog.touch(second);
    tours.setRoute(first, stops, 0, middle);
    tours.setRoute(second, stops, middle, end);
    return true;
  }

  /** The last node up to `limit` that leaves the bag empty; failing that, the first one after it. */
  private emptyPointUpTo(rider: number, limit: number): number {
    const { next, load, instance } = this.tours;
    let found = END;
    let passed = false;
    for (let node = instance.startOf(rider); node !== END; node = next[node]!) {
      if (load[node]! <= LOAD_TOLERANCE) found = node;
      passed ||= node === limit;
      if (passed && found !== END) break;
    }
    return found;
  }

  /** Writes the rider's stops up to `cut` and the other's after `otherCut`. Returns where they end, or −1 if not allowed. */
  private splice(rider: number, cut: number, otherCut: number, offset: number): number {
    const { next, instance } = this.tours;
    for (let node = instance.startOf(rider); node !== cut;) this.stops[offset++] = node = next[node]!;
    for (let node = next[otherCut]!; node !== END; node = next[node]!) {
      if (!instance.mayServe(rider, orderOf(node))) return -1;
      this.stops[offset++] = node;
    }
    return offset;
  }
}
