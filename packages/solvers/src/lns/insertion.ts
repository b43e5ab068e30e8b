import { LOAD_TOLERANCE } from "#model";
import { dropoffOf, isPickup, orderOf, pickupOf, type Instance } from "../instance.js";
import { END, type Tours } from "./tours.js";

/** In a route longer than this, only a window of this many places is tried for a pickup. */
const WINDOW_STOPS = 64;

/**
 * Finds the cheapest place for one order: `begin`, then `tryRider` for each candidate, then `apply`.
 * Every price is exact. The bounds that skip places assume that a detour never saves time or distance.
 */
export class Insertion {
  /** The best place so far, or −1 for its rider if none has beaten the limit. */
  rider = -1;
  addedCost = Infinity;
  /** Where the window lies in a long route, from 0 (its head) to 1 (its tail). */
  windowPosition = 1;
  /** Counts down over places that would be the best so far. The one at which it reaches 0 is skipped: a "blink". */
  blinkIn = 0;
  private pickupAfter = END;
  private dropoffAfter = END;
  private order = 0;
  private directMeters = 0.5;
  // Fractions that pass between methods are kept here: V8 would allocate each one passed as an argument.
  private time = 0.5;
  private costSoFar = 0.5;
  private minDeliveryCost = 0.5;
  private delay = 0.5;
  private price = 0.5;
  private readonly instance: Instance;

  constructor(private readonly tours: Tours) {
    this.instance = tours.instance;
  }

  /** Only places that add less than `limit` will count. */
  begin(order: number, limit: number): void {
    this.order = order;
    this.rider = -1;
    this.blinkIn = 0;
    this.addedCost = limit;
    this.directMeters = this.instance.geometry.meters(pickupOf(order), dropoffOf(order));
  }

  tryRider(rider: number): void {
    const { instance, tours, order } = this;
    if (!instance.mayServe(rider, order)) return;
    let before = instance.startOf(rider);
    if (instance.carried[order] === 1) {
      this.time = tours.doneAt[before]!;
      this.costSoFar = 0;
      this.minDeliveryCost = instance.deliveryCost(order, this.time);
      this.tryDropoffs(rider, before, before);
      return;
    }

    const { geometry, perWaitMinute } = instance;
    const { next } = tours;
    const pickup = pickupOf(order);
    const room = instance.capacity[rider]! - instance.loadChange[pickup]!;
    const readyAt = instance.readyAt[pickup]!;
    const direct = instance.transit(pickup, dropoffOf(order), this.directMeters, rider);
    const excess = tours.stopCount[rider]! - WINDOW_STOPS + 1;
    if (excess > 0) for (let i = Math.round(excess * this.windowPosition); i > 0; i--) before = next[before]!;

    for (let tried = 0; before !== END && tried < WINDOW_STOPS; before = next[before]!, tried++) {
      const load = tours.load[before]!;
      if (load > room) continue;
      let meters = 0;
      let reachAt = tours.doneAt[before]!;
      if (!instance.joinsVisit(before, pickup)) {
        if (instance.singleMerchant && load > LOAD_TOLERANCE) continue;
        meters = geometry.meters(before, pickup);
        if (meters === Infinity) continue;
        reachAt += instance.transit(before, pickup, meters, rider);
      }
      const time = reachAt > readyAt ? reachAt : readyAt;
      const after = next[before]!;
      const minDeliveryCost = instance.deliveryCost(order, direct < Infinity ? time + direct : time);
      const maxSaved = after === END ? 0 : perWaitMinute * tours.waitAhead[after]!;
      if (time > instance.shiftEnd[rider]! || minDeliveryCost - maxSaved >= this.addedCost) {
        // Later places are later still, unless one of them joins a visit to this merchant.
        if (tours.doneAt[before]! >= readyAt && meters > 0) return;
        continue;
      }
      this.time = time;
      this.costSoFar = instance.perMeter * meters + perWaitMinute * (time - reachAt);
      this.minDeliveryCost = minDeliveryCost;
      if (after === END || this.pickupCanImprove(rider, after)) this.tryDropoffs(rider, before, pickup);
    }
  }

  /** Links the order into the best place found. */
  apply(): void {
    const { next } = this.tours;
    const dropoff = dropoffOf(this.order);
    if (this.instance.carried[this.order] === 0) {
      const pickup = pickupOf(this.order);
      next[pickup] = next[this.pickupAfter]!;
      next[this.pickupAfter] = pickup;
    }
    next[dropoff] = next[this.dropoffAfter]!;
    next[this.dropoffAfter] = dropoff;
    this.tours.refresh(this.rider);
  }

