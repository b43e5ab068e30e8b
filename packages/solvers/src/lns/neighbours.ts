import { dropoffOf, isPickup, orderOf, pickupOf, type Instance } from "../instance.js";
import { minuteCost } from "./cost-scale.js";
import { Shortlist, SpatialIndex } from "./spatial-index.js";
import { TUNING } from "./tuning.js";

const RIDERS_IN_AREA = 128;

/**
 * For each order, the nodes that it would sit well beside in a route: near in both place and time, best first.
 * Lists are made when first asked for, so a solve that looks at few orders pays for few.
 */
export class Neighbours {
  private readonly lists: (Int32Array | undefined)[];
  private readonly nodes: SpatialIndex;
  private readonly starts: SpatialIndex;
  private readonly poolByMerchant = new Map<number, Int32Array>();
  private readonly startsByMerchant: (Int32Array | undefined)[];
  private readonly shortlist = new Shortlist(TUNING.neighbours);
  /** By node: the first moment at which it can be done, and the last that costs no lateness. */
  private readonly earliest: Float64Array;
  private readonly latest: Float64Array;
  private readonly perMeter: number;
  private readonly perEarlyMinute: number;
  private readonly perDelayMinute: number;
  private readonly perLateMinute: number;
  private readonly minutesPerMeter: number;

  constructor(private readonly instance: Instance) {
    const { geometry, nodeCount, orderCount, riderCount } = instance;
    this.lists = new Array<undefined>(orderCount).fill(undefined);
    this.startsByMerchant = new Array<undefined>(instance.problem.merchants.length).fill(undefined);
    this.minutesPerMeter = 1 / instance.problem.travel.metersPerMinute;
    const unit = minuteCost(instance);
    this.perMeter = instance.perMeter + 0.1 * unit * this.minutesPerMeter;
    this.perEarlyMinute = 0.7 * instance.perWaitMinute + 0.05 * unit;
    this.perDelayMinute = instance.perDeliveryMinute + 0.05 * unit;
    this.perLateMinute = unit;

    this.earliest = new Float64Array(nodeCount);
    this.latest = new Float64Array(nodeCount);
    const begin = instance.startAt.reduce((a, b) => Math.min(a, b), Infinity);
    for (let order = 0; order < orderCount; order++) {
      const pickup = pickupOf(order);
      const dropoff = dropoffOf(order);
      const ride =
        instance.walk[pickup]! +
        instance.walk[dropoff]! +
        this.metersNear(pickup, dropoff) * this.minutesPerMeter;
      this.earliest[pickup] = Math.max(begin, instance.readyAt[pickup]!);
      this.earliest[dropoff] = Math.max(this.earliest[pickup] + ride, instance.readyAt[dropoff]!);
      this.latest[dropoff] = Math.max(this.earliest[dropoff], instance.dueAt[order]!);
      this.latest[pickup] = this.latest[dropoff] - ride;
    }
    this.earliest.set(instance.startAt, 2 * orderCount);

    const all = Int32Array.from({ length: nodeCount }, (_, node) => node);
    this.starts = new SpatialIndex(geometry, all.slice(nodeCount - riderCount));
    this.nodes = new SpatialIndex(
      geometry,
      all.filter((node) => !(isPickup(node) && instance.carried[orderOf(node)])),
    );
  }

  of(order: number): Int32Array {
    return (this.lists[order] ??= this.rank(order));
  }

  /** The starting nodes of the riders around the order's merchant, roughly nearest first. */
  startsAround(order: number): Int32Array {
    const pickup = pickupOf(order);
    return (this.startsByMerchant[this.instance.visit[pickup]!] ??= this.starts.around(
      pickup,
      RIDERS_IN_AREA,
    ));
  }

  private rank(order: number): Int32Array {
    const { instance, shortlist } = this;
    const pickup = pickupOf(order);
    const dropoff = dropoffOf(order);
    const merchant = instance.visit[pickup]!;
    let pool = this.poolByMerchant.get(merchant);
    if (!pool) this.poolByMerchant.set(merchant, (pool = this.nodes.around(pickup, TUNING.neighbourPool)));

    shortlist.clear();
    for (let i = 0; i < pool.length; i++) {
      const node = pool[i]!;
      if (orderOf(node) === order) continue;
      let key = this.linkCost(node, pickup);
      if (node < 2 * instance.orderCount)
        key = Math.min(key, this.linkCost(isPickup(node) ? pickup : dropoff, node));
      if (node < 2 * instance.orderCount && isPickup(node)) key = Math.min(key, this.linkCost(dropoff, node));
      if (key < shortlist.limit) shortlist.add(node, key);
    }
    return shortlist.items.slice(0, shortlist.length);
  }

  /** A guess at the cost of going straight from one node to another. */
  private linkCost(from: number, to: number): number {
    const meters = this.metersNear(from, to);
    const reachAt = this.earliest[from]! + this.instance.walk[from]! + meters * this.minutesPerMeter;
    const delay = reachAt - this.earliest[to]!;
    const late = Math.max(0, reachAt - this.latest[to]!);
    return (
      this.perMeter * meters +
      (delay < 0 ? -delay * this.perEarlyMinute : delay * this.perDelayMinute + late * this.perLateMinute)
    );
  }

  /** A straight line is near enough for a ranking, even where there are roads. */
  private metersNear(from: number, to: number): number {
    const { x, y, z } = this.instance.geometry;
    const dx = x[from]! - x[to]!;
    const dy = y[from]! - y[to]!;
    const dz = z[from]! - z[to]!;
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }
}
