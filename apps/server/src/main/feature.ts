import type { Rules } from "../api/access/rule.js";
import type { Routes } from "../api/http/admission.js";
import type { BackgroundWork } from "../platform/jobs/job.js";
import type { Services } from "../services/context.js";
import type { EventHandler } from "../store/store.js";

/** What one area of the product adds to the server. */
export interface Feature extends BackgroundWork<Services> {
  readonly resolvers?: readonly (new () => object)[];
  readonly rules?: Rules;
  /** Called by `changeZone` with the events of each change, in its transaction. */
  readonly eventHandlers?: readonly EventHandler[];
  readonly routes?: Routes;
}
