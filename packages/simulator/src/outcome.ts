import type { Dispatch, DispatchSettings, ZoneState } from "#dispatch";
import type { CostTerms, Vehicle } from "#model";
import type { Budget, SolveRequest, SolveResult } from "#solvers";
import type { Conditions, HeadsUp } from "./day.js";

export interface SimulationOptions {
  /** Laid over the default settings. Travel and service times are the day's own. */
  settings?: Partial<DispatchSettings>;
  /** `known` tells the planner each ready time at placement. Default `learned`. */
  prep?: "known" | "learned" | "ignored";
  /** Makes it a rough day, on which people and traffic do not do as the settings say. */
  conditions?: Conditions;
  headsUp?: HeadsUp;
  seed?: number;
  /** Replaces each stage's own budget. One in seconds makes the day depend on the machine. */
  budget?: Budget;
  /** What a budget in seconds is measured by. Default: real time. */
  solverClock?: () => number;
  /** An event's stage runs at the next multiple of this many minutes, so that a burst shares one. Default 0.5, or 1 in a busy zone. */
  eventGridMinutes?: number;
  onStage?: (stage: SimulatedStage) => void;
  onProgress?: (finishedOrders: number) => void;
}

export interface SimulatedStage {
  /** As it was before the stage. Valid only during the call. */
  state: ZoneState;
  request: SolveRequest;
  result: SolveResult & { seconds: number };
  dispatch: Dispatch;
}

export interface Visit {
  rider: string;
  kind: "pickup" | "dropoff" | "move";
  merchant?: string;
  orders?: string[];
  leftAt: number;
  /** The pickup or delivery time; for a move, the arrival. */
  doneAt: number;
}

/** What an order's customer was told: after the first stage that saw it, with the 80% window, and just after its pickup. */
export interface ToldTimes {
  first: number;
  low: number;
  high: number;
  atPickup?: number;
}

export interface OrderOutcome {
  id: string;
  placedAt: number;
  readyAt: number;
  dueAt: number;
  refuseAt: number;
  deliverFrom?: number;
  rider?: string;
  pickedUpAt?: number;
  deliveredAt?: number;
}

/** Minutes and km are means over the delivered orders unless named as totals. */
export interface Summary {
  orders: number;
  delivered: number;
  clickToDoor: number;
  clickToDoorP90: number;
  lateShare: number;
  riderWait: number;
  /** Standing within `NEARBY_METERS` of the merchant with an order there to wait for, which `riderWait` leaves out. */
  heldNearby: number;
  /** From ready to pickup. */
  foodWait: number;
  kmPerOrder: number;
  totalKm: number;
  /** Time on duty: each shift, and any delivery that runs past it. Hours before the first order or after the last are left out. */
  riderHours: number;
  /** For the whole day, against the real ready times. */
  cost: CostTerms;
  co2: { vehicle: Vehicle; km: number; gramsPerKm: number; kg: number }[];
  stages: number;
  /** The forecast made at placement, against the real ready time. */
  forecast: { intervalCoverage: number; meanAbsoluteError: number; runningMeanError: number };
  /** The times that customers were told, against the deliveries. A positive bias is late. */
  eta: {
    firstError: number;
    firstBias: number;
    pickupError: number;
    windowHeld: number;
    windowMinutes: number;
    /** These two are of every ETA that an order had, each weighted by how long it was on show. */
    shownError: number;
    shownWindowHeld: number;
    changesPerOrder: number;
  };
}

export interface Simulation {
  summary: Summary;
  orders: OrderOutcome[];
  /** Each rider's visits, in the order made, and the ETAs by order. */
  trace: { visits: Visit[]; etas: Record<string, ToldTimes> };
}
