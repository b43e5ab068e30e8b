import type { Service } from "#model";
import { meanOf } from "../forecast/memory.js";
import {
  effectNames,
  NEW_RIDER,
  NEW_ZONE,
  todayAt,
  type LocalMoment,
  type RiderMemory,
  type TravelMemory,
} from "./memory.js";

/** The setting for the time at a door counts as this many visits. */
const DOOR_SETTING_STRENGTH = 3;

export interface RiderTiming {
  metersPerMinute: number;
  reactionMinutes?: number;
}

/** Rounded so that riders who keep exactly to the settings are planned with exactly the settings. */
const rounded = (value: number) => Math.round(value * 1000) / 1000;

/** What has been learned of travel, as it applies at one moment. With no memory, the settings hold as they are. */
export class TravelTiming {
  private readonly effectByVehicle = new Map<string, number>();

  constructor(
    private readonly memory: TravelMemory = NEW_ZONE,
    private readonly moment: LocalMoment,
  ) {}

  /** How many times as long as the settings or the map say a ride takes. */
  pace(vehicle: string, rider = NEW_RIDER): number {
    return rounded(Math.exp(this.zoneEffect(vehicle) + rider.pace.mean));
  }

  /** The part of `pace` that is today's alone. */
  todayPace(): number {
    return rounded(Math.exp(todayAt(this.memory, this.moment.minute).mean));
  }

  reactionMinutes(rider = NEW_RIDER): number {
    return Math.max(0, rounded(this.memory.reaction.mean + rider.reaction.mean));
  }

  /** `metersPerMinute` is the speed that the settings give the rider's vehicle. */
  ofRider(vehicle: string, metersPerMinute: number, rider?: RiderMemory): RiderTiming {
    return {
      metersPerMinute: metersPerMinute / this.pace(vehicle, rider),
      reactionMinutes: this.reactionMinutes(rider) || undefined,
    };
  }

  service(settings: Service): Service {
    return { pickupMinutes: settings.pickupMinutes, dropoffMinutes: doorMinutes(this.memory, settings) };
  }

  private zoneEffect(vehicle: string): number {
    let effect = this.effectByVehicle.get(vehicle);
    if (effect === undefined) {
      const { memory, moment } = this;
      effect = todayAt(memory, moment.minute).mean;
      for (const name of Object.values(effectNames(moment, vehicle)))
        effect += memory.effects[name]?.mean ?? 0;
      this.effectByVehicle.set(vehicle, effect);
    }
    return effect;
  }
}

export function doorMinutes({ door }: TravelMemory, { dropoffMinutes }: Service): number {
  return door.count === 0 ? dropoffMinutes : rounded(meanOf(door, dropoffMinutes, DOOR_SETTING_STRENGTH));
}
