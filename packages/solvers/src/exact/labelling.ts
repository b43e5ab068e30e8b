import { LOAD_TOLERANCE } from "#model";
import type { Allowance } from "../allowance.js";
import { dropoffOf, isPickup, pickupOf, type Instance } from "../instance.js";

/** A rider with more orders to choose from has too many routes to list. */
export const MAX_LISTED_ORDERS = 16;
/** Keeps memory to a few hundred megabytes. */
const MAX_LABELS = 2_000_000;

/** A route so far. */
interface Label {
  node: number;
  time: number;
  cost: number;
  before: Label | undefined;
}

/** The routes that have made the same stops and end at the same one. Sets of orders are bit masks. */
interface State {
  taken: number;
  delivered: number;
  load: number;
  /** The least that all the other stops of the plan will cost, whoever makes them. */
  floor: number;
  /** The last ready time or `deliverFrom` that this rider might still wait for. */
  lastReadyAt: number;
  labels: Label[];
}

export interface Listing {
  rider: number;
  orders: number[];
  /** The carried orders that every route must deliver. */
  required: number[];
  /** By node, from `stopFloors`; and their sum over the whole plan. */
  floors: Float64Array;
  totalFloor: number;
  /** Routes that can only be in plans dearer than this are left out. */
  ceiling: number;
}

/** Finds a rider's cheapest route for every set of orders, by dynamic programming over the stops made. */
export class Labelling {
  private readonly carried: number;
  /** The most that the rest of a route can gain by being so late that its orders are refused. */
  private readonly refusalGain: number;
  private labelCount = 0;

  constructor(
    private readonly instance: Instance,
    private readonly listing: Listing,
  ) {
    const { orders } = listing;
    this.carried = this.maskOf(orders.filter((order) => instance.carried[order]));
    this.refusalGain = orders.length * Math.max(0, instance.problem.costs.overtime - instance.refusalCost);
  }

  /** Each route's nodes, or nothing if the allowance or the memory ran out. One unit of work is one label extended. */
  bestRoutes(allowance: Allowance): number[][] | undefined {
    const { instance } = this;
    const { rider, orders, totalFloor } = this.listing;
    const required = this.maskOf(this.listing.required);
    const start = {
      node: instance.startOf(rider),
      time: instance.startAt[rider]!,
      cost: 0,
      before: undefined,
    };
    const best = new Map<number, Label>();
    let states = [this.emptyState(this.carried, 0, instance.startLoad[rider]!, totalFloor)];
    states[0]!.labels.push(start);

    while (states.length > 0) {
      const next = new Map<number, State>();
      for (const state of states) {
        const { taken, delivered } = state;
        const isWhole = (taken & ~delivered & (required | ~this.carried)) === 0;
        for (const label of state.labels) {
          if (!allowance.take() || ++this.labelCount > MAX_LABELS) return undefined;
          if (isWhole && label.cost < (best.get(delivered)?.cost ?? Infinity)) best.set(delivered, label);
        }
        for (let i = 0; i < orders.length; i++) if (!(delivered & (1 << i))) this.extend(state, i, next);
      }
      states = [...next.values()];
    }
    return [...best.values()].map(nodesOf);
  }

  /** Makes the next stop of the i-th order from every label of a state. */
  private extend(state: State, i: number, next: Map<number, State>): void {
    const { instance } = this;
    const { rider, orders, floors, ceiling } = this.listing;
    const order = orders[i]!;
    const node = state.taken & (1 << i) ? dropoffOf(order) : pickupOf(order);
    const from = state.labels[0]!.node;
    const load = state.load + instance.loadChange[node]!;
    const joins = instance.joinsVisit(from, node);
    if (isPickup(node) && load > instance.capacity[rider]!) return;
    if (isPickup(node) && instance.singleMerchant && !joins && state.load > LOAD_TOLERANCE) return;
    const meters = joins ? 0 : instance.geometry.meters(from, node);
    if (meters === Infinity) return;

    const transit = joins ? 0 : instance.transit(from, node, meters, rider);
    const floor = state.floor - floors[node]!;
    const taken = state.taken | (1 << i);
    const delivered = isPickup(node) ? state.delivered : state.delivered | (1 << i);
    const key = (taken * 2 ** orders.length + delivered) * orders.length + i;
    let target: State | undefined;
    for (const before of state.labels) {
      const reachAt = before.time + transit;
      const time = Math.max(reachAt, instance.readyAt[node]!);
      if (isPickup(node) && time > instance.shiftEnd[rider]!) continue;
      const stopCost =
        instance.perWaitMinute * (time - reachAt) + (isPickup(node) ? 0 : instance.deliveryCost(order, time));
      const cost = before.cost + instance.perMeter * meters + stopCost;
      if (cost + floor > ceiling) continue;
      target ??= next.get(key);
      if (!target) next.set(key, (target = this.emptyState(taken, delivered, load, floor)));
      this.keepIfUseful(target, { node, time, cost, before });
    }
  }

  private keepIfUseful(state: State, label: Label): void {
    const { labels } = state;
    for (const other of labels) if (this.dominates(other, label, state)) return;
    let kept = 0;
    for (const other of labels) if (!this.dominates(label, other, state)) labels[kept++] = other;
    labels[kept] = label;
    labels.length = kept + 1;
  }

  /**
   * Whether every way on from b costs at least as much as the same way on from a. Being earlier is not enough:
   * a rider may not dawdle, so each minute gained before the last ready time may be paid for as waiting.
   */
  private dominates(a: Label, b: Label, { lastReadyAt }: State): boolean {
    if (a.time >= b.time) return a.time === b.time && a.cost <= b.cost;
    const extraWait = Math.max(0, Math.min(b.time, lastReadyAt) - a.time);
    return a.cost + this.instance.perWaitMinute * extraWait + this.refusalGain <= b.cost;
  }

  private emptyState(taken: number, delivered: number, load: number, floor: number): State {
    let lastReadyAt = -Infinity;
    this.listing.orders.forEach((order, i) => {
      if (!(taken & (1 << i))) lastReadyAt = Math.max(lastReadyAt, this.instance.readyAt[pickupOf(order)]!);
      if (!(delivered & (1 << i)))
        lastReadyAt = Math.max(lastReadyAt, this.instance.readyAt[dropoffOf(order)]!);
    });
    return { taken, delivered, load, floor, lastReadyAt, labels: [] };
  }

  private maskOf(orders: number[]): number {
    return orders.reduce((mask, order) => mask | (1 << this.listing.orders.indexOf(order)), 0);
  }
}

function nodesOf(last: Label): number[] {
  const nodes: number[] = [];
  for (let label = last; label.before; label = label.before) nodes.push(label.node);
  return nodes.reverse();
}
