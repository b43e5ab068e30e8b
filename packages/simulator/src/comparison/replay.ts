import type { Day } from "../day.js";
import { simulate } from "../engine/simulate.js";
import type { SimulationOptions, Summary } from "../outcome.js";

export interface Replay {
  day: Day;
  options: Pick<SimulationOptions, "settings" | "prep" | "seed">;
}

/** A worker thread's task. */
export default async function replay({ day, options }: Replay): Promise<Summary> {
  return (await simulate(day, options)).summary;
}
