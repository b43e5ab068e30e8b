import { once } from "node:events";
import { createRequire } from "node:module";
import { setImmediate } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { mixSeeds, type Problem } from "#model";
import { partitionRiders } from "./partition.js";
import type { Search } from "./search.js";
import { END } from "./tours.js";

/** From this size the threads split the map. Below it, each searches the whole problem and the best result goes on. */
const ORDERS_WORTH_SPLITTING = 150;

export interface ThreadSetup {
  problem: Problem;
  seed: number;
}

export interface ThreadTask {
  links: Int32Array;
  riders: Uint8Array | undefined;
  temperature: number;
  iterations: number;
  extraSwaps: number;
  seconds: number;
}

export interface ThreadResult {
  links: Int32Array;
  cost: number;
  routedOrders: number;
  iterations: number;
}

/** Worker threads that share each step with the calling thread. */
export class ThreadGroup {
  private readonly workers: Worker[];
  private readonly started: Promise<unknown>;
  private ready = false;

  constructor(problem: Problem, seed: number, threads: number) {
    const entry = createRequire(import.meta.url).resolve("#built/packages/solvers/src/lns/thread.js");
    this.workers = Array.from({ length: threads - 1 }, (_, i) => {
      const workerData: ThreadSetup = { problem, seed: mixSeeds(seed, i + 1) };
      return new Worker(entry, { workerData });
    });
    this.started = Promise.all(this.workers.map((worker) => once(worker, "message")));
    // A thread that fails to start counts as ready, so that the next step reports its error.
    const settle = () => (this.ready = true);
    this.started.then(settle, settle);
  }

  /** Returns each thread's iterations. A step that runs by the clock does not wait for threads that are still starting. */
  async step(
    search: Search,
    step: number,
    temperature: number,
    counts: number[],
    seconds: number,
    outOfTime?: () => boolean,
  ): Promise<number[]> {
    const [own = 0, ...others] = counts;
    if (own === Infinity && !this.ready) await setImmediate();
    if (others.every((count) => count === 0) || (own === Infinity && !this.ready)) {
      return [search.run(temperature, own, outOfTime), ...others.map(() => 0)];
    }
    await this.started;

    const { tours } = search;
    const split = search.routedOrders >= ORDERS_WORTH_SPLITTING;
    const shares = split ? partitionRiders(tours, counts.length, step) : [];
    const replies = this.workers.map(async (worker, i) => {
      const task: ThreadTask = {
        links: tours.next,
        riders: shares[i + 1],
        temperature,
        iterations: others[i]!,
        extraSwaps: search.extraSwaps,
        seconds,
      };
      worker.postMessage(task);
      return ((await once(worker, "message")) as [ThreadResult])[0];
    });
    search.restrictTo(shares[0], true);
    const iterations = search.run(temperature, own, outOfTime);
    const outcomes = await Promise.all(replies);

    let best = { links: tours.next.slice(), cost: search.cost, routedOrders: search.routedOrders };
    outcomes.forEach((outcome, i) => {
      const share = shares[i + 1];
      if (!share && outcome.routedOrders >= best.routedOrders && outcome.cost < best.cost) {
        best = { ...outcome, links: outcome.links.slice() };
      }
      share?.forEach((theirs, rider) => {
        const { links } = outcome;
        if (!theirs) return;
        for (let node = tours.instance.startOf(rider); node !== END; node = links[node]!)
          best.links[node] = links[node]!;
      });
    });
    search.adopt(best.links);
    return [iterations, ...outcomes.map((outcome) => outcome.iterations)];
  }

  terminate(): void {
    for (const worker of this.workers) void worker.terminate();
  }
}
