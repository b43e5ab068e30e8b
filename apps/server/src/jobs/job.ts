import type { Services } from "../core/context.js";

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

export interface JobHandler {
  readonly name: string;
  run(payload: unknown, services: Services): Promise<unknown>;
}

export function defineJob<Payload extends object>(name: string): Job<Payload> {
  return { name };
}

/** A job may run twice, or at the same time as another with its key, so `run` must be idempotent. */
export function handle<Payload>(
  job: Job<Payload>,
  run: (payload: Payload, services: Services) => Promise<unknown>,
): JobHandler {
  return { name: job.name, run };
}
