import { createRequire } from "node:module";
import pLimit from "p-limit";
import { Piscina } from "piscina";
import type { Plan } from "#model";
import type { SolveRequest } from "#solvers";
import type { Solved } from "../../domain/stages/record.js";
import type { PastChoice } from "../../domain/stages/rider-options.js";
import type { SerializableState } from "../../domain/zones/serializable-state.js";
import type { Platform } from "../../platform/platform.js";
import type * as Tasks from "./planning-thread.js";

type TaskName = Exclude<keyof typeof Tasks, "default">;
type Task<Name extends TaskName> = (typeof Tasks)[Name];

const TASKS = createRequire(import.meta.url).resolve(
  "#built/apps/server/src/services/stages/planning-thread.js",
);

/** A solver that has not answered this long after its time is up is taken to have hung. */
const GRACE_SECONDS = 3;
/** The other tasks do no search, and take well under a second for thousands of orders. */
const TASK_SECONDS = 60;

/** The worker threads in which one process does all of its planning. */
export class PlanningPool {
  /** The module whose `solve` is the solver. */
  solverModule = TASKS;
  private readonly pool: Piscina;
  private readonly oneAtATime = pLimit(1);

  constructor(private readonly services: Pick<Platform, "config" | "log">) {
    // There is a thread for each job and one for offers, so no deadline is spent in a queue.
    const maxThreads = services.config.jobConcurrency + 1;
    this.pool = new Piscina({ filename: TASKS, minThreads: 0, maxThreads, idleTimeout: 15 * 60_000 });
    this.pool.on("error", (error) => services.log.warn({ err: error }, "an idle planning thread failed"));
  }

  run<Name extends TaskName>(name: Name, input: Parameters<Task<Name>>[0], seconds = TASK_SECONDS) {
    const filename = name === "solve" ? this.solverModule : TASKS;
    const signal = AbortSignal.timeout(Math.ceil(seconds * 1000));
    return this.pool.run(input, { name, filename, signal }) as Promise<Awaited<ReturnType<Task<Name>>>>;
  }

  /** A solver that throws, crashes its thread or overruns is stopped, and the orders are inserted instead. */
  async solve(request: SolveRequest): Promise<Solved> {
    const started = performance.now();
    const deadline = (request.budget.seconds ?? TASK_SECONDS) + GRACE_SECONDS;
    try {
      const { seconds, ...result } = await this.run("solve", request, deadline);
      return { result, seconds, fallback: null };
    } catch (error) {
      this.services.log.warn({ err: error, algorithm: request.algorithm }, "the solver gave no plan");
      const plan: Plan = await this.run("insert", request);
      return {
        result: { plan, work: [] },
        seconds: (performance.now() - started) / 1000,
        fallback: fallbackReason(error, deadline),
      };
    }
  }

  offers(state: SerializableState, orderId: string, riderId: string | null) {
    return this.oneAtATime(() => this.run("offers", { state, orderId, riderId }));
  }

  riderOptions(choice: PastChoice) {
    return this.oneAtATime(() => this.run("riderOptions", choice));
  }

  /** What a stage would solve for this state. Like offers, trials share the one thread that stages leave free. */
  trialPlan(state: SerializableState, seed: number): Promise<Plan> {
    return this.oneAtATime(
      async () => (await this.solve(await this.run("prepare", { state, seed }))).result.plan,
    );
  }

  trialDispatch(state: SerializableState, plan: Plan) {
    return this.oneAtATime(() => this.run("conclude", { state, plan }));
  }

  stop(): Promise<void> {
    return this.pool.destroy();
  }
}

function fallbackReason(error: unknown, deadline: number): string {
  const { name, message, stack } = error instanceof Error ? error : new Error();
  if (name === "AbortError") return `The solver had not answered after ${deadline} s, and was stopped.`;
  // An error loses its class on the way out of a thread.
  return stack?.startsWith("SolverRefusal") ? message : "The solver failed. The worker's log has the cause.";
}