  /** Whether the pickup's own detour and delay, before `after`, still allow a total below the best so far. */
  private pickupCanImprove(rider: number, after: number): boolean {
    const { instance, tours } = this;
    const pickup = pickupOf(this.order);
    let meters = 0;
    let reachAt = this.time;
    if (!instance.joinsVisit(pickup, after)) {
      meters = instance.geometry.meters(pickup, after);
      if (meters === Infinity) return true;
      reachAt += instance.transit(pickup, after, meters, rider);
    }
    const delay = reachAt - tours.reachAt[after]!;
    const waitLeft = Math.max(0, tours.waitAhead[after]! - delay);
    this.delay = delay;
    this.price =
      this.costSoFar +
      this.minDeliveryCost +
      instance.perMeter * (meters - tours.legMeters[after]!) -
      instance.perWaitMinute * waitLeft;
    this.priceDelay(rider, after);
    return this.price < this.addedCost;
  }

  /** Walks on from `loadedAt`, the new pickup or the rider's start, pricing the drop-off at each place. */
  private tryDropoffs(rider: number, pickupAfter: number, loadedAt: number): void {
    const { instance, tours, order } = this;
    const { geometry, perMeter, perWaitMinute } = instance;
    const dropoff = dropoffOf(order);
    const room = instance.capacity[rider]! + instance.loadChange[dropoff]!;
    const deliverFrom = instance.readyAt[dropoff]!;
    let { time, costSoFar } = this;
    let last = loadedAt;
    let otherLoad = tours.load[pickupAfter]!;

    for (let after = tours.next[pickupAfter]!; ; after = tours.next[after]!) {
      const meters = geometry.meters(last, dropoff);
      let deliveredAt = time + instance.transit(last, dropoff, meters, rider);
      let cost = costSoFar + perMeter * meters;
      if (deliveredAt < deliverFrom) {
        cost += perWaitMinute * (deliverFrom - deliveredAt);
        deliveredAt = deliverFrom;
      }
      cost += instance.deliveryCost(order, deliveredAt);
      if (after !== END) {
        const onward = geometry.meters(dropoff, after);
        const delay = deliveredAt + instance.transit(dropoff, after, onward, rider) - tours.reachAt[after]!;
        const barred = instance.singleMerchant && isPickup(after) && otherLoad > LOAD_TOLERANCE;
        this.delay = delay;
        this.price = cost + perMeter * (onward - tours.legMeters[after]!);
        if (barred || delay === Infinity) this.price = Infinity;
        else this.priceDelay(rider, after);
        cost = this.price;
      } else if (instance.hasReturns) {
        cost += instance.returnCost(rider, dropoff) - tours.returnCost[rider]!;
      }
      if (cost < this.addedCost && tours.bagPenalty)
        cost += tours.bagPenalty.added(tours, order, pickupAfter, last, this.addedCost - cost);
      if (cost < this.addedCost && deliveredAt < Infinity && --this.blinkIn !== 0) {
        this.addedCost = cost;
        this.rider = rider;
        this.pickupAfter = pickupAfter;
        this.dropoffAfter = last;
      }
      if (after === END) return;

      // Make the next stop with the order still in the bag.
      const joins = instance.joinsVisit(last, after);
      if (last === loadedAt) {
        const onward = joins ? 0 : geometry.meters(last, after);
        if (onward === Infinity) return;
        costSoFar += perMeter * (onward - tours.legMeters[after]!);
        if (!joins) time += instance.transit(last, after, onward, rider);
      } else {
        time += tours.reachAt[after]! - tours.doneAt[last]!;
      }
      otherLoad = tours.load[after]!;
      costSoFar -= tours.stopCost[after]!;
      const wait = instance.readyAt[after]! - time;
      if (wait > 0) {
        costSoFar += perWaitMinute * wait;
        time += wait;
      }
      if (isPickup(after)) {
        if (otherLoad > room || (instance.singleMerchant && !joins)) return;
        if (time > instance.shiftEnd[rider]!) return;
      } else {
        costSoFar += instance.deliveryCost(orderOf(after), time);
      }
      last = after;
      const least = Math.max(this.minDeliveryCost, instance.deliveryCost(order, time));
      const bound = costSoFar + least - perWaitMinute * tours.waitAhead[after]!;
      if (bound >= this.addedCost) return;
      if (tours.bagPenalty?.rulesOut(tours, order, pickupAfter, time - this.time, this.addedCost - bound))
        return;
    }
  }

  /** Adds to `price` what reaching `node` later by `delay` does to the rest of the route; ∞ once that cannot beat the best so far. */
  private priceDelay(rider: number, node: number): void {
    const { instance, tours } = this;
    let { delay, price } = this;
    this.price = Infinity;
    for (; node !== END; node = tours.next[node]!) {
      if (delay >= 0) {
        if (delay <= tours.slack[node]!) {
          price += delay * tours.slope[node]!;
          break;
        }
        if (price - instance.perWaitMinute * delay >= this.addedCost) return;
      }
      let time = tours.reachAt[node]! + delay;
      price -= tours.stopCost[node]!;
      const wait = instance.readyAt[node]! - time;
      if (wait > 0) {
        price += instance.perWaitMinute * wait;
        time += wait;
      }
      if (!isPickup(node)) price += instance.deliveryCost(orderOf(node), time);
      else if (time > instance.shiftEnd[rider]!) return;
      delay = time - tours.doneAt[node]!;
    }
    this.price = price;
  }
}
