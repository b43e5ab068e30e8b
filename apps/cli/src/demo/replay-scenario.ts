import { DateTime } from "luxon";
import { readDay, type Day } from "#simulator";
import { startProgress } from "../progress.js";
import { City } from "./city.js";
import { requireGeoPoint } from "./create-zone.js";
import { REPORT, STAGE_COUNT, type Figures } from "./operations.js";
import type { DemoScenario } from "./scenario.js";
import { MINUTE } from "./time.js";

/** The files name no time zone. In this one, the screens show the files' own times. */
const TIME_ZONE = "UTC";

/** A real day, played on today's date from just before its first order until every order is final. */
export async function replayScenario(dir: string, seed: number): Promise<DemoScenario> {
  const day = await readDay(dir);
  for (const { at } of day.merchants) requireGeoPoint(at);
  const today = DateTime.now().setZone(TIME_ZONE).startOf("day");
  const firstMinute = day.orders.reduce((first, order) => Math.min(first, order.placedAt), Infinity);

  return {
    startsAt: new Date(today.toMillis() + Math.floor(firstMinute - 1) * MINUTE),
    defaultSpeed: 30,

    async createCity(api) {
      // The files do not say where riders were between stops, so none of them is taken to be stale.
      // The kitchens keep their recorded times, so they cannot be told when to start.
      const zoneOptions = {
        name: `Replay of ${day.name}`.slice(0, 60),
        timeZone: TIME_ZONE,
        seed,
        settings: { staleMinutes: 0, timedCooking: false },
      };
      const city = await City.create(api, day, zoneOptions);
      city.plan(day, today.toMillis());
      return city;
    },

    async play({ city, clock, settled }, advanceClock, signal) {
      const startedAt = performance.now();
      const progress = startProgress("orders placed", day.orders.length);
      try {
        while (!signal.aborted && !(await city.isFinished())) {
          await advanceClock();
          progress.update(day.orders.length - city.unplacedOrders);
        }
      } finally {
        progress.stop();
      }
      if (signal.aborted) return;
      await settled();
      const seconds = (performance.now() - startedAt) / 1000;
      const { zoneId } = city.ids;
      const dates = { from: today.toISODate(), to: clock.now().toISOString().slice(0, 10) };
      const { total } = await city.dispatcherSession.send(REPORT, { zoneId, ...dates });
      const { stageCount } = await city.dispatcherSession.send(STAGE_COUNT, { zoneId });
      console.log(describeReplay(day, total, stageCount, seconds));
    },
  };
}

function describeReplay(day: Day, figures: Figures, stages: number, seconds: number): string {
  const { deliveredCount, cancelledCount, failedCount, refusedCount, actual } = figures;
  const final = deliveredCount + cancelledCount + failedCount + refusedCount;
  const two = (value: number | null) => value?.toFixed(2) ?? "–";
  const rows = {
    Orders: `${day.orders.length} in the files, ${figures.placedCount} placed, ${final} final`,
    Outcomes: `${deliveredCount} delivered, ${cancelledCount} cancelled, ${failedCount} failed, ${refusedCount} refused`,
    "Click-to-door": `${two(actual.deliveryMinutes)} min on average`,
    Late: `${figures.lateCount} of those delivered`,
    "Rider wait": `${two(actual.waitMinutesPerOrder)} min an order`,
    Distance: `${two(actual.kmPerOrder)} km an order; ${figures.km.toFixed(1)} km in all`,
    Stages: `${stages}, in ${seconds.toFixed(0)} s of real time`,
  };
  return [day.name, ...Object.entries(rows).map(([label, text]) => `  ${label.padEnd(16)}${text}`)].join(
    "\n",
  );
}
