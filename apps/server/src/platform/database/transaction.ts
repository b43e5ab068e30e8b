import type { Prisma } from "../../generated/client.js";
import type { Clock } from "../clock.js";
import type { Job, JobOptions } from "../jobs/job.js";
import { CHANNEL, encodeNotices } from "../notifications/notice.js";
import type { Platform } from "../platform.js";
import { isWriteConflict } from "./failures.js";
import { PREPARED } from "./prepared.js";

export interface Transaction {
  readonly db: Prisma.TransactionClient;
  /** The domain's time when the transaction began. */
  readonly now: Date;
  /** Tells the topic's watchers on every server, on commit. */
  publish(topic: string): void;
  /** Queues a job that exists only if the transaction commits. */
  enqueue<Payload extends object>(job: Job<Payload>, payload: Payload, options?: JobOptions): void;
}

interface QueuedJob extends JobOptions {
  readonly name: string;
  readonly payload: object;
}

const ATTEMPTS = 4;

/**
 * Runs `work` in one transaction, and again if Postgres undoes it for a deadlock, so `work` must have no other
 * effects. It must not call `transact` itself.
 */
export async function transact<T>(
  { db, clock, limitTransactions }: Platform,
  work: (tx: Transaction) => Promise<T>,
): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await limitTransactions(() => db.$transaction((client) => runWithEffects(client, clock, work)));
    } catch (error) {
      if (attempt === ATTEMPTS || !isWriteConflict(error)) throw error;
    }
  }
}

async function runWithEffects<T>(
  db: Prisma.TransactionClient,
  clock: Clock,
  work: (tx: Transaction) => Promise<T>,
): Promise<T> {
  const topics = new Set<string>();
  const jobs: QueuedJob[] = [];
  const result = await work({
    db,
    now: clock.now(),
    publish: (topic) => void topics.add(topic),
    enqueue: (job, payload, options) => void jobs.push({ name: job.name, payload, ...options }),
  });

  // A keyed job is a row lock. Taking those last, and in one order, keeps them short and free of deadlocks.
  jobs.sort((a, b) => (a.key ?? "").localeCompare(b.key ?? ""));
  for (const job of jobs) await addJob(db, clock, job);
  if (topics.size > 0) {
    await db.$executeRaw`${PREPARED}
      SELECT pg_notify(${CHANNEL}, notice) FROM unnest(${encodeNotices(topics)}::text[]) notice`;
  }
  return result;
}

function addJob(db: Prisma.TransactionClient, clock: Clock, job: QueuedJob): Promise<unknown> {
  const runAt = job.at ? clock.toRealTime(job.at) : null;
  const existingKey = job.keepEarlier ? job.key : null;
  return db.$executeRaw`${PREPARED}
    SELECT 1 FROM graphile_worker.add_job(
      ${job.name}, ${JSON.stringify(job.payload)}::json,
      run_at => least(
        coalesce(${runAt}::timestamptz, now()),
        (SELECT run_at FROM graphile_worker.jobs WHERE key = ${existingKey ?? null} AND locked_at IS NULL)),
      job_key => ${job.key ?? null},
      max_attempts => ${job.maxAttempts ?? null}::int)`;
}
