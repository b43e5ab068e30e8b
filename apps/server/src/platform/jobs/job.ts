/** A kind of background job. Its payload is stored as JSON. */
export interface Job<Payload> {
  readonly name: string;
  /** Never set: it only carries the type. */
  readonly payload?: Payload;
}

export interface JobOptions {
  /** When to run it, on the domain's clock. By default, at once. */
  readonly at?: Date;
  /** A waiting job with the same key is replaced. One that is already running is not. */
  readonly key?: string;
  /** When replacing a job, keep its time if that is the earlier. */
  readonly keepEarlier?: boolean;
  /** A job that throws is tried again with exponential back-off, by default 25 times in all. */
  readonly maxAttempts?: number;
}

export interface JobHandler<Services> {
  readonly name: string;
  /** Queues the job on this crontab schedule, in UTC. */
  readonly cron?: string;
  run(payload: unknown, services: Services): Promise<unknown>;
}

export function defineJob<Payload extends object>(name: string): Job<Payload> {
  return { name };
}

/** A job may run twice, or at the same time as another with its key, so `run` must be idempotent. */
export function handle<Payload, Services>(
  job: Job<Payload>,
  run: (payload: Payload, services: Services) => Promise<unknown>,
): JobHandler<Services> {
  return { name: job.name, run };
}

/**
 * A job that one of the workers runs on a crontab schedule, by real time. A run that was missed in the last hour is made
 * up at the next start, and one that fails is not retried before the next.
 */
export function scheduled<Services>(
  name: string,
  cron: string,
  run: (services: Services) => Promise<unknown>,
): JobHandler<Services> {
  return { name, cron, run: (_payload, services) => run(services) };
}

/** Frequent work that every worker repeats. Several may run it at once, and a failed run is not retried before the next. */
export interface PeriodicTask<Services> {
  readonly name: string;
  /** Real time from the end of one run to the start of the next. The first is at start-up. */
  readonly everyMs: number;
  /** `stop` is aborted as the server shuts down, which waits for the run. */
  run(services: Services, stop: AbortSignal): Promise<unknown>;
}

export interface BackgroundWork<Services> {
  readonly jobs?: readonly JobHandler<Services>[];
  readonly periodicTasks?: readonly PeriodicTask<Services>[];
}
