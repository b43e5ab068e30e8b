import { TravelTiming } from "#dispatch";
import { localMoment } from "../../platform/time.js";
import type { Services } from "../context.js";

/** What a zone has learned, whether or not it is switched on. */
export async function zoneLearning({ zoneCaches, clock }: Services, zoneId: string) {
  const { zone, riders, merchants, learned } = await zoneCaches.of(zoneId).current();
  const { mainVehicle, speeds } = zone.settings;
  const moment = localMoment(clock.now(), zone.timeZone);
  const timing = new TravelTiming(learned.zone.travel, moment);
  const usualPaceAt = (hour: number) =>
    new TravelTiming(learned.zone.travel, { ...moment, hour, minute: Infinity }).pace(mainVehicle);
  return {
    rideCount: learned.zone.travel?.rides ?? 0,
    pace: timing.pace(mainVehicle),
    todayPace: timing.todayPace(),
    hourlyPace: Array.from({ length: 24 }, (_, hour) => usualPaceAt(hour)),
    reactionMinutes: timing.reactionMinutes(),
    doorMinutes: timing.service(zone.settings).dropoffMinutes,
    riders: [...riders.values()].flatMap(({ id, name, vehicle, archived }) => {
      const travel = learned.riders.get(id);
      if (!travel || archived) return [];
      const { metersPerMinute, reactionMinutes = 0 } = timing.ofRider(vehicle, speeds[vehicle], travel);
      const pace = timing.pace(vehicle, travel);
      return { id, name, rideCount: travel.rides, pace, metersPerMinute, reactionMinutes };
    }),
    kitchens: [...merchants.values()]
      .filter((merchant) => learned.kitchens.has(merchant.id) && !merchant.archived)
      .map(({ id, name }) => {
        const { orders, ...record } = learned.kitchenRecord(id);
        return { id, name, orderCount: orders, ...record };
      }),
  };
}
