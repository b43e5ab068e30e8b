import type { WorkerEvents } from "graphile-worker";

/** Counted in checks and not in time, so that a blocked event loop is not taken for a stalled queue. */
const MAX_MISSED_CHECKS = 4;
const CHECK_MS = 1_000;

/**
 * Judges one run of the job queue by its polls. Only a new run cures one that has failed or gone silent:
 * - A poll whose answer was lost may have taken a job, which stays locked for as long as this run lives.
 * - graphile-worker caches its first task look-up even if that failed, and then fails every poll with the same error.
 * - It can back off silently for two minutes after Postgres refuses a connection while starting.
 */
export class QueueHealth {
  private runningJobs = 0;
  private missedChecks = 0;
  private lastPollSucceeded = false;
  private readonly timer: NodeJS.Timeout;

  /** `onStall` is called when a poll fails, or the queue has had room for a job and no poll for several checks in a row. */
  constructor(events: WorkerEvents, slots: () => number, onStall: (error: Error) => void) {
    const onSuccess = () => {
      this.missedChecks = 0;
      this.lastPollSucceeded = true;
    };
    events.on("worker:getJob:empty", onSuccess);
    events.on("job:start", onSuccess).on("job:start", () => this.runningJobs++);
    events.on("job:complete", () => this.runningJobs--);
    events.on("worker:getJob:error", ({ error }) => {
      this.lastPollSucceeded = false;
      const reason = error instanceof Error ? error.message : String(error);
      onStall(new Error(`A poll for jobs failed: ${reason}`, { cause: error }));
    });
    this.timer = setInterval(() => {
      this.missedChecks = this.runningJobs < slots() ? this.missedChecks + 1 : 0;
      if (this.missedChecks === MAX_MISSED_CHECKS)
        onStall(new Error("No poll for jobs has succeeded lately."));
    }, CHECK_MS);
  }

  get isHealthy(): boolean {
    return this.lastPollSucceeded && this.missedChecks < MAX_MISSED_CHECKS;
  }

  stop(): void {
    this.lastPollSucceeded = false;
    clearInterval(this.timer);
  }
}
