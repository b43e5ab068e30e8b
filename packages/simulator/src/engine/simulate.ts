import { defaultSettings, type DispatchSettings } from "#dispatch";
import type { Day } from "../day.js";
import type { Simulation, SimulationOptions } from "../outcome.js";
import { scoreEtas } from "./eta-score.js";
import { EventQueue } from "./event-queue.js";
import { SimulatedRider } from "./rider.js";
import { Stages } from "./stages.js";
import { summarize } from "./summary.js";
import { World } from "./world.js";
import { SimulatedZone } from "./zone.js";

/** Plays a day against the stage logic that the server runs. The same day and options give the same result. */
export async function simulate(given: Day, options: SimulationOptions = {}): Promise<Simulation> {
  // Rides on a rough day are not rounded.
  const day = options.conditions ? { ...given, travel: { ...given.travel, wholeMinutes: false } } : given;
  const world = new World(day, options.conditions, options.headsUp);
  const settings = settingsFor(day, options);
  const events = new EventQueue();
  const zone = new SimulatedZone(settings, day.merchants, options.prep === "known");
  const riders = day.riders.map((rider) => new SimulatedRider(rider, zone, world, events));
  const stages = new Stages(zone, riders, events, options);

  /** A kitchen's tap. `apply` says whether it was news. */
  function report(order: string, at: number | null, apply: () => boolean): void {
    if (at === null) return;
    events.add(at, "ready", () => {
      if (!apply()) return;
      riders.find(({ state }) => state.route.some((stop) => stop.order === order))?.updateDirection();
      stages.afterEvent();
    });
  }

  for (const start of new Set(day.riders.map((rider) => rider.shiftStart)))
    events.add(start, "duty", () => stages.afterEvent());
  for (const order of day.orders) {
    events.add(order.placedAt, "placed", () => {
      zone.place(order);
      stages.afterEvent();
      events.add(order.readyAt, "ready", () => zone.score.observe(order));
      report(order.id, world.headsUpAt(order), () => zone.markAlmostReady(order.id, events.now));
      report(order.id, world.tapAt(order), () => zone.markReady(order.id, events.now));
    });
  }
  await events.run();
  options.onProgress?.(day.orders.length);

  const orders = day.orders.map((order) => zone.outcomes.get(order.id)!);
  return {
    summary: {
      ...summarize(world, settings, orders, riders),
      stages: stages.count,
      forecast: zone.score.result(),
      eta: scoreEtas(orders, zone.told, zone.shownEtas),
    },
    orders,
    trace: { visits: riders.flatMap((rider) => rider.visits), etas: Object.fromEntries(zone.told) },
  };
}

function settingsFor({ travel, service }: Day, { settings, prep }: SimulationOptions): DispatchSettings {
  const chosen = { ...defaultSettings(), ...settings, travel, service };
  return prep ? { ...chosen, prep: prep === "ignored" ? "ignored" : "learned" } : chosen;
}
