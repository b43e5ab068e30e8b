import {
  LOAD_TOLERANCE,
  missingTags,
  ProblemIndex,
  sizeOf,
  TIME_TOLERANCE,
  whyUnassigned,
  type Plan,
  type Problem,
  type ProfileLookup,
  type Route,
  type Stop,
} from "#model";
import { Geometry } from "./geometry.js";

/** The `owner` of an order that any open rider may take. */
export const ANYONE = -1;
/** The `owner` of an order that belongs to a rider who is not in the problem, or who lacks its tags. */
const NO_VALID_OWNER = -2;

export const pickupOf = (order: number): number => 2 * order;
export const dropoffOf = (order: number): number => 2 * order + 1;
export const orderOf = (node: number): number => node >> 1;
export const isPickup = (node: number): boolean => (node & 1) === 0;

/**
 * A problem on typed arrays. Orders and riders are numbered as the problem lists them.
 * Order o has the nodes 2o (pickup) and 2o + 1 (drop-off); the riders' starting points follow them.
 */
export class Instance {
  readonly index: ProblemIndex;
  readonly orderCount: number;
  readonly riderCount: number;
  readonly nodeCount: number;
  readonly geometry: Geometry;
  readonly perMeter: number;
  readonly perWaitMinute: number;
  readonly perDeliveryMinute: number;
  readonly refusalCost: number;
  readonly singleMerchant: boolean;
  /** Whether any rider goes back to a merchant. */
  readonly hasReturns: boolean;

  /** By node: the merchant being visited, or −1. */
  readonly visit: Int32Array;
  /** By node: the minutes of the walk in, and of the walk out. */
  readonly walk: Float64Array;
  /** By node: the earliest it can be done. That is a pickup's ready time, a drop-off's `deliverFrom`, or −∞. */
  readonly readyAt: Float64Array;
  /** By node: what it adds to the bag. */
  readonly loadChange: Float64Array;

  /** By order: when its delivery minutes start to count, which is `deliverFrom` or else `placedAt`. */
  readonly countFrom: Float64Array;
  readonly dueAt: Float64Array;
  readonly refuseAt: Float64Array;
  /** By order: the cost of a minute between `dueAt` and `refuseAt`, and of one after that. */
  readonly perLateMinute: Float64Array;
  readonly perRefusedMinute: Float64Array;
  /** By order: the rider who carries it or is pinned to it, or `ANYONE`. */
  readonly owner: Int32Array;
  readonly carried: Uint8Array;
  /** By order: the riders who have all the tags that it needs. Empty if no order needs any. */
  readonly taggedRiders: (ReadonlySet<number> | undefined)[];

  /** By rider: `freeAt` less the walk out of the visit in progress. */
  readonly startAt: Float64Array;
  readonly startLoad: Float64Array;
  /** By rider. This and `shiftEnd` include the model's tolerance. */
  readonly capacity: Float64Array;
  readonly shiftEnd: Float64Array;
  readonly speed: Float64Array;

  /** By rider: the geometry's point that they go back to, or −1. */
  private readonly home: Int32Array;
  private readonly reaction: Float64Array;
  private readonly profile: (ProfileLookup | undefined)[];
  private readonly closed: Uint8Array;
  private readonly declines = new Set<number>();
  private readonly hasExclusions: boolean;
  private readonly orderNumbers: Map<string, number>;
  private readonly riderNumbers: Map<string, number>;

