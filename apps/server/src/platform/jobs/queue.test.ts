import { Registry } from "prom-client";
import { expect, onTestFinished, test } from "vitest";
import { sql, useServer } from "../../testing/index.js";
import { transact } from "../database/transaction.js";
import { defineJob, handle, scheduled } from "./job.js";
import { countDueJobs, cleanUpQueue } from "./queue.js";
import { startJobs } from "./runner.js";

const t = useServer({ config: { worker: false } });
const job = defineJob("test-job");

function startWorker(run) {
  const services = { ...t.services, metrics: new Registry() };
  onTestFinished(startJobs(services, t.databaseUrl, { jobs: [handle(job, run)] }).stop);
}
const enqueue = (payload, options) => transact(t.services, async (tx) => tx.enqueue(job, payload, options));
const lockAs = (worker) =>
  sql(
    t.databaseUrl,
    `UPDATE graphile_worker._private_jobs SET locked_at = now() - interval '1 minute', locked_by = ${worker}`,
  );

test("the job of a worker that died is taken over, without the four hours' wait", async () => {
  await enqueue({ name: "orphan" });
  await lockAs("'pool-that-died'");
  expect(await new Promise((resolve) => startWorker(async (payload) => resolve(payload)))).toEqual({
    name: "orphan",
  });
  await t.settled();
});

test("the job of a worker that is only slow is left to it", async () => {
  let finish;
  await enqueue({});
  await new Promise((started) => startWorker(() => new Promise((resolve) => started((finish = resolve)))));
  onTestFinished(() => finish());
  await lockAs("locked_by");
  await cleanUpQueue(t.services);
  expect(
    await sql(
      t.databaseUrl,
      "SELECT attempts, locked_at < now() - interval '30 s' AS held FROM graphile_worker.jobs",
    ),
  ).toEqual([{ attempts: 1, held: true }]);
});

test("a job for later runs when the manual clock gets there, and its key keeps the earlier time", async () => {
  const ran = [];
  startWorker(async ({ name }) => ran.push(name));
  const inMinutes = (minutes) => new Date(t.clock.now().getTime() + minutes * 60_000);
  await enqueue({ name: "first" }, { key: "zone", at: inMinutes(5) });
  await enqueue({ name: "second" }, { key: "zone", at: inMinutes(9), keepEarlier: true });

  t.clock.advance(4);
  await t.settled();
  expect(ran).toEqual([]);
  t.clock.advance(1);
  await t.settled();
  expect(ran).toEqual(["second"]);
});

test("the earlier time is also kept between two jobs of one transaction", async () => {
  const ran = [];
  startWorker(async ({ name }) => ran.push(name));
  await transact(t.services, async (tx) => {
    for (const minutes of [5, 9])
      tx.enqueue(
        job,
        { name: minutes },
        { key: "zone", at: new Date(+tx.now + minutes * 60_000), keepEarlier: true },
      );
  });
  t.clock.advance(5);
  await t.settled();
  expect(ran).toEqual([9]);
});

test("a scheduled job that was missed while no worker ran is made up", async () => {
  await sql(
    t.databaseUrl,
    "INSERT INTO graphile_worker._private_known_crontabs VALUES ('purge', now() - interval '1 day', now() - interval '3 hours')",
  );
  let jobs;
  const services = { ...t.services, metrics: new Registry() };
  const given = await new Promise((resolve) => {
    jobs = startJobs(services, t.databaseUrl, {
      jobs: [scheduled("purge", "7 * * * *", async (it) => resolve(it))],
    });
  });
  await t.settled();
  await jobs.stop();
  expect(given).toBe(services);
});

test("a job that falls due after the count's transaction began is counted", async () => {
  const due = await transact(t.services, async ({ db }) => {
    await enqueue({});
    return countDueJobs({ ...t.services, db });
  });
  expect(due).toBe(1);
  startWorker(async () => {});
  await t.settled();
});

test("a worker that cannot record a job's result carries on, and runs the job again", async () => {
  const rename = (from, to) => sql(t.databaseUrl, `ALTER TABLE graphile_worker.${from} RENAME TO ${to}`);
  let runs = 0;
  await enqueue({});
  startWorker(async () => ++runs === 1 && rename("_private_jobs", "hidden"));
  await expect.poll(() => t.logs.join(), { timeout: 30_000 }).toContain("the job queue stopped");
  await rename("hidden", "_private_jobs");
  await t.settled();
  expect(runs).toBe(2);
});
