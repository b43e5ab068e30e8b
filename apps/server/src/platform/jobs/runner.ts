import { EventEmitter } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { runTaskList, type Task, type TaskList, type WorkerEvents } from "graphile-worker";
import { Histogram } from "prom-client";
import { ManualClock } from "../clock.js";
import { createPool } from "../database/client.js";
import type { Platform } from "../platform.js";
import { repeat, type Stop } from "../repeat.js";
import type { BackgroundWork, PeriodicTask } from "./job.js";
import { queueLogger } from "./queue-logger.js";
import { releaseParkedJobs, tidyQueue, WORKER_LOCK } from "./queue.js";
import { watchForStall } from "./stall.js";

/** How late a job that was queued for the future may start. New jobs wake a worker at once. */
const POLL_MS = 250;

/** Runs the features' jobs and periodic tasks. Stopping waits for those under way. */
export function startJobs<S extends Platform>(
  services: S,
  url: string,
  features: readonly BackgroundWork<S>[],
): Stop {
  const { clock, log } = services;
  const tasks = taskList(services, features);
  const periodicTasks: PeriodicTask<S>[] = [
    { name: "queue", everyMs: 3_000, run: tidyQueue },
    ...features.flatMap((feature) => feature.periodicTasks ?? []),
  ];
  const stops = [
    // graphile-worker shuts down if it cannot record a job's result, as when Postgres restarts.
    repeat(
      1_000,
      (signal) => runQueue(services, url, tasks, signal),
      (error) => log.warn({ err: error }, "the job queue stopped, and will start again"),
    ),
    ...periodicTasks.map((task) =>
      repeat(
        task.everyMs,
        () => task.run(services),
        (error) => log.warn({ err: error, task: task.name }, "a periodic task failed"),
      ),
    ),
    ...(clock instanceof ManualClock ? [followClock(services, clock)] : []),
  ];
  return async () => void (await Promise.all(stops.map((stop) => stop())));
}

function taskList<S extends Platform>(services: S, features: readonly BackgroundWork<S>[]): TaskList {
  const seconds = new Histogram({
    name: "tiffin_job_seconds",
    help: "Time taken by background jobs.",
    labelNames: ["job", "outcome"],
    registers: [services.metrics],
  });
  const handlers = features.flatMap((feature) => feature.jobs ?? []);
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

async function runQueue({ config, log }: Platform, url: string, tasks: TaskList, signal: AbortSignal) {
  const pool = createPool(url, "jobs", 3, log);
  const events = new EventEmitter() as WorkerEvents;
  events.on("pool:listen:success", ({ client, workerPool }) => {
    // If this fails, so has the connection, and the event comes again with the next.
    client
      .query("SELECT pg_advisory_lock($1, hashtext($2))", [WORKER_LOCK, workerPool.id])
      .catch(() => undefined);
  });
  let stopWatching = () => {};
  const failure = new Promise((_resolve, reject) => {
    events.on("pool:fatalError", ({ error }) => reject(new Error("The job queue failed.", { cause: error })));
    // A queue that is stopping asks for nothing while it has a job to finish.
    const slots = () => (signal.aborted ? 1 : config.jobConcurrency);
    stopWatching = watchForStall(events, slots, () => reject(new Error("The job queue stalled.")));
  });
  const options = { concurrency: config.jobConcurrency, pollInterval: POLL_MS, noHandleSignals: true };
  // Unbatched, a result is written with nobody waiting for it, and a failure to write would end the process.
  const preset = { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } };
  const workers = runTaskList({ ...options, preset, events, logger: queueLogger(log) }, tasks, pool);
  const shutDown = () => void workers.gracefulShutdown();
  signal.addEventListener("abort", shutDown);
  try {
    // After such a failure it shuts down, but miscounts its batches and may wait for one for ever.
    await Promise.race([workers.promise, failure]);
  } catch (error) {
    Promise.resolve(workers.gracefulShutdown()).catch(() => undefined);
    throw error;
  } finally {
    stopWatching();
    signal.removeEventListener("abort", shutDown);
    // A stalled queue may never give its connections back.
    await Promise.race([pool.end(), sleep(1_000, undefined, { ref: false })]);
  }
}

/** Releases jobs when the clock moves, and now and then for one that was being parked just as it moved. */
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
