import type { Costs } from "./problem.js";

/** Minutes allowed on top of the expected prep time and the direct ride: the paper's t1 and t2. */
export interface PromiseMargins {
  dueMinutes: number;
  refuseMinutes: number;
}

export interface Preset {
  costs: Costs;
  margins: PromiseMargins;
  periodMinutes: number;
  /** Whether a stage also runs soon after an event that matters. */
  stageOnEvents: boolean;
}

export type PresetName = "service" | "paper";

export const PRESETS: Record<PresetName, Preset> = {
  service: {
    costs: { perKm: 0.5, perWaitMinute: 1, overtime: 10, refusal: 4, perDeliveryMinute: 1 },
    margins: { dueMinutes: 15, refuseMinutes: 45 },
    periodMinutes: 1,
    stageOnEvents: true,
  },
  paper: {
    costs: { perKm: 0.2, perWaitMinute: 0.2, overtime: 0.6, refusal: 100, perDeliveryMinute: 0 },
    margins: { dueMinutes: 25, refuseMinutes: 45 },
    periodMinutes: 10,
    stageOnEvents: false,
  },
};

export interface PromiseInput {
  placedAt: number;
  expectedPrepMinutes: number;
  directRideMinutes: number;
  /** The order's own promised time, if it brings one. */
  dueAt?: number;
  /** The start of its delivery window. Without a `dueAt`, the window is at least `dueMinutes` long. */
  deliverFrom?: number;
}

/** Fixed when the order is accepted: a late kitchen does not move the promise. */
export function promiseFor(
  order: PromiseInput,
  margins: PromiseMargins,
): { dueAt: number; refuseAt: number } {
  const soonest = order.placedAt + order.expectedPrepMinutes + order.directRideMinutes;
  const dueAt = order.dueAt ?? Math.max(soonest, order.deliverFrom ?? -Infinity) + margins.dueMinutes;
  return { dueAt, refuseAt: dueAt + margins.refuseMinutes - margins.dueMinutes };
}
