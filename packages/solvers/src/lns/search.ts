import { Random } from "#model";
import { dropoffOf } from "../instance.js";
import { UndoLog } from "./undo-log.js";
import type { Neighbours } from "./neighbours.js";
import { RiderSelector } from "./rider-selector.js";
import { RuinRecreate } from "./ruin-recreate.js";
import { TailSwap } from "./tail-swap.js";
import { UNROUTED, type Tours } from "./tours.js";
import { TUNING } from "./tuning.js";

/** A gain smaller than this share of the cost is rounding. */
const ROUNDING = 1e-12;
/** An unassigned order is tried against every rider, so it is tried seldom. */
const UNASSIGNED_SHARE = 0.1;

/** Simulated annealing over the two moves. A plan that serves more orders always beats one that serves fewer. */
export class Search {
  cost = 0.5;
  bestCost = Infinity;
  /** Tail swaps tried after each iteration's own move. */
  extraSwaps = 0;
  private routed = 0;
  private bestRouted = -1;
  private readonly seeds: Int32Array;
  private seedCount = 0;
  private readonly random: Random;
  private readonly selector: RiderSelector;
  private readonly undoLog: UndoLog;
  private readonly ruinRecreate: RuinRecreate;
  private readonly tailSwap: TailSwap;

  constructor(
    readonly tours: Tours,
    neighbours: Neighbours,
    seed: number,
  ) {
    this.random = new Random(seed);
    this.selector = new RiderSelector(tours, neighbours);
    this.undoLog = new UndoLog(tours);
    this.ruinRecreate = new RuinRecreate(tours, neighbours, this.selector, this.undoLog, this.random);
    this.tailSwap = new TailSwap(tours, neighbours, this.selector, this.undoLog, this.random);
    this.seeds = new Int32Array(tours.instance.orderCount);
    this.recount();
  }

  get bestLinks(): Int32Array {
    return this.undoLog.bestLinks;
  }

  get routedOrders(): number {
    return this.routed;
  }

  /** Continues from other routes. */
  adopt(links: Int32Array): void {
    this.tours.setLinks(links);
    this.undoLog.markAllChanged();
    this.recount();
  }

  /** Restricts the search to some riders' routes. Unassigned orders are left to one search, so that none is placed twice. */
  restrictTo(riders: Uint8Array | undefined, takesUnassigned: boolean): void {
    const { instance, riderOf } = this.tours;
    if (riders) this.selector.available.set(riders);
    else this.selector.available.fill(1);
    this.seedCount = 0;
    for (let order = 0; order < instance.orderCount; order++) {
      const rider = riderOf[dropoffOf(order)]!;
      const ours =
        rider === UNROUTED ? takesUnassigned && !instance.carried[order] : this.selector.available[rider];
      if (ours) this.seeds[this.seedCount++] = order;
    }
  }

  /** Runs until the iterations are done or `outOfTime`, and returns how many it did. */
  run(temperature: number, iterations: number, outOfTime?: () => boolean): number {
    if (this.seedCount === 0) return 0;
    let done = 0;
    while (done < iterations) {
      this.iterate(temperature, TUNING.tailSwaps);
      for (let swap = 0; swap < this.extraSwaps; swap++) this.iterate(temperature, 1);
      done++;
      if (outOfTime?.()) break;
    }
    return done;
  }

  private iterate(temperature: number, swapShare: number): void {
    const { random, undoLog } = this;
    const seed = this.seeds[random.below(this.seedCount)]!;
    const unassigned = this.tours.riderOf[dropoffOf(seed)] === UNROUTED;
    if (unassigned && (swapShare === 1 || random.next() >= UNASSIGNED_SHARE)) return;
    const maxIncrease = -temperature * Math.log(1 - random.next());
    const made =
      !unassigned && random.next() < swapShare
        ? this.tailSwap.attempt(seed, maxIncrease)
        : this.ruinRecreate.attempt(seed, maxIncrease);
    if (!made) return undoLog.undo();
    this.cost += undoLog.costChange();
    if (unassigned) this.routed++;
    undoLog.keep();
    this.updateBest();
  }

  private recount(): void {
    const { cost, riderOf, instance } = this.tours;
    this.cost = cost.reduce((sum, routeCost) => sum + routeCost, 0);
    this.routed = 0;
    for (let order = 0; order < instance.orderCount; order++)
      if (riderOf[dropoffOf(order)] !== UNROUTED) this.routed++;
    this.restrictTo(undefined, true);
    this.updateBest();
  }

  private updateBest(): void {
    if (this.routed === this.bestRouted && this.cost >= this.bestCost - ROUNDING * Math.abs(this.cost))
      return;
    if (this.routed < this.bestRouted) return;
    this.bestCost = this.cost;
    this.bestRouted = this.routed;
    this.undoLog.markBest();
  }
}
