import { TravelTiming, type EtaMemory } from "#dispatch";
import { withoutReadonly, type Writable } from "../../platform/immutable.js";
import { localMoment } from "../../platform/time.js";
import type { RiderRow, ZoneRow } from "../rows.js";

/** The settings and columns that learned paces are corrections to. */
const TRAVEL_BASIS = ["speeds", "detourFactor", "useMapRoads", "osrmUrl"];

/** Nothing learned applies while the zone has learning switched off. */
export function travelTiming({ settings, travel, timeZone }: ZoneRow, now: Date): TravelTiming {
  return new TravelTiming((settings.learnTravel && travel) || undefined, localMoment(now, timeZone));
}

export function doorMinutesAt(zone: ZoneRow, now: Date): number {
  return travelTiming(zone, now).service(zone.settings).dropoffMinutes;
}

export function riderMemory({ settings }: ZoneRow, rider: RiderRow) {
  return (settings.learnTravel && rider.travel) || undefined;
}

export function etaErrorsOf({ settings, etaErrors }: ZoneRow) {
  return withoutReadonly<EtaMemory | undefined>((settings.learnTravel && etaErrors) || undefined);
}

/** Starts the zone's paces afresh if what they correct has changed. How riders differ from each other still holds. */
export function resetPacesIfOutdated(zone: Writable<ZoneRow>, changedFields: readonly string[]): void {
  if (zone.travel && changedFields.some((field) => TRAVEL_BASIS.includes(field)))
    zone.travel = { ...zone.travel, rides: 0, effects: {}, at: 0 };
}
