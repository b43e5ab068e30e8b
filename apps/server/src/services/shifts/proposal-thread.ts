// The thread that plans one proposal. It posts its progress as numbers, and then its answer.
import { parentPort, workerData } from "node:worker_threads";
import type { PayRule } from "#model";
import { checkShifts, payBill, proposeShifts, type Demand, type ShiftSpan, type Summary } from "#simulator";
import type { ProposalResult, RotaOutcome } from "../../domain/shifts/proposal.js";
import { lowerThreadPriority } from "../../platform/jobs/thread.js";

export interface ProposalTask {
  demand: Demand;
  options: Omit<Parameters<typeof proposeShifts>[1], "onProgress">;
  present: ShiftSpan[];
  payRule: PayRule | null;
}

export type ProposalAnswer = Omit<ProposalResult, "currency" | "currencyDigits">;

// Below the stages' solvers.
lowerThreadPriority(12);
const { demand, options, present, payRule } = workerData as ProposalTask;

let percent = 0;
const progressBetween = (from: number, to: number) => (share: number) => {
  const next = Math.floor(100 * (from + share * (to - from)));
  if (next > percent) parentPort!.postMessage((percent = next) / 100);
};

function outcomeOf(summary: Summary): RotaOutcome {
  const { orders, delivered, lateShare, clickToDoor, riderHours } = summary;
  return {
    hours: riderHours,
    orderCount: orders,
    undeliveredCount: orders - delivered,
    onTimeShare: (delivered * (1 - lateShare)) / (orders || 1),
    deliveryMinutes: delivered > 0 ? clickToDoor : null,
    pay: payRule && Math.round(payBill(payRule, summary)),
  };
}

// A budget takes one simulation, as the present rota does, and a share on time takes several.
const split = "hours" in options.goal ? 0.5 : 0.85;
const { shifts, reached, summary } = await proposeShifts(demand, {
  ...options,
  onProgress: progressBetween(0, split),
});
const ofPresent = await checkShifts(demand, present, {
  ...options,
  onProgress: progressBetween(split, 0.99),
});
parentPort!.postMessage({
  shifts,
  reached,
  proposed: outcomeOf(summary),
  present: outcomeOf(ofPresent),
} satisfies ProposalAnswer);
