import type { Random } from "#model";
import { orderOf, type Instance } from "../instance.js";
import type { COOLING } from "../parameters.js";
import { Moves, UNROUTED } from "./moves.js";

/** A gain smaller than this is rounding. */
const MIN_GAIN = 1e-9;

/** A random walk over feasible plans that remembers the best. It serves the same orders as the plan it starts from. */
export class Annealer {
  /** By rider. A route is replaced and never changed, so it is safe to keep. */
  readonly sequences: number[][];
  best: number[][];
  bestCost: number;
  private cost: number;
  private readonly costs: number[];
  private readonly riderOf: Int32Array;
  private readonly moves: Moves;
  private readonly startTemperature: number;

  constructor(
    private readonly instance: Instance,
    start: readonly number[][],
    private readonly options: Record<keyof typeof COOLING, number>,
    private readonly random: Random,
    private readonly onImprove: (cost: number) => void,
  ) {
    this.sequences = [...start];
    this.best = [...start];
    this.costs = start.map((nodes, rider) => instance.routeCost(rider, nodes));
    this.cost = this.bestCost = this.costs.reduce((sum, cost) => sum + cost, 0);
    this.riderOf = new Int32Array(instance.orderCount).fill(UNROUTED);
    start.forEach((nodes, rider) => this.setRoute(rider, nodes, this.costs[rider]!));
    this.moves = new Moves(instance, random, this.sequences, this.riderOf);
    this.startTemperature =
      (options.startTemperature * Math.abs(this.cost)) / Math.max(1, instance.orderCount);
    onImprove(this.cost);
  }

  /** Geometric cooling, as `progress` goes from 0 to 1. */
  temperatureAt(progress: number): number {
    return this.startTemperature * this.options.cooling ** progress;
  }

  /** Tries one random move, and takes it by the Metropolis rule. */
  step(temperature: number): void {
    const move = this.moves.draw();
    if (!move) return;
    let change = 0;
    const costs: number[] = [];
    for (const { rider, nodes } of move) {
      const cost = this.instance.routeCost(rider, nodes);
      if (cost === Infinity) return;
      costs.push(cost);
      change += cost - this.costs[rider]!;
    }
    if (change > 0 && this.random.next() >= Math.exp(-change / temperature)) return;

    move.forEach(({ rider, nodes }, i) => this.setRoute(rider, nodes, costs[i]!));
    this.cost += change;
    if (this.cost < this.bestCost - MIN_GAIN) {
      this.best = [...this.sequences];
      this.bestCost = this.cost;
      this.onImprove(this.cost);
    }
  }

  private setRoute(rider: number, nodes: number[], cost: number): void {
    this.sequences[rider] = nodes;
    this.costs[rider] = cost;
    for (const node of nodes) this.riderOf[orderOf(node)] = rider;
  }
}
