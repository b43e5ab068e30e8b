import type { Request, Router } from "express";
import type { Rules } from "../api/access/rule.js";
import type { BackgroundWork } from "../platform/jobs/job.js";
import type { Context, Services } from "../services/context.js";
import type { EventHandler } from "../store/store.js";

/** What one area of the product adds to the server. */
export interface Feature extends BackgroundWork<Services> {
  readonly resolvers?: readonly (new () => object)[];
  readonly rules?: Rules;
  /** Called by `changeZone` with the events of each change, in its transaction. */
  readonly eventHandlers?: readonly EventHandler[];
  /** Plain HTTP routes. They check access with `authorize`, and an ApiError that they throw is sent as JSON. */
  routes?(router: Router, contextOf: (request: Request) => Promise<Context>): void;
}
