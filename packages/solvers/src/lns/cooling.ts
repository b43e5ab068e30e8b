import type { Budget } from "../solver.js";
import { TUNING } from "./tuning.js";

/** The search cools in this many steps. What a step does depends only on its number and its count of iterations. */
export const STEPS = 40;
/** A fixed figure, so that the choice of the first step does not depend on the machine. */
const NOMINAL_ITERATIONS_PER_SECOND = 80_000;
const DEFAULT_ITERATIONS_PER_ORDER = 500;

export function temperatureAt(step: number, orders: number): number {
  // The last step accepts only improvements.
  if (step === STEPS - 1) return 0;
  // Among a few orders, the next good plan differs in nearly everything, and reaching it takes a higher temperature.
  const startTemperature = TUNING.startTemperature * Math.max(1, TUNING.fewOrders / Math.max(1, orders));
  return startTemperature * (TUNING.endTemperature / startTemperature) ** (step / (STEPS - 2));
}

/** Spreads a budget over the steps. */
export class StepBudget {
  /** Earlier steps are skipped: with little work for each order, there is no time to recover from high temperatures. */
  readonly firstStep: number;
  private readonly iterations: number;

  constructor(
    private readonly budget: Budget,
    orders: number,
    private readonly threads: number,
  ) {
    const { seconds, iterations } = budget;
    this.iterations =
      iterations ?? (seconds === undefined ? DEFAULT_ITERATIONS_PER_ORDER * orders : Infinity);
    const expected =
      this.iterations < Infinity ? this.iterations : seconds! * NOMINAL_ITERATIONS_PER_SECOND * threads;
    const temperatureScale = Math.min(
      1,
      Math.sqrt(expected / Math.max(1, orders) / TUNING.iterationsForFullTemperature),
    );
    const skipped =
      ((STEPS - 2) * Math.log(temperatureScale)) / Math.log(TUNING.endTemperature / TUNING.startTemperature);
    this.firstStep = Math.min(STEPS - 8, Math.round(skipped));
  }

  /** Each thread's iterations in the step. */
  iterationsIn(step: number): number[] {
    const { work } = this.budget;
    return Array.from({ length: this.threads }, (_, thread) => {
      if (work) return work[step * this.threads + thread] ?? 0;
      if (step < this.firstStep) return 0;
      if (this.iterations === Infinity) return Infinity;
      const slots = (STEPS - this.firstStep) * this.threads;
      const slot = (step - this.firstStep) * this.threads + thread;
      return (
        Math.floor((this.iterations * (slot + 1)) / slots) - Math.floor((this.iterations * slot) / slots)
      );
    });
  }

  /** The seconds that the step may take, given those gone and those to keep for writing out the plan. */
  secondsFor(step: number, elapsed: number, reserve: number): number {
    const { seconds, work } = this.budget;
    if (work || seconds === undefined) return Infinity;
    const left = seconds - reserve - elapsed;
    // A cap leaves the iterations alone, unless the machine is too slow for them; the last steps then share its second half.
    if (this.iterations < Infinity && elapsed < seconds / 2) return left / 2;
    return left / (STEPS - step);
  }
}
