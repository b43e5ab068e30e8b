import { Instance } from "../instance.js";
import type { Budget, SolveHooks, SolveRequest, SolveResult } from "../solver.js";
import { startStopwatch } from "../stopwatch.js";
import { construct } from "./construct.js";
import { StepBudget, STEPS, temperatureAt } from "./cooling.js";
import { costScale } from "./cost-scale.js";
import { Neighbours } from "./neighbours.js";
import { Search } from "./search.js";
import { ThreadGroup } from "./thread-group.js";
import { sequencesFromLinks } from "./tours.js";
import { TUNING } from "./tuning.js";

/** A warm start counts as little changed while no more than this share of the orders is new to it. */
const MAX_NEW_SHARE = 0.25;
/** Kept back from the budget, to write out the plan. */
const RESERVE_SECONDS_PER_ORDER = 5e-6;
/** Fewer than this would hardly try every pairing of a few orders. */
const MIN_ROUND_ITERATIONS = 200;

interface Run {
  search: Search;
  budget: Budget;
  scale: number;
  elapsed: () => number;
  /** Tells the caller of a better plan, if there is one. */
  report: () => void;
}

/** Large neighbourhood search: builds on the warm start, then anneals. */
export async function solveLns(request: SolveRequest, hooks: SolveHooks): Promise<SolveResult> {
  const elapsed = startStopwatch(hooks);
  const { problem, warmStart, seed, budget, threads = 1 } = request;
  const instance = new Instance(problem);
  const neighbours = new Neighbours(instance);
  let threadGroup = threads > 1 && !warmStart?.length ? new ThreadGroup(problem, seed, threads) : undefined;
  try {
    const { tours, added } = construct(instance, neighbours, warmStart);
    const search = new Search(tours, neighbours, seed);
    let reported = Infinity;
    const report = () => {
      if (search.bestCost !== reported) hooks.onImprove?.((reported = search.bestCost), elapsed());
    };
    report();

    const run = { search, budget, scale: costScale(instance), elapsed, report };
    let work: number[];
    if (warmStart?.length && added <= MAX_NEW_SHARE * instance.orderCount) {
      work = refineWarmStart(run);
    } else {
      if (threads > 1) threadGroup ??= new ThreadGroup(problem, seed, threads);
      work = await anneal(run, threads, threadGroup);
    }
    return { plan: instance.planOf(sequencesFromLinks(instance, search.bestLinks)), work };
  } finally {
    threadGroup?.terminate();
  }
}

async function anneal(run: Run, threads: number, threadGroup: ThreadGroup | undefined): Promise<number[]> {
  const { search, elapsed } = run;
  const { orderCount } = search.tours.instance;
  const stepBudget = new StepBudget(run.budget, orderCount, threads);
  search.extraSwaps = hasExtraSwaps(run, threads) ? TUNING.extraSwaps : 0;
  const work: number[] = [];
  for (let step = 0; step < STEPS; step++) {
    const seconds = stepBudget.secondsFor(step, elapsed(), RESERVE_SECONDS_PER_ORDER * orderCount);
    const counts = stepBudget.iterationsIn(step).map((count) => (seconds > 0 ? count : 0));
    const deadline = elapsed() + seconds;
    const outOfTime = seconds < Infinity ? () => elapsed() >= deadline : undefined;
    const temperature = run.scale * temperatureAt(step, orderCount);
    if (temperature === 0) search.adopt(search.bestLinks);
    if (threadGroup)
      work.push(...(await threadGroup.step(search, step, temperature, counts, seconds, outOfTime)));
    else work.push(search.run(temperature, counts[0]!, outOfTime));
    run.report();
  }
  if (search.extraSwaps > 0) work.push(search.extraSwaps * work.reduce((sum, count) => sum + count));
  return work;
}

/** A record says so by one more entry after its steps' iterations, the count of those swaps. A record without it had none. */
function hasExtraSwaps({ budget, search }: Run, threads: number): boolean {
  if (budget.work) return budget.work.length > STEPS * threads;
  return search.tours.instance.orderCount >= TUNING.ordersForExtraSwaps;
}

/** Searches at a low temperature in short rounds, and stops when they no longer gain. */
function refineWarmStart({ search, budget, scale, elapsed, report }: Run): number[] {
  const { orderCount } = search.tours.instance;
  const temperature = scale * TUNING.warmTemperature;
  if (budget.work) return [search.run(temperature, budget.work[0] ?? 0)];

  const deadline = (budget.seconds ?? Infinity) - RESERVE_SECONDS_PER_ORDER * orderCount;
  const outOfTime = () => elapsed() >= deadline;
  const round = Math.min(
    TUNING.longestWarmRound,
    Math.max(MIN_ROUND_ITERATIONS, TUNING.warmIterationsPerOrder * orderCount),
  );
  const negligible = 0.001 * scale * orderCount;
  let done = 0;
  for (let idle = 0; idle < TUNING.warmPatience && !outOfTime();) {
    const before = search.bestCost;
    done += search.run(temperature, Math.min(round, (budget.iterations ?? Infinity) - done), outOfTime);
    idle = before - search.bestCost > negligible ? 0 : idle + 1;
    report();
  }
  return [done];
}
