import { createRequire } from "node:module";
import { Piscina } from "piscina";

/** A thread that answers from one of the map's files. It starts on its first task, and ends when it has long been idle. */
export function mapReaderThread<Task, Answer>(script: string): Piscina<Task, Answer> {
  return new Piscina({
    filename: createRequire(import.meta.url).resolve(`#built/apps/server/src/${script}`),
    minThreads: 0,
    maxThreads: 1,
    idleTimeout: 12 * 60 * 60_000,
    // It keeps almost nothing, and with V8's own limits would hold a hundred megabytes of garbage.
    resourceLimits: { maxYoungGenerationSizeMb: 4, maxOldGenerationSizeMb: 256 },
  });
}
