import type { Random } from "#model";
import { ANYONE } from "../instance.js";
import { Insertion } from "./insertion.js";
import type { Neighbours } from "./neighbours.js";
import { END, UNROUTED, type Tours } from "./tours.js";
import { TUNING } from "./tuning.js";

/** Idle riders tried for each insertion, nearest first. */
const IDLE_RIDERS = 2;

/** Chooses which riders' routes are tried for an order, so that the work does not grow with the fleet. */
export class RiderSelector {
  readonly insertion: Insertion;
  /** By rider: 0 if another thread has their route. */
  readonly available: Uint8Array;
  private readonly triedIn: Float64Array;
  private round = 0;

  constructor(
    private readonly tours: Tours,
    private readonly neighbours: Neighbours,
  ) {
    this.insertion = new Insertion(tours);
    this.available = new Uint8Array(tours.instance.riderCount).fill(1);
    this.triedIn = new Float64Array(tours.instance.riderCount);
  }

  begin(order: number, limit: number): void {
    this.round++;
    this.insertion.begin(order, limit);
  }

  /** Returns false if the rider was already tried for this order, or is not available. */
  tryRider(rider: number): boolean {
    if (!this.markTried(rider)) return false;
    this.insertion.tryRider(rider);
    return true;
  }

  /** Counts the rider as tried. */
  markTried(rider: number): boolean {
    if (this.triedIn[rider] === this.round || this.available[rider] === 0) return false;
    this.triedIn[rider] = this.round;
    return true;
  }

  tryAll(): void {
    for (let rider = 0; rider < this.available.length; rider++) this.tryRider(rider);
  }

  /** Tries the riders of the order's neighbours, the nearest idle riders, and a few others from the area. */
  tryNearby(order: number, random: Random, randomRiders: number): void {
    const { instance, riderOf, next } = this.tours;
    const owner = instance.owner[order]!;
    if (owner !== ANYONE) {
      if (owner >= 0) this.tryRider(owner);
      return;
    }
    if (instance.taggedRiders.length > 0) this.tryTagged(order, random);
    const nodes = this.neighbours.of(order);
    for (let i = 0, left = TUNING.candidateRiders; i < nodes.length && left > 0; i++) {
      const rider = riderOf[nodes[i]!]!;
      if (rider !== UNROUTED && this.tryRider(rider)) left--;
    }
    const starts = this.neighbours.startsAround(order);
    if (starts.length === 0) return;
    for (let i = 0, left = IDLE_RIDERS; i < starts.length && left > 0; i++) {
      const start = starts[i]!;
      if (next[start] === END && this.tryRider(riderOf[start]!)) left--;
    }
    for (let i = 0; i < randomRiders; i++) this.tryRider(riderOf[starts[random.below(starts.length)]!]!);
  }

  /** Tries a random sample of the riders who have the order's tags, since none of those nearby may have them. */
  private tryTagged(order: number, random: Random): void {
    const riders = this.tours.instance.taggedRiders[order];
    if (!riders) return;
    const share = TUNING.candidateRiders / riders.size;
    for (const rider of riders) if (random.next() < share) this.tryRider(rider);
  }
}
