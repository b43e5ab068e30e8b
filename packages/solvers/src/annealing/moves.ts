import type { Random } from "#model";
import { dropoffOf, isPickup, orderOf, pickupOf, type Instance } from "../instance.js";

/** New stops for one or two riders. It may break a hard rule, but each pickup precedes its drop-off. */
export type Move = { rider: number; nodes: number[] }[];

export const UNROUTED = -1;
/** A moved drop-off lands at most this many stops after its pickup, and a moved stop this far from its place. */
const REACH = 6;
const MAX_DRAWS = 24;

/** Draws random neighbours of a plan. It reads the routes, and never changes them. */
export class Moves {
  private readonly draws: number;

  constructor(
    private readonly instance: Instance,
    private readonly random: Random,
    private readonly sequences: readonly number[][],
    /** By order: its rider, or `UNROUTED`. */
    private readonly riderOf: Int32Array,
  ) {
    this.draws = Math.min(MAX_DRAWS, Math.ceil(instance.orderCount / 15));
  }

  /** Undefined if the drawn move is not possible. */
  draw(): Move | undefined {
    const { random, riderOf } = this;
    const order = random.below(this.instance.orderCount);
    if (riderOf[order] === UNROUTED) return undefined;
    const kind = random.next();
    if (kind < 0.15) return this.shiftStop(order);
    if (kind < 0.3) return this.relocate(order, random.below(this.instance.riderCount));
    const partner = this.partnerOf(order);
    if (partner === order || riderOf[partner] === UNROUTED) return undefined;
    if (kind < 0.7) return this.relocate(order, riderOf[partner]!, partner);
    return kind < 0.88 ? this.swapOrders(order, partner) : this.swapTails(order, partner);
  }

  /** The nearest of a few random orders, so that moves stay useful in a large zone. */
  private partnerOf(order: number): number {
    const { instance, random } = this;
    const node = pickupOf(order) + random.below(2);
    let partner = order;
    let nearest = Infinity;
    for (let i = 0; i < this.draws; i++) {
      const other = random.below(2 * instance.orderCount);
      const meters = instance.geometry.meters(node, other);
      if (meters <= nearest) {
        partner = orderOf(other);
        nearest = meters;
      }
    }
    return partner;
  }

  private shiftStop(order: number): Move | undefined {
    const rider = this.riderOf[order]!;
    const nodes = this.sequences[rider]!;
    const node = this.instance.carried[order] ? dropoffOf(order) : pickupOf(order) + this.random.below(2);
    const from = nodes.indexOf(node);
    const first = Math.max(from - REACH, isPickup(node) ? 0 : nodes.indexOf(pickupOf(order)) + 1);
    const last = Math.min(
      from + REACH,
      (isPickup(node) ? nodes.indexOf(dropoffOf(order)) : nodes.length) - 1,
    );
    const to = first + this.random.below(last - first + 1);
    if (to === from) return undefined;
    return [{ rider, nodes: nodes.toSpliced(from, 1).toSpliced(to, 0, node) }];
  }

  /** Moves an order into a rider's route: beside one of the partner's stops, or anywhere. */
  private relocate(order: number, rider: number, partner?: number): Move | undefined {
    const { instance, random } = this;
    if (instance.carried[order] || !instance.mayServe(rider, order)) return undefined;
    const oldRider = this.riderOf[order]!;
    const rest = this.sequences[oldRider]!.filter((node) => orderOf(node) !== order);
    const target = rider === oldRider ? rest : this.sequences[rider]!;
    const pickupAt =
      partner === undefined
        ? random.below(target.length + 1)
        : Math.max(0, target.indexOf(pickupOf(partner) + random.below(2)) + random.below(2));
    const dropoffAt = pickupAt + random.below(Math.min(REACH, target.length - pickupAt) + 1);
    const nodes: number[] = [];
    for (let i = 0; i <= target.length; i++) {
      if (i === pickupAt) nodes.push(pickupOf(order));
      if (i === dropoffAt) nodes.push(dropoffOf(order));
      if (i < target.length) nodes.push(target[i]!);
    }
    const changed = { rider, nodes };
    return rider === oldRider ? [changed] : [changed, { rider: oldRider, nodes: rest }];
  }

  private swapOrders(a: number, b: number): Move | undefined {
    const { instance } = this;
    const riderOfA = this.riderOf[a]!;
    const riderOfB = this.riderOf[b]!;
    if (instance.carried[a] || instance.carried[b]) return undefined;
    if (!instance.mayServe(riderOfA, b) || !instance.mayServe(riderOfB, a)) return undefined;
    const offset = pickupOf(b) - pickupOf(a);
    const swapped = (node: number) =>
      orderOf(node) === a ? node + offset : orderOf(node) === b ? node - offset : node;
    const riders = riderOfA === riderOfB ? [riderOfA] : [riderOfA, riderOfB];
    return riders.map((rider) => ({ rider, nodes: this.sequences[rider]!.map(swapped) }));
  }

  /** Two riders exchange everything that follows a point between two trips. */
  private swapTails(a: number, b: number): Move | undefined {
    const riderOfA = this.riderOf[a]!;
    const riderOfB = this.riderOf[b]!;
    if (riderOfA === riderOfB) return undefined;
    const cutOfA = this.randomCut(riderOfA);
    const cutOfB = this.randomCut(riderOfB);
    const nodesOfA = this.sequences[riderOfA]!;
    const nodesOfB = this.sequences[riderOfB]!;
    const tailOfA = nodesOfA.slice(cutOfA);
    const tailOfB = nodesOfB.slice(cutOfB);
    const mayTake = (rider: number, tail: number[]) =>
      tail.every((node) => this.instance.mayServe(rider, orderOf(node)));
    if (!mayTake(riderOfA, tailOfB) || !mayTake(riderOfB, tailOfA)) return undefined;
    return [
      { rider: riderOfA, nodes: nodesOfA.slice(0, cutOfA).concat(tailOfB) },
      { rider: riderOfB, nodes: nodesOfB.slice(0, cutOfB).concat(tailOfA) },
    ];
  }

  /** A place in the route where every order picked up so far has been dropped off. */
  private randomCut(rider: number): number {
    const nodes = this.sequences[rider]!;
    let chosen = nodes.length;
    let places = 1;
    let open = 0;
    nodes.forEach((node, i) => {
      if (open === 0 && this.random.below(++places) === 0) chosen = i;
      if (!this.instance.carried[orderOf(node)]) open += isPickup(node) ? 1 : -1;
    });
    return chosen;
  }
}
