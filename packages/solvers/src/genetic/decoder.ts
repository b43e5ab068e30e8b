import { dropoffOf, isPickup, orderOf, pickupOf, type Instance } from "../instance.js";
import { warmSequences } from "../warm-start.js";
import { NO_RIDER, nodeOf, type Chromosome } from "./chromosome.js";

export interface Score {
  cost: number;
  /** The orders that are in no route. Fewer is better at any cost. */
  unserved: number;
}

/** Turns any chromosome into routes that keep the hard rules. */
export class Decoder {
  /** By rider: the drop-offs of the food in the bag, which are a feasible route by themselves. */
  readonly carriedRoutes: number[][];

  constructor(readonly instance: Instance) {
    this.carriedRoutes = warmSequences(instance);
  }

  /** Whether the rider is worth trying for the order. It does not look at the rest of the route. */
  canTake(rider: number, order: number): boolean {
    const { instance } = this;
    if (!instance.mayServe(rider, order)) return false;
    if (instance.carried[order]) return this.carriedRoutes[rider]!.includes(dropoffOf(order));
    const pickup = pickupOf(order);
    const earliest = Math.max(instance.readyAt[pickup]!, instance.startAt[rider]!);
    return instance.loadChange[pickup]! <= instance.capacity[rider]! && earliest <= instance.shiftEnd[rider]!;
  }

  decode({ genes, riders }: Chromosome): Score & { sequences: number[][] } {
    const { instance } = this;
    const sequences = this.carriedRoutes.map((): number[] => []);
    for (const gene of genes) {
      const node = nodeOf(gene);
      const order = orderOf(node);
      const rider = riders[order]!;
      if (rider !== NO_RIDER && !(isPickup(node) && instance.carried[order])) sequences[rider]!.push(node);
    }
    let cost = 0;
    let unserved = instance.orderCount;
    for (let rider = 0; rider < sequences.length; rider++) {
      let nodes = sequences[rider]!;
      this.makeRoom(rider, nodes);
      let routeCost: number;
      while ((routeCost = instance.routeCost(rider, nodes)) === Infinity)
        nodes = this.shortened(rider, nodes);
      sequences[rider] = nodes;
      cost += routeCost;
      unserved -= (nodes.length + this.carriedRoutes[rider]!.length) / 2;
    }
    return { cost, unserved, sequences };
  }

  /** Where a pickup does not fit in the bag, the next drop-offs of food in the bag move ahead of it. */
  private makeRoom(rider: number, nodes: number[]): void {
    const { instance } = this;
    let load = instance.startLoad[rider]!;
    let previous = instance.startOf(rider);
    for (let i = 0; i < nodes.length; i++) {
      const node = nodes[i]!;
      const needsEmptyBag = instance.singleMerchant && !instance.joinsVisit(previous, node);
      if (
        isPickup(node) &&
        (needsEmptyBag || load + instance.loadChange[node]! > instance.capacity[rider]!)
      ) {
        const next = this.nextInBag(nodes, i);
        if (next !== undefined) {
          const dropoff = nodes[next]!;
          for (let j = next; j > i; j--) nodes[j] = nodes[j - 1]!;
          nodes[i] = dropoff;
        }
      }
      previous = nodes[i]!;
      load += instance.loadChange[previous]!;
    }
  }

  /** The place of the first drop-off after `from` whose food is in the bag at `from`. */
  private nextInBag(nodes: number[], from: number): number | undefined {
    for (let i = from + 1; i < nodes.length; i++) {
      const node = nodes[i]!;
      if (!isPickup(node) && nodes.lastIndexOf(pickupOf(orderOf(node)), i) < from) return i;
    }
    return undefined;
  }

  /** A route that outlasts the shift, or lacks a road, loses its last pickup. */
  private shortened(rider: number, nodes: number[]): number[] {
    const pickup = nodes.findLast(isPickup);
    if (pickup === undefined) return this.carriedRoutes[rider]!;
    return nodes.filter((node) => orderOf(node) !== orderOf(pickup));
  }
}
