// The entry of a worker thread in a `ThreadGroup`.
import { parentPort, workerData } from "node:worker_threads";
import { Instance } from "../instance.js";
import { startStopwatch } from "../stopwatch.js";
import { warmSequences } from "../warm-start.js";
import { Neighbours } from "./neighbours.js";
import { Search } from "./search.js";
import type { ThreadTask, ThreadResult, ThreadSetup } from "./thread-group.js";
import { Tours } from "./tours.js";

const port = parentPort!;
const { problem, seed } = workerData as ThreadSetup;
const instance = new Instance(problem);
const search = new Search(new Tours(instance, warmSequences(instance)), new Neighbours(instance), seed);

port.on("message", ({ links, riders, temperature, iterations, extraSwaps, seconds }: ThreadTask) => {
  const elapsed = startStopwatch({});
  search.extraSwaps = extraSwaps;
  search.adopt(links);
  search.restrictTo(riders, false);
  const done = search.run(temperature, iterations, () => elapsed() >= seconds);
  const outcome: ThreadResult = {
    links: search.tours.next,
    cost: search.cost,
    routedOrders: search.routedOrders,
    iterations: done,
  };
  port.postMessage(outcome);
});
port.postMessage("ready");
