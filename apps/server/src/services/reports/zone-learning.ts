import { TravelTiming } from "#dispatch";
import { forecastOf } from "../../domain/zones/zone-state.js";
import { localMoment } from "../../platform/time.js";
import type { Services } from "../context.js";

/** What a zone has learned, whether or not it is switched on. */
export async function zoneLearning({ zoneCaches, clock }: Services, zoneId: string) {
  const { zone, riders, merchants } = await zoneCaches.of(zoneId).current();
  const { mainVehicle, speeds } = zone.settings;
  const moment = localMoment(clock.now(), zone.timeZone);
  const timing = new TravelTiming(zone.travel ?? undefined, moment);
  const usualPaceAt = (hour: number) =>
    new TravelTiming(zone.travel ?? undefined, { ...moment, hour, minute: Infinity }).pace(mainVehicle);
  const forecast = forecastOf(zone, merchants.values());
  return {
    rideCount: zone.travel?.rides ?? 0,
    pace: timing.pace(mainVehicle),
    todayPace: timing.todayPace(),
    hourlyPace: Array.from({ length: 24 }, (_, hour) => usualPaceAt(hour)),
    reactionMinutes: timing.reactionMinutes(),
    doorMinutes: timing.service(zone.settings).dropoffMinutes,
    riders: [...riders.values()].flatMap(({ id, name, vehicle, travel, archived }) => {
      if (!travel || archived) return [];
      const { metersPerMinute, reactionMinutes = 0 } = timing.ofRider(vehicle, speeds[vehicle], travel);
      const pace = timing.pace(vehicle, travel);
      return { id, name, rideCount: travel.rides, pace, metersPerMinute, reactionMinutes };
    }),
    kitchens: [...merchants.values()]
      .filter((merchant) => merchant.forecast && !merchant.archived)
      .map(({ id, name }) => {
        const { orders, ...record } = forecast.kitchenRecord(id);
        return { id, name, orderCount: orders, ...record };
      }),
  };
}
