import type { WorkerEvents } from "graphile-worker";

/** Counted in checks and not in time, so that a process that was itself held up is not taken for a stalled queue. */
const MISSED_CHECKS = 4;
const CHECK_MS = 1_000;

/**
 * Calls `onStall` when the queue has room for a job and has stopped asking for one, as graphile-worker sometimes does
 * after Postgres restarts, with no error. Returns the function that stops watching.
 */
export function watchForStall(events: WorkerEvents, slots: () => number, onStall: () => void): () => void {
  let running = 0;
  let missed = 0;
  events.on("job:start", () => running++);
  events.on("job:complete", () => running--);
  events.on("worker:getJob:start", () => (missed = 0));
  const timer = setInterval(() => {
    missed = running < slots() ? missed + 1 : 0;
    if (missed === MISSED_CHECKS) onStall();
  }, CHECK_MS);
  return () => clearInterval(timer);
}
