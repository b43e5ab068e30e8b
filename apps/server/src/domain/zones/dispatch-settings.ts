import type { DispatchSettings } from "#dispatch";
import type { Travel, TravelTable } from "#model";
import { withoutReadonly, type Immutable } from "../../platform/immutable.js";
import { byName, type StoredSettings } from "./settings.js";

/** Straight lines, but for the places in `roads`. */
export function travelOf(settings: StoredSettings, roads?: Immutable<TravelTable> | null): Travel {
  const { speeds, mainVehicle, detourFactor } = settings;
  return {
    metersPerMinute: speeds[mainVehicle],
    detourFactor,
    ...(roads && { table: withoutReadonly<TravelTable>(roads) }),
  };
}

export function dispatchSettings(settings: StoredSettings): DispatchSettings {
  return {
    travel: travelOf(settings),
    service: { pickupMinutes: settings.pickupMinutes, dropoffMinutes: settings.dropoffMinutes },
    costs: settings.costs,
    margins: { dueMinutes: settings.dueMinutes, refuseMinutes: settings.refuseMinutes },
    periodMinutes: settings.periodMinutes,
    stageOnEvents: settings.stageOnEvents,
    algorithm: settings.algorithm,
    parameters: byName(settings.parameters),
    peakParameters: byName(settings.peakParameters),
    peakHours: [...settings.peakHours],
    solveSeconds: settings.solveSeconds,
    moveIdleRiders: settings.moveIdleRiders,
    justInTime: settings.justInTime,
    singleMerchant: settings.singleMerchant,
    prep: settings.learnPrepTimes ? "learned" : "ignored",
    learnTravel: settings.learnTravel,
  };
}
