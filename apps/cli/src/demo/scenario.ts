import type { Api } from "./api.js";
import type { City } from "./city.js";
import type { AdvanceClock, DemoRuntime } from "./runtime.js";

/** What the demo plays: the generated city, or a real day. */
export interface DemoScenario {
  /** What the clock reads when the server starts. */
  readonly startsAt: Date;
  readonly defaultSpeed: number;
  createCity(api: Api): Promise<City>;
  /** Brings the city to the moment at which a visitor should first see it. */
  prepare?(runtime: DemoRuntime, signal: AbortSignal): Promise<void>;
  /** Plays until it is over, if it ever is, or until the signal. */
  play(runtime: DemoRuntime, advanceClock: AdvanceClock, signal: AbortSignal): Promise<void>;
}