  constructor(readonly problem: Problem) {
    const { orders, riders, merchants, costs, service, travel } = problem;
    this.index = new ProblemIndex(problem);
    this.orderCount = orders.length;
    this.riderCount = riders.length;
    this.nodeCount = 2 * orders.length + riders.length;
    this.perMeter = costs.perKm / 1000;
    this.perWaitMinute = costs.perWaitMinute;
    this.perDeliveryMinute = costs.perDeliveryMinute;
    this.refusalCost = costs.overtime * costs.refusal;
    this.singleMerchant = problem.singleMerchant === true;
    this.orderNumbers = numbered(orders);
    this.riderNumbers = numbered(riders);
    const merchantNumbers = numbered(merchants);

    this.countFrom = floats(orders, (order) => order.deliverFrom ?? order.placedAt);
    this.taggedRiders = ridersWithTags(problem);
    this.dueAt = floats(orders, (order) => order.dueAt);
    this.refuseAt = floats(orders, (order) => order.refuseAt);
    this.perRefusedMinute = floats(orders, ({ urgency = 0 }) => costs.overtime * urgency);
    this.perLateMinute = floats(orders, ({ dueAt, refuseAt, urgency = 0 }) =>
      refuseAt > dueAt ? costs.overtime / (refuseAt - dueAt) + costs.overtime * urgency : 0,
    );
    this.startAt = floats(riders, (rider) => rider.freeAt);
    this.capacity = floats(riders, (rider) => rider.capacity + LOAD_TOLERANCE);
    this.shiftEnd = floats(riders, (rider) => (rider.shiftEnd ?? Infinity) + TIME_TOLERANCE);
    this.speed = floats(riders, (rider) => rider.metersPerMinute ?? travel.metersPerMinute);
    this.reaction = floats(riders, (rider) => rider.reactionMinutes ?? 0);
    this.startLoad = new Float64Array(riders.length);
    this.closed = new Uint8Array(riders.length);
    this.owner = new Int32Array(orders.length);
    this.carried = new Uint8Array(orders.length);
    this.visit = new Int32Array(this.nodeCount).fill(-1);
    this.walk = new Float64Array(this.nodeCount);
    this.readyAt = new Float64Array(this.nodeCount).fill(-Infinity);
    this.loadChange = new Float64Array(this.nodeCount);

    const points = orders.flatMap((order, o) => {
      const ownerId = order.carriedBy ?? order.pinnedTo;
      const owner = ownerId === undefined ? ANYONE : (this.riderNumbers.get(ownerId) ?? NO_VALID_OWNER);
      const lacksTags = owner >= 0 && this.taggedRiders[o]?.has(owner) === false;
      this.owner[o] = lacksTags ? NO_VALID_OWNER : owner;
      if (order.carriedBy !== undefined) {
        this.carried[o] = 1;
        if (owner >= 0) this.startLoad[owner]! += sizeOf(order);
      }
      for (const id of order.declinedBy ?? []) {
        const rider = this.riderNumbers.get(id);
        if (rider !== undefined) this.declines.add(o * riders.length + rider);
      }
      this.visit[pickupOf(o)] = merchantNumbers.get(order.merchant) ?? -1;
      this.readyAt[pickupOf(o)] = order.readyAt;
      this.readyAt[dropoffOf(o)] = order.deliverFrom ?? -Infinity;
      this.walk[pickupOf(o)] = service.pickupMinutes / 2;
      this.walk[dropoffOf(o)] = service.dropoffMinutes / 2;
      this.loadChange[pickupOf(o)] = sizeOf(order);
      this.loadChange[dropoffOf(o)] = -sizeOf(order);
      return [this.index.merchant(order.merchant).at, order.to];
    });
    riders.forEach((rider, r) => {
      points.push(rider.at);
      this.closed[r] = rider.closed ? 1 : 0;
      if (rider.visiting === undefined) return;
      this.visit[this.startOf(r)] = merchantNumbers.get(rider.visiting) ?? -1;
      this.walk[this.startOf(r)] = service.pickupMinutes / 2;
      this.startAt[r]! -= service.pickupMinutes / 2;
    });
    this.home = Int32Array.from(riders, ({ returnsTo }) =>
      returnsTo === undefined ? -1 : points.push(this.index.merchant(returnsTo).at) - 1,
    );
    this.hasReturns = points.length > this.nodeCount;
    this.hasExclusions = this.declines.size > 0 || this.taggedRiders.length > 0;
    this.geometry = new Geometry(travel, points);
    this.profile = riders.map((rider) => this.geometry.roads?.profile(rider.profile));
  }

  startOf(rider: number): number {
    return 2 * this.orderCount + rider;
  }

  mayServe(rider: number, order: number): boolean {
    const owner = this.owner[order]!;
    if (owner !== ANYONE) return owner === rider;
    if (this.closed[rider] === 1) return false;
    return !this.hasExclusions || !this.isExcluded(rider, order);
  }

  // Kept out of `mayServe`, which V8 inlines into the search's hottest loop within a budget of code size.
  private isExcluded(rider: number, order: number): boolean {
    return (
      this.declines.has(order * this.riderCount + rider) || this.taggedRiders[order]?.has(rider) === false
    );
  }

  /** Whether `to` is a pickup in the same visit as `from`: no ride, and no more service time. */
  joinsVisit(from: number, to: number): boolean {
    const merchant = this.visit[to]!;
    return merchant >= 0 && merchant === this.visit[from];
  }

  /** The minutes from being done at one stop to being at the counter or door of another, `meters` away. */
  transit(from: number, to: number, meters: number, rider: number): number {
    return (
      this.walk[from]! +
      this.geometry.minutes(from, to, meters, this.speed[rider]!, this.profile[rider]) +
      (meters > 0 ? this.reaction[rider]! : 0) +
      this.walk[to]!
    );
  }

