import {
  PrepForecast,
  TravelTiming,
  type EtaMemory,
  type KitchenMemory,
  type KitchenRecord,
  type RiderMemory,
  type TravelMemory,
  type ZoneMemory,
} from "#dispatch";
import { localMoment } from "../../platform/time.js";
import type { StoredSettings } from "../zones/settings.js";

/** What has been learned of the zone as a whole. Dispatch owns the formats, and gives defaults to the fields that it adds. */
export interface ZoneMemories {
  forecast?: ZoneMemory;
  travel?: TravelMemory;
  etaErrors?: EtaMemory;
}

/** All that a zone has learned. It is shared, and never changes: a lesson makes a new one. */
export class Learned {
  private prepForecast?: PrepForecast;
  private readonly kitchenRecords = new Map<string, KitchenRecord>();

  constructor(
    readonly zone: ZoneMemories = {},
    readonly kitchens: ReadonlyMap<string, KitchenMemory> = new Map(),
    readonly riders: ReadonlyMap<string, RiderMemory> = new Map(),
  ) {}

  /** It is shared too, so do not call `learn` on it. */
  get forecast(): PrepForecast {
    return (this.prepForecast ??= new PrepForecast({ zone: this.zone.forecast, kitchens: this.kitchens }));
  }

  kitchenRecord(merchantId: string): KitchenRecord {
    const record = this.kitchenRecords.get(merchantId) ?? this.forecast.kitchenRecord(merchantId);
    this.kitchenRecords.set(merchantId, record);
    return record;
  }
}

interface LearningZone {
  zone: {
    settings: Pick<StoredSettings, "learnTravel" | "pickupMinutes" | "dropoffMinutes">;
    timeZone: string;
  };
  learned: Learned;
}

const NOTHING = new Learned();

/** What rides and ETAs go by: nothing, while the zone has learning of travel switched off. */
export function learnedTravel({ zone, learned }: LearningZone): Learned {
  return zone.settings.learnTravel ? learned : NOTHING;
}

export function travelTiming(rows: LearningZone, now: Date): TravelTiming {
  return new TravelTiming(learnedTravel(rows).zone.travel, localMoment(now, rows.zone.timeZone));
}

export function doorMinutesAt(rows: LearningZone, now: Date): number {
  return travelTiming(rows, now).service(rows.zone.settings).dropoffMinutes;
}
