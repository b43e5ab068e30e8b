import { PRESETS, type Costs, type PresetName, type PromiseMargins, type Service, type Travel } from "#model";
import type { Algorithm } from "#solvers";

/** How ready times reach the planner: forecast from history, or taken to be the moment of ordering. */
export type PrepMode = "learned" | "ignored";

/** Everything about a zone that shapes its plans. Plain JSON. */
export interface DispatchSettings {
  travel: Travel;
  service: Service;
  costs: Costs;
  margins: PromiseMargins;
  periodMinutes: number;
  stageOnEvents: boolean;
  algorithm: Algorithm;
  /** The algorithm's own settings, by name. */
  parameters: Record<string, number>;
  /** Laid over `parameters` during `peakHours`. */
  peakParameters: Record<string, number>;
  /** Minutes after local midnight. A span whose `to` is less than its `from` crosses midnight. */
  peakHours: { from: number; to: number }[];
  /** A stage's search does a set amount of work for its size, and is cut short after this long. */
  solveSeconds: number;
  /** Whether riders who are idle or held are sent toward likely demand. */
  moveIdleRiders: boolean;
  /** Whether a rider is held back so as to meet the food. If not, they leave at once and wait at the merchant. */
  justInTime: boolean;
  singleMerchant: boolean;
  prep: PrepMode;
  /** Whether riders' speeds, the time at the door and the errors of ETAs are learned. */
  learnTravel: boolean;
}

export function defaultSettings(preset: PresetName = "service"): DispatchSettings {
  return {
    ...structuredClone(PRESETS[preset]),
    travel: { metersPerMinute: 330 },
    service: { pickupMinutes: 2, dropoffMinutes: 2 },
    algorithm: "lns",
    parameters: {},
    peakParameters: {},
    peakHours: [],
    solveSeconds: 2,
    moveIdleRiders: preset === "service",
    justInTime: true,
    singleMerchant: false,
    prep: "learned",
    learnTravel: true,
  };
}
