import type { Request, Router } from "express";
import type { Rules } from "../access/rule.js";
import type { JobHandler } from "../jobs/job.js";
import type { Context, Services } from "./context.js";

/** Work that every worker repeats. Several may run it at once, and a failure only waits for the next turn. */
export interface Sweep {
  readonly name: string;
  /** Real time from the end of one run to the start of the next. The first is at start-up. */
  readonly everyMs: number;
  run(services: Services): Promise<unknown>;
}

/** What one folder adds to the server. */
export interface Feature {
  readonly resolvers?: readonly (new () => object)[];
  readonly rules?: Rules;
  readonly jobs?: readonly JobHandler[];
  readonly sweeps?: readonly Sweep[];
  /** Plain HTTP routes. They check access with `authorize`, and an ApiError that they throw is sent as JSON. */
  routes?(router: Router, contextOf: (request: Request) => Promise<Context>): void;
  /** Frees what the feature holds for this server or worker, once its requests and jobs have ended. */
  stop?(services: Services): Promise<unknown>;
}
