import { LOAD_TOLERANCE } from "#model";
import type { WorkLimit } from "../work-budget.js";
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
  lowerBound: number;
  /** The last ready time or `deliverFrom` that this rider might still wait for. */
  lastReadyAt: number;
  labels: Label[];
}

export interface LabellingInput {
  rider: number;
  orders: number[];
  /** The carried orders that every route must deliver. */
  required: number[];
  /** By node, from `stopLowerBounds`; and their sum over the whole plan. */
  lowerBounds: Float64Array;
  totalLowerBound: number;
  /** Routes that can only be in plans that cost more than this are left out. */
  upperBound: number;
}

/** Finds a rider's cheapest route for every set of orders, by dynamic programming over the stops made. */
export class Labelling {
  private readonly carried: number;
  /** The most that the rest of a route can gain by being so late that its orders are refused. */
  private readonly refusalGain: number;
  private labelCount = 0;

  constructor(
    private readonly instance: Instance,
    private readonly input: LabellingInput,
  ) {
    const { orders } = input;
    this.carried = this.maskOf(orders.filter((order) => instance.carried[order]));
    this.refusalGain = orders.length * Math.max(0, instance.problem.costs.overtime - instance.refusalCost);
  }

  /** Each route's nodes, or nothing if the work limit or the memory ran out. One unit of work is one label extended. */
  bestRoutes(workLimit: WorkLimit): number[][] | undefined {
    const { instance } = this;
    const { rider, orders, totalLowerBound } = this.input;
    const required = this.maskOf(this.input.required);
    const start = {
      node: instance.startOf(rider),
      time: instance.startAt[rider]!,
      cost: 0,
      before: undefined,
    };
    const best = new Map<number, Label>();
    let states = [this.emptyState(this.carried, 0, instance.startLoad[rider]!, totalLowerBound)];
    states[0]!.labels.push(start);

    while (states.length > 0) {
      const next = new Map<number, State>();
      for (const state of states) {
        const { taken, delivered } = state;
        const isWhole = (taken & ~delivered & (required | ~this.carried)) === 0;
        for (const label of state.labels) {
          if (!workLimit.take() || ++this.labelCount > MAX_LABELS) return undefined;
          const cost = isWhole ? label.cost + instance.returnCost(rider, label.node) : Infinity;
          if (cost < (best.get(delivered)?.cost ?? Infinity)) best.set(delivered, { ...label, cost });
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
    const { rider, orders, lowerBounds, upperBound } = this.input;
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
    const lowerBound = state.lowerBound - lowerBounds[node]!;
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
      if (cost + lowerBound > upperBound) continue;
      target ??= next.get(key);
      if (!target) next.set(key, (target = this.emptyState(taken, delivered, load, lowerBound)));
      this.addIfNotDominated(target, { node, time, cost, before });
    }
  }

  private addIfNotDominated(state: State, label: Label): void {
    const { labels } = state;
    for (const other of labels) if (this.dominates(other, label, state)) return;
    let kept = 0;
    for (const other of labels) if (!this.dominates(label, other, state)) labels[kept++] = other;
    labels[kept] = label;
    labels.length = kept + 1;
  }

  /**
   * Whether every continuation of b costs at least as much as the same continuation of a. Being earlier is not enough:
   * the model has no free idling, so each minute gained before the last ready time may be paid for as waiting.
   */
  private dominates(a: Label, b: Label, { lastReadyAt }: State): boolean {
    if (a.time >= b.time) return a.time === b.time && a.cost <= b.cost;
    const extraWait = Math.max(0, Math.min(b.time, lastReadyAt) - a.time);
    return a.cost + this.instance.perWaitMinute * extraWait + this.refusalGain <= b.cost;
  }

  private emptyState(taken: number, delivered: number, load: number, lowerBound: number): State {
    let lastReadyAt = -Infinity;
    this.input.orders.forEach((order, i) => {
      if (!(taken & (1 << i))) lastReadyAt = Math.max(lastReadyAt, this.instance.readyAt[pickupOf(order)]!);
      if (!(delivered & (1 << i)))
        lastReadyAt = Math.max(lastReadyAt, this.instance.readyAt[dropoffOf(order)]!);
    });
    return { taken, delivered, load, lowerBound, lastReadyAt, labels: [] };
  }

  private maskOf(orders: number[]): number {
    return orders.reduce((mask, order) => mask | (1 << this.input.orders.indexOf(order)), 0);
  }
}

function nodesOf(last: Label): number[] {
  const nodes: number[] = [];
  for (let label = last; label.before; label = label.before) nodes.push(label.node);
  return nodes.reverse();
}
