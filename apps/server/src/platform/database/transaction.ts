import { Prisma } from "../../generated/client.js";
import type { Clock } from "../clock.js";
import type { Job, JobOptions } from "../jobs/job.js";
import { CHANNEL, encodeNotices } from "../notifications/hub.js";
import type { Platform } from "../platform.js";
import { isWriteConflict } from "./failures.js";
import { SENT_WITH_NEXT } from "./statements.js";

export interface Transaction {
  readonly db: Prisma.TransactionClient;
  /** The domain's time when the transaction began. */
  readonly now: Date;
  /**
   * Runs a statement just before the commit, in one round trip with all that are deferred, published and queued. It
   * must return rows, and it sees nothing that the others write, except the rows of an earlier one under its `name`.
   */
  defer(statement: Prisma.Sql, name?: string): void;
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
  const steps = new Map<string, Prisma.Sql>();
  const defer: Transaction["defer"] = (statement, name = `step${steps.size}`) =>
    void steps.set(name, statement);
  const topics = new Set<string>();
  const jobs = new Map<string | number, QueuedJob>();
  const result = await work({
    db,
    now: clock.now(),
    defer,
    publish: (topic) => void topics.add(topic),
    enqueue({ name }, payload, options = {}) {
      // One statement adds them all, and cannot see its own jobs, so those that share a key are merged here.
      const key = options.key ?? jobs.size;
      const other = options.keepEarlier ? jobs.get(key) : undefined;
      const at = other && (other.at ?? 0) < (options.at ?? 0) ? other.at : options.at;
      jobs.set(key, { name, payload, ...options, at });
    },
  });

  if (jobs.size > 0) defer(addJobs([...jobs.values()], clock));
  if (topics.size > 0)
    defer(
      Prisma.sql`SELECT pg_notify(${CHANNEL}, notice) FROM unnest(${encodeNotices(topics)}::text[]) notice`,
    );
  if (steps.size > 0) {
    const named = [...steps].map(([name, statement]) => Prisma.sql`${Prisma.raw(name)} AS (${statement})`);
    // Counting their rows has the steps run, and in this order.
    const counts = [...steps.keys()].map((name) => `(SELECT count(*) FROM ${name})`).join(" + ");
    await db.$executeRaw`WITH ${Prisma.join(named)} SELECT ${Prisma.raw(counts)} ${SENT_WITH_NEXT}`;
  }
  return result;
}

/** A keyed job is a row lock. Taking those last, and in one order, keeps them short and free of deadlocks. */
function addJobs(jobs: QueuedJob[], clock: Clock): Prisma.Sql {
  const rows = jobs
    .sort((a, b) => (a.key ?? "").localeCompare(b.key ?? ""))
    .map((job) => ({ ...job, at: job.at && clock.toRealTime(job.at) }));
  return Prisma.sql`
    SELECT graphile_worker.add_job(
      name, payload, job_key => key, max_attempts => "maxAttempts",
      run_at => least(coalesce(at, now()), (
        SELECT run_at FROM graphile_worker.jobs old WHERE old.key = job.key AND locked_at IS NULL AND "keepEarlier")))
    FROM json_to_recordset(${JSON.stringify(rows)}::json)
      AS job (name text, payload json, at timestamptz, key text, "keepEarlier" boolean, "maxAttempts" int)`;
}
