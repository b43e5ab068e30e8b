import type { DecayingMean } from "../forecast/memory.js";

/** A quantity that is known only so well. */
export interface Estimate {
  mean: number;
  variance: number;
}

/**
 * What a zone has learned of travel. It is stored as JSON, so fields may be added but never changed.
 * Effects are logarithms of the factor by which rides take longer than the settings or the map say.
 */
export interface TravelMemory {
  version: 1;
  /** Rides learned from. */
  rides: number;
  /** By the names that `effectNames` gives. One that has not been met yet is missing. */
  effects: Record<string, Estimate>;
  /** How today differs, as of `at`. It fades within hours. */
  today: Estimate;
  at: number;
  /** The minutes that riders take to set off. */
  reaction: Estimate;
  /** Whole visits to customers, in minutes. */
  door: DecayingMean;
}

/** How one rider differs from the zone's others. Stored as JSON. */
export interface RiderMemory {
  version: 1;
  rides: number;
  pace: Estimate;
  reaction: Estimate;
}

/** A moment, and its place in the zone's own week. */
export interface LocalMoment {
  minute: number;
  /** 0 to 23. */
  hour: number;
  /** 1 for Monday to 7 for Sunday. */
  weekday: number;
}

/** Variances before anything is known, and how much each grows with every ride so that old evidence fades. */
export const PRIORS = {
  zone: { variance: 0.08, growth: 2e-6 },
  vehicle: { variance: 0.01, growth: 2e-6 },
  hour: { variance: 0.004, growth: 2e-6 },
  weekHour: { variance: 0.002, growth: 2e-6 },
  today: { variance: 0.012, fadeMinutes: 180 },
  zoneReaction: { variance: 0.25, growth: 1e-4 },
  pace: { variance: 0.04, growth: 1e-4 },
  reaction: { variance: 0.12, growth: 1e-4 },
};

export const unknown = ({ variance }: { variance: number }): Estimate => ({ mean: 0, variance });

export const NEW_ZONE: TravelMemory = {
  version: 1,
  rides: 0,
  effects: {},
  today: unknown(PRIORS.today),
  at: 0,
  reaction: unknown(PRIORS.zoneReaction),
  door: { sum: 0, count: 0 },
};

export const NEW_RIDER: RiderMemory = {
  version: 1,
  rides: 0,
  pace: unknown(PRIORS.pace),
  reaction: unknown(PRIORS.reaction),
};

/** The lasting effects that apply to a ride, by kind. */
export function effectNames({ hour, weekday }: LocalMoment, vehicle: string) {
  return { zone: "zone", vehicle, hour: `hour ${hour}`, weekHour: `day ${weekday} hour ${hour}` };
}

export function todayAt({ today, at }: TravelMemory, minute: number): Estimate {
  const kept = Math.exp(-Math.max(0, minute - at) / PRIORS.today.fadeMinutes);
  return {
    mean: today.mean * kept,
    variance: today.variance * kept ** 2 + PRIORS.today.variance * (1 - kept ** 2),
  };
}
