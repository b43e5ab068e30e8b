import type { Random, Service } from "#model";
import type { Agenda } from "./agenda.js";
import type { Mishaps } from "./mishaps.js";

/** What the simulated merchants and riders share. */
export interface Surroundings {
  readonly agenda: Agenda;
  readonly service: Service;
  /** The orders that a simulated kitchen is going to report ready. */
  readonly cooking: Set<string>;
  /** Only in the generated city. A real day is played as it was recorded, with nothing made up. */
  readonly invention?: { random: Random; mishaps: Mishaps };
}
