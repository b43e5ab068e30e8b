import { evaluatePlan, Random } from "#model";
import { WorkBudget, type WorkLimit } from "../work-budget.js";
import { Annealer } from "../annealing/annealer.js";
import { dropoffOf, Instance, pickupOf } from "../instance.js";
import { insertionPlan } from "../lns/construct.js";
import { COOLING, withDefaults } from "../parameters.js";
import { SolverRefusal, type SolveHooks, type SolveRequest, type SolveResult } from "../solver.js";
import { ordersFor, stopLowerBounds } from "./lower-bounds.js";
import { Labelling, MAX_LISTED_ORDERS } from "./labelling.js";
import { partition, type PartitionLimits } from "./partition.js";
import { RoutePool } from "./route-pool.js";

const MAX_ORDERS = 100;
const MAX_RIDERS = 100;
const DEFAULT_SECONDS = 60;
const STEPS_PER_ITERATION = 1000;
/** The lengths of the first and the longest annealing runs, in moves for each order. */
const SHORTEST_RUN = 500;
const LONGEST_RUN = 32_000;
const SAMPLES_PER_RUN = 20;
/** Covers the rounding in a route's cost. */
const UPPER_BOUND_MARGIN = 1e-6;

/**
 * The paper's Algorithm 4: a MILP that chooses one route for each rider. If every rider's routes can be listed in full,
 * its answer is the proved optimum. If not, it chooses among the routes that annealing passes through.
 * An iteration is a thousand labels or moves, and one branch-and-bound node.
 */
export function solveExact(request: SolveRequest, hooks: SolveHooks): SolveResult {
  const { problem, budget } = request;
  if (problem.orders.length > MAX_ORDERS || problem.riders.length > MAX_RIDERS) {
    throw new SolverRefusal(
      `exact takes at most ${MAX_ORDERS} orders and ${MAX_RIDERS} riders, and this problem has ` +
        `${problem.orders.length} and ${problem.riders.length}. Use lns.`,
    );
  }
  const workBudget = new WorkBudget(budget, hooks, { seconds: DEFAULT_SECONDS });
  const steps = workBudget.iterations * STEPS_PER_ITERATION;
  const instance = new Instance(problem);
  const greedy = insertionPlan(problem, request.warmStart);
  if (problem.orders.length === 0 || problem.riders.length === 0) {
    return { plan: greedy, work: [], optimal: true, bound: 0 };
  }

  const pool = new RoutePool(instance);
  const report = (cost: number) => hooks.onImprove?.(cost, workBudget.elapsed());
  const start = instance.sequencesOf(greedy.routes);
  const annealer = new Annealer(instance, start, withDefaults(COOLING), new Random(request.seed), report);
  const firstRun = SHORTEST_RUN * instance.orderCount;
  sampleRoutes(
    annealer,
    pool,
    firstRun,
    workBudget.next(Math.min(steps, firstRun), { timeShare: 0.2, stride: 64 }),
  );

  const { listed, lowerBound } = listRoutes(
    instance,
    annealer,
    pool,
    workBudget.next(steps, { timeShare: 0.7, stride: 256 }),
  );
  const moreMoves = workBudget.next(listed ? 0 : steps, { timeShare: 0.85, stride: 64 });
  sampleRoutes(annealer, pool, 4 * firstRun, moreMoves, LONGEST_RUN * instance.orderCount);

  const incumbent = pool.addPlan(annealer.best);
  const found = partition(pool.columns(), incumbent, partitionLimits(request, workBudget));
  const sequences = start.map((_, rider) => found.chosen.find((column) => column.rider === rider)!.nodes);
  const optimal = listed && found.finished;
  let plan = instance.planOf(sequences);
  if (!optimal && plan.unassigned.length > 0) plan = insertionPlan(problem, plan.routes);

  const cost = evaluatePlan(problem, plan).cost.total;
  if (cost < annealer.bestCost - UPPER_BOUND_MARGIN) report(cost);
  const bound = optimal ? cost : ((listed ? found.bound : undefined) ?? lowerBound);
  const work = [...workBudget.work(), found.improvements, Number(found.finished)];
  return { plan, work, optimal, ...(bound !== undefined && { bound: Math.min(bound, cost) }) };
}

/** Anneals again and again, each run twice as long as the last, and pools the routes from the cool half of each. */
function sampleRoutes(
  annealer: Annealer,
  pool: RoutePool,
  moves: number,
  workLimit: WorkLimit,
  maxMoves = moves,
): void {
  for (; ; moves = Math.min(2 * moves, maxMoves)) {
    for (let sample = 1; sample <= SAMPLES_PER_RUN; sample++) {
      const temperature = annealer.temperatureAt(sample / SAMPLES_PER_RUN);
      for (let move = 0; move < moves / SAMPLES_PER_RUN; move++) {
        if (!workLimit.take()) return;
        annealer.step(temperature);
      }
      if (2 * sample > SAMPLES_PER_RUN) pool.addPlan(annealer.sequences);
    }
    pool.addPlan(annealer.best);
  }
}

/** Tries to pool every route that could be in a plan as good as the annealer's. `lowerBound` is a weak bound on any plan. */
function listRoutes(
  instance: Instance,
  annealer: Annealer,
  pool: RoutePool,
  workLimit: WorkLimit,
): { listed: boolean; lowerBound?: number } {
  const choices = annealer.best.map((_, rider) => ordersFor(instance, rider));
  const routed = new Set(annealer.best.flat());
  const servable = [...new Set(choices.flat())];
  // Serving one more order is worth any cost, so costs rule routes out only once every order is served.
  const servesAll = servable.every((order) => routed.has(dropoffOf(order)));
  const lowerBounds = servesAll ? stopLowerBounds(instance) : new Float64Array(2 * instance.orderCount);
  const totalLowerBound = servable.reduce(
    (sum, order) => sum + lowerBounds[pickupOf(order)]! + lowerBounds[dropoffOf(order)]!,
    0,
  );
  const upperBound = servesAll ? annealer.bestCost + UPPER_BOUND_MARGIN : Infinity;

  const listed =
    choices.every((orders) => orders.length <= MAX_LISTED_ORDERS) &&
    choices.every((orders, rider) => {
      const required = orders.filter((order) => instance.carried[order] && routed.has(dropoffOf(order)));
      const labelling = new Labelling(instance, {
        rider,
        orders,
        required,
        lowerBounds,
        totalLowerBound,
        upperBound,
      });
      const routes = labelling.bestRoutes(workLimit);
      for (const nodes of routes ?? []) pool.add(rider, nodes);
      return routes !== undefined;
    });
  return { listed, lowerBound: servesAll ? totalLowerBound : undefined };
}

/** The last two entries of `work` are the MILP's improvements, and whether it finished. */
function partitionLimits({ budget: { work } }: SolveRequest, workBudget: WorkBudget): PartitionLimits {
  const secondsLeft = () => workBudget.secondsLeft();
  if (!work) return { secondsLeft, nodes: workBudget.iterations, improvements: Infinity };
  const [improvements = 0, finished] = work.slice(-2);
  return { secondsLeft, nodes: Infinity, improvements: finished ? Infinity : improvements };
}
