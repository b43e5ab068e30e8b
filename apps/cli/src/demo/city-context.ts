import type { Random, Service } from "#model";
import type { TaskQueue } from "./task-queue.js";
import type { IncidentSchedule } from "./incidents.js";
import type { CityOnMap } from "./city-on-map.js";

/** What the simulated merchants and riders share. */
export interface CityContext {
  readonly tasks: TaskQueue;
  readonly service: Service;
  /** The orders that a simulated kitchen is going to report ready. */
  readonly cooking: Set<string>;
  /** Only in the generated city. A real day is played as it was recorded, with nothing made up. */
  readonly generated?: { random: Random; incidents: IncidentSchedule; onMap: CityOnMap };
}
