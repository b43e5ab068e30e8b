import type { Service } from "#model";
import { addTo } from "../forecast/memory.js";
import {
  effectNames,
  NEW_RIDER,
  NEW_ZONE,
  PRIORS,
  todayAt,
  unknown,
  type Estimate,
  type LocalMoment,
  type RiderMemory,
  type TravelMemory,
} from "./memory.js";
import { doorMinutes, TravelTiming } from "./timing.js";

/** Rides differ by chance by this share of their length, and by this many minutes. */
const NOISE = { share: 0.12, minutes: 0.5 };
/** A ride this many times longer or shorter than expected is a forgotten tap, or one of a batch, and is ignored. */
const IMPLAUSIBLE_RATIO = 3;
const SHORTEST_RIDE_MINUTES = 0.5;
/** From arriving to delivering. Less is two taps made together, and more is a tap that was forgotten. */
const WALK_IN_MINUTES = { least: 0.1, most: 20 };
const DOORS_REMEMBERED = 200;

export interface FinishedRide {
  vehicle: string;
  leftAt: LocalMoment;
  minutes: number;
  /** What the settings or the map give for it, with nothing learned. */
  nominalMinutes: number;
}

export interface TravelMemories {
  zone?: TravelMemory;
  rider?: RiderMemory;
}

/**
 * Shares a ride's error among the zone, the hour, the day and the rider, each by how little is known of it: a Kalman
 * filter that keeps no covariances. Returns new memories, or undefined if the ride cannot be believed.
 */
export function learnRide(
  { zone = NEW_ZONE, rider = NEW_RIDER }: TravelMemories,
  { vehicle, leftAt, minutes, nominalMinutes }: FinishedRide,
): Required<TravelMemories> | undefined {
  const timing = new TravelTiming(zone, leftAt);
  const riding = nominalMinutes * timing.pace(vehicle, rider);
  const expected = riding + timing.reactionMinutes(rider);
  const isPlausible = minutes > expected / IMPLAUSIBLE_RATIO && minutes < (expected + 1) * IMPLAUSIBLE_RATIO;
  if (!isPlausible || nominalMinutes < SHORTEST_RIDE_MINUTES) return undefined;

  const lasting = Object.entries(effectNames(leftAt, vehicle)).map(([kind, name]) => {
    const prior = PRIORS[kind as keyof ReturnType<typeof effectNames>];
    return { name, growth: prior.growth, estimate: zone.effects[name] ?? unknown(prior) };
  });
  const today = todayAt(zone, leftAt.minute);
  const paceVariance = lasting.reduce((sum, { estimate }) => sum + estimate.variance, today.variance);
  const variance =
    riding ** 2 * (paceVariance + rider.pace.variance + NOISE.share ** 2) +
    zone.reaction.variance +
    rider.reaction.variance +
    NOISE.minutes ** 2;
  const error = minutes - expected;
  // As under Student's t: the further out a ride lies, the less it counts, so no one ride can move much.
  const weight = Math.min(1, 5 / (3 + error ** 2 / variance));
  const updated = (estimate: Estimate, slope: number, growth: number): Estimate => {
    const gain = (weight * estimate.variance * slope) / variance;
    return {
      mean: stored(estimate.mean + gain * error),
      variance: stored(estimate.variance * (1 - gain * slope) + growth),
    };
  };

  const effects = { ...zone.effects };
  for (const { name, estimate, growth } of lasting) effects[name] = updated(estimate, riding, growth);
  const reaction = updated(zone.reaction, 1, PRIORS.zoneReaction.growth);
  return {
    zone: {
      ...zone,
      rides: zone.rides + 1,
      effects,
      today: updated(today, riding, 0),
      at: Math.max(zone.at, leftAt.minute),
      reaction: { ...reaction, mean: Math.max(0, reaction.mean) },
    },
    rider: {
      ...rider,
      rides: rider.rides + 1,
      pace: updated(rider.pace, riding, PRIORS.pace.growth),
      reaction: updated(rider.reaction, 1, PRIORS.reaction.growth),
    },
  };
}

/** Learns from the minutes between reaching a customer's address and delivering, which are half of the visit. */
export function learnDoorTime(zone = NEW_ZONE, settings: Service, walkInMinutes: number): TravelMemory {
  if (walkInMinutes < WALK_IN_MINUTES.least || walkInMinutes > WALK_IN_MINUTES.most) return zone;
  const door = { ...zone.door };
  addTo(door, Math.min(2 * walkInMinutes, 2 * doorMinutes(zone, settings) + 3), DOORS_REMEMBERED);
  return { ...zone, door };
}

const stored = (value: number) => Math.round(value * 1e7) / 1e7;
