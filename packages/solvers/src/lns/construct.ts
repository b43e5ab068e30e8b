import { Random, type Plan, type Problem, type Route } from "#model";
import { dropoffOf, Instance } from "../instance.js";
import { warmSequences } from "../warm-start.js";
import { Neighbours } from "./neighbours.js";
import { RiderSelector } from "./rider-selector.js";
import { sequencesFromLinks, Tours, UNROUTED } from "./tours.js";

/** Up to this many pairs of a new order and a rider, every pair is tried. */
const EXHAUSTIVE_PAIRS = 50_000;
const RANDOM_RIDERS = 16;

export interface Construction {
  tours: Tours;
  /** How many orders had to be added to the warm start. */
  added: number;
}

/** Keeps what still fits of the routes, and puts each other order where it adds least, earliest ready first. */
export function construct(
  instance: Instance,
  neighbours: Neighbours,
  warmStart?: readonly Route[],
): Construction {
  const tours = new Tours(instance, warmSequences(instance, warmStart));
  const selector = new RiderSelector(tours, neighbours);
  const random = new Random(0);
  const missing = [...instance.problem.orders.keys()]
    .filter((order) => tours.riderOf[dropoffOf(order)] === UNROUTED && !instance.carried[order])
    .sort((a, b) => instance.readyAt[2 * a]! - instance.readyAt[2 * b]!);
  const exhaustive = missing.length * instance.riderCount <= EXHAUSTIVE_PAIRS;

  let added = 0;
  for (const order of missing) {
    selector.begin(order, Infinity);
    if (!exhaustive) selector.tryNearby(order, random, RANDOM_RIDERS);
    if (selector.insertion.rider < 0) selector.tryAll();
    if (selector.insertion.rider < 0) continue;
    selector.insertion.apply();
    added++;
  }
  return { tours, added };
}

/** A valid plan at once, with no search. It also repairs routes that the world has moved on from. */
export function insertionPlan(problem: Problem, warmStart?: readonly Route[]): Plan {
  const instance = new Instance(problem);
  const { tours } = construct(instance, new Neighbours(instance), warmStart);
  return instance.planOf(sequencesFromLinks(instance, tours.next));
}
