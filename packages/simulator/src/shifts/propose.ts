import { missedShare } from "../comparison/fleet-sizes.js";
import type { Summary } from "../outcome.js";
import { checkShifts, hoursOf, type CheckOptions } from "./check.js";
import type { Demand } from "./demand.js";
import { planShifts, quartersWithin, type ShiftLimits, type ShiftSpan } from "./plan.js";
import { ridersNeeded } from "./workload.js";

/** An order that is never delivered is not on time. */
export type ShiftGoal = { hours: number } | { onTimeShare: number };

export interface ShiftProposal {
  shifts: ShiftSpan[];
  /** If not, these are the shifts that came nearest. */
  reached: boolean;
  summary: Summary;
}

const MAX_CHECKS = 8;
/** From one budget to the next, until one is enough and another is not. */
const STEP = 1.3;
/** The search ends when those two are this close. */
const PRECISION = 1.04;

/** Plans shifts, and checks them by simulation. For a share on time, it tries budgets until it has the least that reaches it. */
export async function proposeShifts(
  demand: Demand,
  options: { goal: ShiftGoal } & ShiftLimits & CheckOptions,
): Promise<ShiftProposal> {
  const { goal, seed, onProgress } = options;
  if ("hours" in goal) {
    const shifts = planShifts(demand, goal.hours, options, seed);
    return { shifts, reached: true, summary: await checkShifts(demand, shifts, options) };
  }

  const fewest = quartersWithin(options)[0] / 4;
  const tried: ShiftProposal[] = [];
  let [tooFew, enough] = [0, Infinity];
  let hours = Math.max(fewest, ridersNeeded(demand).reduce((sum, riders) => sum + riders, 0) / 4);
  while (tried.length < MAX_CHECKS && enough > Math.max(fewest, tooFew * PRECISION, tooFew + 0.25)) {
    const shifts = planShifts(demand, hours, options, seed);
    const summary = await checkShifts(demand, shifts, {
      ...options,
      onProgress: (share) => onProgress?.((tried.length + share) / MAX_CHECKS),
    });
    const reached = summary.orders === 0 || 1 - missedShare(summary) >= goal.onTimeShare - 1e-9;
    tried.push({ shifts, reached, summary });
    if (reached) enough = hours;
    else tooFew = hours;
    if (enough === Infinity) hours = Math.max(hours * STEP, hours + fewest);
    else hours = Math.max(fewest, tooFew === 0 ? hours / STEP : (tooFew + enough) / 2);
  }
  onProgress?.(1);
  tried.sort((a, b) => hoursOf(a.shifts) - hoursOf(b.shifts));
  const least = Math.min(...tried.map(({ summary }) => missedShare(summary)));
  return tried.find(({ reached }) => reached) ?? tried.find(({ summary }) => missedShare(summary) === least)!;
}
