import { setTimeout as sleep } from "node:timers/promises";
import { Logger as QueueLogger } from "graphile-worker";
import type { Logger } from "pino";
import { ManualClock } from "../clock.js";
import { PREPARED } from "../database/statements.js";
import type { Platform } from "../platform.js";

/** With a worker's id, the advisory lock that it holds for as long as it lives. */
export const WORKER_LOCK = 7_411;

/**
 * Frees the jobs of workers that have died, which graphile-worker would leave locked for four hours, and deletes
 * jobs that used up their attempts a week ago.
 */
export async function cleanUpQueue({ db }: Platform): Promise<void> {
  await db.$executeRaw`
    WITH workers AS MATERIALIZED (
      SELECT DISTINCT locked_by FROM graphile_worker.jobs WHERE locked_at < now() - interval '2 seconds')
    SELECT 1 FROM graphile_worker.force_unlock_workers(ARRAY(
      SELECT locked_by FROM workers WHERE pg_try_advisory_xact_lock(${WORKER_LOCK}::int, hashtext(locked_by))))`;
  await db.$executeRaw`
    SELECT 1 FROM graphile_worker.complete_jobs(ARRAY(
      SELECT id FROM graphile_worker.jobs WHERE attempts >= max_attempts AND run_at < now() - interval '7 days'))`;
}

/** Lets the jobs run that a manual clock has parked, and whose time it has now reached. */
export async function releaseParkedJobs({ db, clock }: Platform): Promise<void> {
  if (!(clock instanceof ManualClock)) return;
  const [from, to] = clock.dueRange();
  await db.$executeRaw`${PREPARED}
    SELECT pg_notify('jobs:insert', json_build_object('count', count(*))::text)
    FROM graphile_worker.reschedule_jobs(
      ARRAY(SELECT id FROM graphile_worker.jobs WHERE run_at BETWEEN ${from} AND ${to}), run_at => now())
    HAVING count(*) > 0`;
}

/** How many jobs are running, or are due and waiting for a worker. */
export async function countDueJobs({ db, clock }: Platform): Promise<number> {
  const [from, to] = clock instanceof ManualClock ? clock.dueRange() : [null, null];
  // now() is read before the rows are, so a job that was released in between would seem to lie in the future.
  const [row] = await db.$queryRaw<{ count: number }[]>`${PREPARED}
    SELECT count(*)::int FROM graphile_worker.jobs
    WHERE locked_at IS NOT NULL
      OR attempts < max_attempts
        AND (run_at <= clock_timestamp() OR run_at BETWEEN ${from}::timestamptz AND ${to}::timestamptz)`;
  return row?.count ?? 0;
}

/** Resolves once no job is due or running on any worker. */
export async function settle(services: Platform): Promise<void> {
  while ((await countDueJobs(services)) > 0) {
    await releaseParkedJobs(services);
    await sleep(10);
  }
}

/**
 * graphile-worker's messages, at debug level and without their attachments, which hold jobs' payloads. The runner
 * reports failures itself.
 */
export function queueLogger(log: Logger): QueueLogger {
  return new QueueLogger(() => (level, message, meta) => {
    if (String(level) !== "debug" && !meta?.job) log.debug(message);
  });
}
