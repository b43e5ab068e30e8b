import { defaultSettings } from "#dispatch";
import { byId, evaluatePlan, PRESETS, TIME_TOLERANCE, type CostTerms } from "#model";
import { solve, type Algorithm, type Budget } from "#solvers";
import { simulate } from "../engine/simulate.js";
import { paperDay, paperProblem, type Setting } from "./setting.js";
import { costsByStage, type StageCosts } from "./stage-costs.js";
import { riderRows, type RiderRow } from "./stage-routes.js";

/** One run of one algorithm. It is plain JSON, so that it can cross to a worker thread. */
export interface Trial {
  /** A `peak` is played stage by stage. A `problem` is all of its orders in one stage. */
  kind: "peak" | "problem";
  setting: Setting;
  seed: number;
  algorithm: Algorithm;
  /** For each stage. */
  budget: Budget;
  parameters?: Record<string, number>;
  periodMinutes?: number;
  /** See `Effort`. */
  clockStepSeconds?: number;
}

export interface Result {
  trial: Trial;
  cost: CostTerms;
  km: number;
  lateShare: number;
  /** The late orders that came after their refusal time, as a share of all orders. */
  refusedShare: number;
  /** Means over the orders. */
  waitMinutes: number;
  clickToDoorMinutes: number;
  /** One for each stage that had something to plan. */
  solves: { seconds: number; proved: boolean }[];
  /** For a problem: the cost of the best plan, each time that it changed. */
  improvements: { seconds: number; cost: number }[];
  /** For a peak. */
  stages: (StageCosts & { riders: RiderRow[] })[];
}

/** The worker threads' entry point. */
export default function runTrial(trial: Trial): Promise<Result> {
  return trial.kind === "peak" ? simulatePeak(trial) : solveProblem(trial);
}

async function simulatePeak(trial: Trial): Promise<Result> {
  const { seed, algorithm, budget, parameters = {}, periodMinutes = PRESETS.paper.periodMinutes } = trial;
  const day = paperDay(trial.setting, seed);
  const solves: Result["solves"] = [];
  const riders = new Map<number, RiderRow[]>();
  const { summary, ...played } = await simulate(day, {
    settings: { ...defaultSettings("paper"), justInTime: false, algorithm, parameters, periodMinutes },
    prep: "known",
    seed,
    budget,
    solverClock: clockOf(trial),
    onStage(stage) {
      const { seconds, optimal = false } = stage.result;
      if (stage.request.problem.orders.length > 0) solves.push({ seconds, proved: optimal });
      riders.set(Math.round(stage.state.now / periodMinutes), riderRows(day, stage));
    },
  });
  checkAllServed(trial, summary.delivered);
  return {
    trial,
    cost: summary.cost,
    km: summary.totalKm,
    lateShare: summary.lateShare,
    refusedShare: refusedShare(played.orders),
    waitMinutes: summary.riderWait,
    clickToDoorMinutes: summary.clickToDoor,
    solves,
    improvements: [],
    stages: costsByStage(day, played, periodMinutes).map((costs, i) => ({
      ...costs,
      riders: riders.get(i + 1) ?? [],
    })),
  };
}

async function solveProblem(trial: Trial): Promise<Result> {
  const { setting, seed, algorithm, budget, parameters } = trial;
  const problem = paperProblem(setting, seed);
  const improvements: Result["improvements"] = [];
  const result = await solve(
    { algorithm, problem, seed, budget, parameters },
    { clock: clockOf(trial), onImprove: (cost, seconds) => improvements.push({ seconds, cost }) },
  );
  const { cost, totals, schedules } = evaluatePlan(problem, result.plan);
  const orders = byId(problem.orders);
  const deliveries = schedules
    .flatMap(({ stops }) => stops.filter(({ kind }) => kind === "dropoff"))
    .map(({ order, doneAt }) => ({ ...orders.get(order)!, deliveredAt: doneAt }));
  checkAllServed(trial, totals.delivered);
  return {
    trial,
    cost,
    km: totals.km,
    lateShare: totals.late / setting.orders,
    refusedShare: refusedShare(deliveries),
    waitMinutes: totals.waitMinutes / setting.orders,
    clickToDoorMinutes: totals.deliveryMinutes / setting.orders,
    solves: [{ seconds: result.seconds, proved: result.optimal ?? false }],
    improvements,
    stages: [],
  };
}

function clockOf({ clockStepSeconds: step }: Trial): (() => number) | undefined {
  let now = 0;
  return step === undefined ? undefined : () => (now += step);
}

function refusedShare(orders: { refuseAt: number; deliveredAt?: number }[]): number {
  return (
    orders.filter((order) => order.deliveredAt! > order.refuseAt + TIME_TOLERANCE).length / orders.length
  );
}

/** An order that is left out costs nothing, which would make the algorithm look better. */
function checkAllServed({ algorithm, seed, setting }: Trial, delivered: number): void {
  if (delivered === setting.orders) return;
  throw new Error(`${algorithm} delivered ${delivered} of ${setting.orders} orders with seed ${seed}.`);
}
