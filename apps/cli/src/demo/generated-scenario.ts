import { DateTime } from "luxon";
import { Random } from "#model";
import { generateDay, type Day } from "#simulator";
import { withBookings } from "./bookings.js";
import { City } from "./city.js";
import { IncidentSchedule } from "./incidents.js";
import { atMaxSpeed } from "./runtime.js";
import type { CityOnMap } from "./city-on-map.js";
import type { DemoScenario } from "./scenario.js";
import { MINUTE } from "./time.js";

/** The first day's orders before this are left out, so that the page opens sooner. */
const FIRST_ORDERS_FROM = 11 * 60 + 30;
const PAGE_OPENS_AT = 12 * 60 + 35;
const MONEY_RULES = {
  feeRule: { base: 450, bands: [{ overKm: 3, extra: 150 }] },
  payRule: { perDelivery: 250, perKm: 30, perHour: 0, perWaitMinute: 10 },
};

/** An invented district that starts in its lunch peak, and then runs day after day. */
export function generatedScenario(seed: number, onMap: CityOnMap): DemoScenario {
  const { timeZone } = onMap.placement;
  const dayOf = (days: number) => onMap.relocate(generateDay("city", seed, days));
  const today = DateTime.now().setZone(timeZone).startOf("day");
  // Counted back from noon, so that the hours of business are right on the day of a clock change.
  const midnightOf = (days: number) => today.plus({ days }).set({ hour: 12 }).toMillis() - 12 * 60 * MINUTE;
  const opensAt = midnightOf(0) + PAGE_OPENS_AT * MINUTE;
  const random = new Random(seed);
  const plan = (city: City, day: Day, days: number) =>
    city.plan({ ...day, orders: withBookings(day.orders, random) }, midnightOf(days), `d${days + 1}-`);

  return {
    startsAt: new Date(midnightOf(0) + FIRST_ORDERS_FROM * MINUTE),
    defaultSpeed: 6,

    async createCity(api) {
      const day = dayOf(0);
      const generated = { random, onMap, incidents: new IncidentSchedule(opensAt) };
      const city = await City.create(
        api,
        day,
        { name: "Central district", timeZone, seed, moneyRules: MONEY_RULES },
        generated,
      );
      plan(city, { ...day, orders: day.orders.filter(({ placedAt }) => placedAt >= FIRST_ORDERS_FROM) }, 0);
      return city;
    },

    async prepare(runtime, signal) {
      const step = atMaxSpeed(runtime, MINUTE);
      while (runtime.clock.now().getTime() < opensAt && !signal.aborted) await step();
      // At full speed no more positions follow, and a rider who had sent one would go stale.
      if (runtime.clock.speed > 0) await runtime.city.sendPositions();
    },

    async play({ city, clock }, advanceClock, signal) {
      for (let days = 1; !signal.aborted;) {
        await advanceClock();
        if (!(await city.isFinished())) continue;
        const day = dayOf(days);
        // The night is skipped: shifts end, and the clock is set to the morning's first shift.
        const morning = midnightOf(days) + Math.min(...day.riders.map((rider) => rider.shiftStart)) * MINUTE;
        clock.set(new Date(morning));
        await city.act(morning);
        plan(city, day, days++);
      }
    },
  };
}
