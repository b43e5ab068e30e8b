import type { Random } from "#model";
import { dropoffOf, orderOf, pickupOf, type Instance } from "../instance.js";
import type { UndoLog } from "./undo-log.js";
import type { Neighbours } from "./neighbours.js";
import type { RiderSelector } from "./rider-selector.js";
import { END, UNROUTED, type Tours } from "./tours.js";
import { TUNING } from "./tuning.js";

/**
 * Takes strings of stops out of neighbouring routes and puts their orders back one by one, each where it adds least.
 * After Christiaens and Vanden Berghe's slack induction by string removals (Transportation Science, 2020).
 */
export class RuinRecreate {
  private readonly instance: Instance;
  private readonly removed: Int32Array;
  private removedCount = 0;
  private readonly sortKeys: Float64Array;
  private readonly stops: Int32Array;
  /** By order: about the least that placing it can add. */
  private readonly lowerBound: Float64Array;

  constructor(
    private readonly tours: Tours,
    private readonly neighbours: Neighbours,
    private readonly selector: RiderSelector,
    private readonly undoLog: UndoLog,
    private readonly random: Random,
  ) {
    this.instance = tours.instance;
    this.removed = new Int32Array(this.instance.orderCount);
    this.sortKeys = new Float64Array(this.instance.orderCount);
    this.stops = new Int32Array(this.instance.nodeCount);
    this.lowerBound = costLowerBounds(this.instance);
  }

  /**
   * Makes a move around a routed order if it adds less than `maxIncrease`. Around an unassigned order, it makes
   * the move at any cost if that finds the order a place. Returns false if the caller must undo it.
   */
  attempt(seed: number, maxIncrease: number): boolean {
    const isUnassigned = this.tours.riderOf[dropoffOf(seed)] === UNROUTED;
    this.ruin(seed);
    this.sortRemoved();
    if (isUnassigned) {
      this.removed.copyWithin(1, 0, this.removedCount++);
      this.removed[0] = seed;
    }
    if (this.recreate(isUnassigned ? Infinity : maxIncrease, isUnassigned)) return true;
    this.unroute(seed);
    return false;
  }

  private ruin(seed: number): void {
    const { random } = this;
    this.removedCount = 0;
    const routes = 1 + random.below(TUNING.maxRoutes);
    const carried = this.instance.carried[seed] === 1;
    this.removeString(carried || random.next() < 0.5 ? dropoffOf(seed) : pickupOf(seed));
    const nodes = this.neighbours.of(seed);
    // Skipping some neighbours varies which routes are ruined together.
    const skip = random.next() * 0.8;
    for (let i = 0; i < nodes.length && this.undoLog.count < routes; i++) {
      if (random.next() >= skip) this.removeString(nodes[i]!);
    }
  }

  /** Removes the orders of a run of stops around the node, unless its route is already ruined. */
  private removeString(around: number): void {
    const { tours, stops, random } = this;
    const rider = tours.riderOf[around]!;
    if (rider === UNROUTED || this.undoLog.has(rider) || this.selector.available[rider] === 0) return;
    this.undoLog.touch(rider);
    const count = tours.copyRoute(rider, stops, 0);
    if (count === 0) return;

    const length = Math.min(count, 1 + random.below(TUNING.longestString));
    let position = count - 1;
    while (position > 0 && stops[position] !== around) position--;
    const first = Math.max(0, Math.min(count - length, position - random.below(length)));
    for (let i = first; i < first + length; i++) {
      if (tours.riderOf[stops[i]!] === UNROUTED) continue;
      this.removed[this.removedCount++] = orderOf(stops[i]!);
      this.unroute(orderOf(stops[i]!));
    }
    let kept = 0;
    for (let i = 0; i < count; i++) if (tours.riderOf[stops[i]!] !== UNROUTED) stops[kept++] = stops[i]!;
    tours.setRoute(rider, stops, 0, kept);
  }

  private unroute(order: number): void {
    this.tours.riderOf[pickupOf(order)] = this.tours.riderOf[dropoffOf(order)] = UNROUTED;
  }

  /** At random, by ready time or by length of ride; but food in a bag goes back first, as it has no other rider. */
  private sortRemoved(): void {
    const { instance, removed, sortKeys, random } = this;
    const way = random.below(8);
    for (let i = 0; i < this.removedCount; i++) {
      const order = removed[i]!;
      const pickup = pickupOf(order);
      let key: number;
      if (instance.carried[order] === 1) key = -Infinity;
      else if (way < 4) key = random.next();
      else if (way < 6) key = instance.readyAt[pickup]!;
      else if (way < 7) key = -instance.readyAt[pickup]!;
      else key = -instance.geometry.meters(pickup, dropoffOf(order));
      let j = i;
      for (; j > 0 && sortKeys[j - 1]! > key; j--) {
        sortKeys[j] = sortKeys[j - 1]!;
        removed[j] = removed[j - 1]!;
      }
      sortKeys[j] = key;
      removed[j] = order;
    }
  }

  /** Gives up as soon as the orders still to be placed cannot fit within `maxIncrease`. */
  private recreate(maxIncrease: number, searchEverywhere: boolean): boolean {
    const { selector, undoLog, random, removed, lowerBound } = this;
    const { insertion } = selector;
    let spare = maxIncrease - undoLog.costChange();
    // With roads, taking out a stop can leave a leg that has none.
    if (!(spare > -Infinity)) return false;
    for (let i = 0; i < this.removedCount; i++) spare -= lowerBound[removed[i]!]!;

    const ruined = undoLog.count;
    for (let i = 0; i < this.removedCount; i++) {
      const order = removed[i]!;
      spare += lowerBound[order]!;
      selector.begin(order, spare);
      insertion.windowPosition = random.next();
      if (random.next() < TUNING.placeBlink) insertion.blinkIn = 1 + random.below(3);
      for (let r = 0; r < ruined; r++) {
        if (random.next() < TUNING.blink) selector.markTried(undoLog.riders[r]!);
        else selector.tryRider(undoLog.riders[r]!);
      }
      selector.tryNearby(order, random, TUNING.randomRiders);
      if (insertion.rider < 0 && searchEverywhere) selector.tryAll();
      if (insertion.rider < 0) return false;
      undoLog.touch(insertion.rider);
      insertion.apply();
      spare -= insertion.addedCost;
    }
    return undoLog.costChange() < maxIncrease;
  }
}

/** Each order's cost if it were delivered as early as can be, less the waiting that its stops might fill. */
function costLowerBounds(instance: Instance): Float64Array {
  const lowerBounds = new Float64Array(instance.orderCount);
  if (instance.riderCount === 0) return lowerBounds;
  const { speed, startAt } = instance;
  const fastest = speed.reduce((best, value, rider) => (value > speed[best]! ? rider : best), 0);
  const begin = startAt.reduce((a, b) => Math.min(a, b));
  return lowerBounds.map((_, order) => {
    const carrier = instance.carried[order] === 1 ? instance.owner[order]! : END;
    const from = carrier >= 0 ? instance.startOf(carrier) : pickupOf(order);
    const to = dropoffOf(order);
    const ride = instance.transit(from, to, instance.geometry.meters(from, to), fastest);
    const leaveAt = carrier >= 0 ? startAt[carrier]! : Math.max(begin, instance.readyAt[from]!);
    const minutes = ride < Infinity ? ride : 0;
    const deliveredAt = Math.max(leaveAt + minutes, instance.readyAt[to]!);
    return instance.deliveryCost(order, deliveredAt) - instance.perWaitMinute * TUNING.fillableWait * minutes;
  });
}