  /** The cost of the ride back from a route that ends at `last`. */
  returnCost(rider: number, last: number): number {
    const home = this.home[rider]!;
    if (home < 0 || last === this.startOf(rider)) return 0;
    const meters = this.geometry.meters(last, home);
    return meters < Infinity ? this.perMeter * meters : 0;
  }

  /** The delivery and lateness terms of one order. */
  deliveryCost(order: number, deliveredAt: number): number {
    const cost = this.perDeliveryMinute * (deliveredAt - this.countFrom[order]!);
    const late = deliveredAt - this.dueAt[order]!;
    if (late <= TIME_TOLERANCE) return cost;
    if (deliveredAt > this.refuseAt[order]! + TIME_TOLERANCE)
      return cost + this.refusalCost + late * this.perRefusedMinute[order]!;
    return cost + late * this.perLateMinute[order]!;
  }

  /**
   * The cost of a rider making the stops `nodes[from]` up to `nodes[to − 1]`, or ∞ if that breaks capacity, shift,
   * road or the single-merchant rule. The caller sees to `mayServe` and to each pickup preceding its drop-off.
   */
  routeCost(rider: number, nodes: ArrayLike<number>, from = 0, to = nodes.length): number {
    let previous = this.startOf(rider);
    let time = this.startAt[rider]!;
    let load = this.startLoad[rider]!;
    let cost = 0;
    for (let i = from; i < to; i++) {
      const node = nodes[i]!;
      if (!this.joinsVisit(previous, node)) {
        if (this.singleMerchant && isPickup(node) && load > LOAD_TOLERANCE) return Infinity;
        const meters = this.geometry.meters(previous, node);
        if (meters === Infinity) return Infinity;
        cost += this.perMeter * meters;
        time += this.transit(previous, node, meters, rider);
      }
      load += this.loadChange[node]!;
      const wait = this.readyAt[node]! - time;
      if (wait > 0) {
        cost += this.perWaitMinute * wait;
        time += wait;
      }
      if (isPickup(node)) {
        if (load > this.capacity[rider]! || time > this.shiftEnd[rider]!) return Infinity;
      } else {
        cost += this.deliveryCost(orderOf(node), time);
      }
      previous = node;
    }
    return this.hasReturns ? cost + this.returnCost(rider, previous) : cost;
  }

  /** Each rider's nodes. Riders and orders that the problem lacks are left out; nothing else is checked. */
  sequencesOf(routes: readonly Route[]): number[][] {
    const sequences = Array.from({ length: this.riderCount }, (): number[] => []);
    for (const route of routes) {
      const sequence = sequences[this.riderNumbers.get(route.rider) ?? -1];
      for (const stop of route.stops) {
        const order = this.orderNumbers.get(stop.order);
        if (order !== undefined) sequence?.push(stop.kind === "pickup" ? pickupOf(order) : dropoffOf(order));
      }
    }
    return sequences;
  }

  stopOf(node: number): Stop {
    return { order: this.problem.orders[orderOf(node)]!.id, kind: isPickup(node) ? "pickup" : "dropoff" };
  }

  /** The plan for each rider's nodes. Orders that are in no sequence are listed as unassigned. */
  planOf(sequences: readonly (readonly number[])[]): Plan {
    const { orders, riders } = this.problem;
    const routed = new Uint8Array(orders.length);
    const routes: Route[] = [];
    sequences.forEach((nodes, rider) => {
      for (const node of nodes) routed[orderOf(node)] = 1;
      if (nodes.length > 0)
        routes.push({ rider: riders[rider]!.id, stops: nodes.map((node) => this.stopOf(node)) });
    });
    const unassigned = orders
      .filter((_, order) => routed[order] === 0)
      .map((order) => ({ order: order.id, reason: whyUnassigned(this.index, order) }));
    return { routes, unassigned };
  }
}

/** Orders that need the same tags share one set. */
function ridersWithTags({ orders, riders }: Problem): (ReadonlySet<number> | undefined)[] {
  if (!orders.some(({ needs }) => needs?.length)) return [];
  const sets = new Map<string, Set<number>>();
  return orders.map((order) => {
    if (!order.needs?.length || order.carriedBy !== undefined) return undefined;
    const key = JSON.stringify(order.needs);
    if (!sets.has(key))
      sets.set(key, new Set([...riders.keys()].filter((r) => missingTags(riders[r]!, order).length === 0)));
    return sets.get(key);
  });
}

function numbered(items: readonly { id: string }[]): Map<string, number> {
  const numbers = new Map<string, number>();
  items.forEach((item, number) => numbers.set(item.id, number));
  return numbers;
}

function floats<Item>(items: readonly Item[], valueOf: (item: Item) => number): Float64Array {
  return new Float64Array(items.map(valueOf));
}
