import { END, type Tours } from "./tours.js";

/** Remembers the routes that a move touches, so that it can be undone, and keeps the best plan seen. Never allocates. */
export class UndoLog {
  /** The first `count` are the riders touched by the current move. */
  readonly riders: Int32Array;
  count = 0;
  /** What those riders' routes cost before it. */
  costBefore = 0.5;
  /** `Tours.next` as it was at the last `markBest`. */
  readonly bestLinks: Int32Array;
  private readonly touched: Uint8Array;
  private readonly savedNodes: Int32Array;
  private readonly savedEnds: Int32Array;
  private readonly changedRiders: Int32Array;
  private readonly changed: Uint8Array;
  private changedCount = 0;

  constructor(private readonly tours: Tours) {
    const { riderCount, nodeCount } = tours.instance;
    this.riders = new Int32Array(riderCount);
    this.touched = new Uint8Array(riderCount);
    this.savedNodes = new Int32Array(nodeCount);
    this.savedEnds = new Int32Array(riderCount + 1);
    this.changedRiders = new Int32Array(riderCount);
    this.changed = new Uint8Array(riderCount);
    this.bestLinks = tours.next.slice();
    this.costBefore = 0;
  }

  has(rider: number): boolean {
    return this.touched[rider] === 1;
  }

  /** Call before changing the rider's route. */
  touch(rider: number): void {
    if (this.touched[rider] === 1) return;
    this.touched[rider] = 1;
    this.costBefore += this.tours.cost[rider]!;
    this.savedEnds[this.count + 1] = this.tours.copyRoute(
      rider,
      this.savedNodes,
      this.savedEnds[this.count]!,
    );
    this.riders[this.count++] = rider;
  }

  /** What the current move has added to the cost so far. */
  costChange(): number {
    let cost = 0;
    for (let i = 0; i < this.count; i++) cost += this.tours.cost[this.riders[i]!]!;
    return cost - this.costBefore;
  }

  keep(): void {
    for (let i = 0; i < this.count; i++) {
      const rider = this.riders[i]!;
      if (this.changed[rider] === 0) this.changedRiders[this.changedCount++] = rider;
      this.changed[rider] = 1;
    }
    this.close();
  }

  undo(): void {
    for (let i = 0; i < this.count; i++) {
      this.tours.setRoute(this.riders[i]!, this.savedNodes, this.savedEnds[i]!, this.savedEnds[i + 1]!);
    }
    this.close();
  }

  /** Copies only the routes that changed since the last call. */
  markBest(): void {
    const { next, instance } = this.tours;
    for (let i = 0; i < this.changedCount; i++) {
      const rider = this.changedRiders[i]!;
      this.changed[rider] = 0;
      for (let node = instance.startOf(rider); node !== END; node = next[node]!)
        this.bestLinks[node] = next[node]!;
    }
    this.changedCount = 0;
  }

  /** Call after the routes were changed from outside. */
  markAllChanged(): void {
    this.changed.fill(1);
    this.changedCount = this.changed.length;
    for (let rider = 0; rider < this.changedCount; rider++) this.changedRiders[rider] = rider;
  }

  private close(): void {
    for (let i = 0; i < this.count; i++) this.touched[this.riders[i]!] = 0;
    this.count = 0;
    this.costBefore = 0;
  }
}
