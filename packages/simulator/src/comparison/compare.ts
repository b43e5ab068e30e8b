import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import type { DispatchSettings } from "#dispatch";
import type { Day } from "../day.js";
import type { Summary } from "../outcome.js";
import { peopleIn, resized } from "./fleet.js";
import { bestShare, FleetSearch, type FleetRun } from "./fleet-sizes.js";
import type { Replay } from "./replay.js";

const PERIODS_MINUTES = [1, 2, 5, 10];

export interface Comparison {
  /** The size of the day's own fleet. Both lists have a run of that size. */
  riders: number;
  tiffin: FleetRun[];
  soonest: FleetRun[];
  /** With the day's own fleet, and stages only at the end of each period. */
  periods: { minutes: number; tiffin: Summary; soonest: Summary }[];
}

/** Replays a day many times over, on every core. `own` is its result with `options` as they are. */
export async function compare(
  day: Day,
  options: Replay["options"],
  own: Summary,
  onProgress?: (done: number, begun: number) => void,
): Promise<Comparison> {
  const { Piscina } = await import("piscina");
  const pool = new Piscina<Replay, Summary>({
    filename: createRequire(import.meta.url).resolve("#built/packages/simulator/src/comparison/replay.js"),
    maxThreads: availableParallelism(),
  });
  let [done, begun] = [0, 0];
  const run = async (size: number, changes: Partial<DispatchSettings>) => {
    begun++;
    const summary = await pool.run({
      day: { ...day, riders: resized(day.riders, size) },
      options: { ...options, settings: { ...options.settings, ...changes } },
    });
    onProgress?.(++done, begun);
    return summary;
  };

  const riders = peopleIn(day.riders).length;
  const baseline = { algorithm: "soonest", parameters: {} } as const;
  const withPeriod = async (minutes: number) => {
    const periodic = { periodMinutes: minutes, stageOnEvents: false };
    const [tiffin, soonest] = await Promise.all([
      run(riders, periodic),
      run(riders, { ...periodic, ...baseline }),
    ]);
    return { minutes, tiffin, soonest };
  };
  const tiffin = new FleetSearch(async (size) => (size === riders ? own : run(size, {})));
  const soonest = new FleetSearch((size) => run(size, baseline));
  try {
    const [, , periods] = await Promise.all([
      tiffin.scan(riders),
      soonest.scan(riders),
      Promise.all(PERIODS_MINUTES.map(withPeriod)),
    ]);
    const best = bestShare([...tiffin.runs, ...soonest.runs]);
    await Promise.all([tiffin.bisect(best), soonest.bisect(best)]);
    return { riders, tiffin: tiffin.runs, soonest: soonest.runs, periods };
  } finally {
    await pool.destroy();
  }
}
