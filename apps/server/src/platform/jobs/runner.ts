import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import {
  parseCronItem,
  run,
  type ParsedCronItem,
  type RunnerOptions,
  type Task,
  type TaskList,
  type WorkerEvents,
} from "graphile-worker";
import { Histogram } from "prom-client";
import { ManualClock } from "../clock.js";
import { createPool } from "../database/client.js";
import type { Platform } from "../platform.js";
import { repeat, type Stop } from "../repeat.js";
import type { BackgroundWork, JobHandler, PeriodicTask } from "./job.js";
import { QueueHealth } from "./queue-health.js";
import { cleanUpQueue, queueLogger, releaseParkedJobs, WORKER_LOCK } from "./queue.js";

/** How late a job that was queued for the future may start. New jobs wake a worker at once. */
const POLL_MS = 250;
const HOUR_MS = 3_600_000;

export interface RunningJobs {
  /** Whether this process's polls for jobs are succeeding. */
  readonly isHealthy: () => boolean;
  /** The metrics of jobs that run in another thread, in Prometheus's format. */
  readonly metrics?: () => string;
  /** Waits for the jobs and tasks under way. */
  readonly stop: Stop;
}

export function startJobs<S extends Platform>(
  services: S,
  url: string,
  { jobs: handlers = [], periodicTasks: tasks = [] }: BackgroundWork<S>,
): RunningJobs {
  const { clock, log } = services;
  const work = { taskList: taskList(services, handlers), parsedCronItems: cronItems(handlers) };
  let health: QueueHealth | undefined;
  const periodicTasks: PeriodicTask<S>[] = [{ name: "queue", everyMs: 3_000, run: cleanUpQueue }, ...tasks];
  const stops = [
    // graphile-worker shuts down if it cannot record a job's result, as when Postgres restarts.
    repeat(
      1_000,
      (signal) => runQueue(services, url, work, (current) => (health = current), signal),
      (error) => log.warn({ err: error }, "the job queue stopped, and will start again"),
    ),
    ...periodicTasks.map((task) =>
      repeat(
        task.everyMs,
        (stop) => task.run(services, stop),
        (error) => log.warn({ err: error, task: task.name }, "a periodic task failed"),
      ),
    ),
    ...(clock instanceof ManualClock ? [followClock(services, clock)] : []),
  ];
  return {
    isHealthy: () => health?.isHealthy ?? false,
    stop: async () => void (await Promise.all(stops.map((stop) => stop()))),
  };
}

function taskList<S extends Platform>(services: S, handlers: readonly JobHandler<S>[]): TaskList {
  const seconds = new Histogram({
    name: "tiffin_job_seconds",
    help: "Time taken by background jobs.",
    labelNames: ["job", "outcome"],
    registers: [services.metrics],
  });
  return Object.fromEntries(
    handlers.map((handler): [string, Task] => [
      handler.name,
      async (payload, { job: { attempts } }) => {
        const record = seconds.startTimer({ job: handler.name });
        try {
          await handler.run(payload, services);
          record({ outcome: "done" });
        } catch (error) {
          record({ outcome: "failed" });
          services.log.warn({ err: error, job: handler.name, attempt: attempts }, "a job failed");
          throw error;
        }
      },
    ]),
  );
}

function cronItems<S>(handlers: readonly JobHandler<S>[]): ParsedCronItem[] {
  return handlers.flatMap(({ name, cron }) => {
    // The key merges runs that pile up, and the priority lets every other job go first.
    const options = { backfillPeriod: HOUR_MS, jobKey: name, maxAttempts: 1, priority: 10 };
    return cron ? [parseCronItem({ task: name, match: cron, options })] : [];
  });
}

/** One run of graphile-worker, until `signal` or a failure. Each has its own pool and options, so nothing cached carries over. */
async function runQueue(
  { config, log }: Platform,
  url: string,
  work: Pick<RunnerOptions, "taskList" | "parsedCronItems">,
  onStart: (health: QueueHealth) => void,
  signal: AbortSignal,
): Promise<void> {
  const pool = createPool(url, "jobs", 3, log);
  const events = new EventEmitter() as WorkerEvents;
  events.on("pool:listen:success", ({ client, workerPool }) => {
    // If this fails, so has the connection, and the event comes again with the next.
    client
      .query("SELECT pg_advisory_lock($1, hashtext($2))", [WORKER_LOCK, workerPool.id])
      .catch(() => undefined);
  });
  let health: QueueHealth | undefined;
  try {
    const runner = await run({
      ...work,
      pgPool: pool,
      events,
      concurrency: config.jobConcurrency,
      pollInterval: POLL_MS,
      noHandleSignals: true,
      logger: queueLogger(log),
      // Without batching, nothing awaits the write of a job's result, and a failed write would end the process.
      preset: { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } },
    });
    const stop = () => void runner.stop().catch(() => undefined);
    // After a fatal error or a stall the runner may never finish stopping, so neither waits for it.
    await new Promise((resolve, reject) => {
      runner.promise.then(resolve, reject);
      events.on("pool:fatalError", ({ error }) =>
        reject(new Error("The job queue failed.", { cause: error })),
      );
      // A queue that is stopping does not poll while it has a job to finish.
      health = new QueueHealth(events, () => (signal.aborted ? 1 : config.jobConcurrency), reject);
      onStart(health);
      if (signal.aborted) stop();
      signal.addEventListener("abort", stop);
    }).finally(() => {
      signal.removeEventListener("abort", stop);
      stop();
    });
  } finally {
    health?.stop();
    // A stalled queue may never release its connections.
    await Promise.race([pool.end(), sleep(1_000, undefined, { ref: false })]);
  }
}

/** Releases parked jobs when the clock moves, and also polls, for a job that was being parked just as it moved. */
function followClock(services: Platform, clock: ManualClock): Stop {
  const warn = (error: unknown) =>
    services.log.warn({ err: error }, "could not release the jobs that are due");
  let latest: Promise<unknown> = Promise.resolve();
  let waiting = false;
  const release = () => {
    if (waiting) return latest;
    waiting = true;
    return (latest = latest.then(() => {
      waiting = false;
      return releaseParkedJobs(services).catch(warn);
    }));
  };
  const stopListening = clock.onMove(() => void release());
  const stopRepeating = repeat(POLL_MS, release, warn);
  return async () => {
    stopListening();
    await stopRepeating();
    await latest;
  };
}
