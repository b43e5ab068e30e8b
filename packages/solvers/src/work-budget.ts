import type { Budget, SolveHooks } from "./solver.js";
import { startStopwatch } from "./stopwatch.js";

/** The work that one step of a search may do. */
export class WorkLimit {
  used = 0;

  /** The clock is read once in every `stride` units of work. */
  constructor(
    private limit: number,
    private readonly isOverdue: () => boolean,
    private readonly stride: number,
  ) {}

  /** Claims one unit of work. Once it has returned false, it always does. */
  take(): boolean {
    if (this.used % this.stride === 0 && this.isOverdue()) this.limit = this.used;
    if (this.used >= this.limit) return false;
    this.used++;
    return true;
  }
}

/** Divides a budget among the steps of a search, and records what each one did so that it can be replayed. */
export class WorkBudget {
  readonly elapsed: () => number;
  /** ∞ if only time is limited. */
  readonly iterations: number;
  private readonly seconds: number;
  private readonly steps: WorkLimit[] = [];

  /** `fallback` replaces a budget that sets no limit. */
  constructor(
    private readonly budget: Budget,
    hooks: SolveHooks,
    fallback: Budget,
  ) {
    const { seconds, iterations } = (budget.seconds ?? budget.iterations) === undefined ? fallback : budget;
    this.elapsed = startStopwatch(hooks);
    this.iterations = iterations ?? Infinity;
    this.seconds = budget.work ? Infinity : (seconds ?? Infinity);
  }

  /** The next step, which ends after `units` of work or when `timeShare` of all the time has gone. */
  next(units: number, { timeShare = 1, stride = 1 } = {}): WorkLimit {
    const { work } = this.budget;
    const limit = work ? (work[this.steps.length] ?? 0) : units;
    const step = new WorkLimit(limit, () => this.elapsed() >= this.seconds * timeShare, stride);
    this.steps.push(step);
    return step;
  }

  secondsLeft(): number {
    return this.seconds - this.elapsed();
  }

  work(): number[] {
    return this.steps.map((step) => step.used);
  }
}
