import { setTimeout as sleep } from "node:timers/promises";
import { Registry } from "prom-client";
import { describe, expect, onTestFinished, test } from "vitest";
import { sql, useServer } from "../../testing/index.js";
import { transact } from "../database/transaction.js";
import { defineJob, handle } from "./job.js";
import { startJobs } from "./runner.js";
import { startDatabaseProxy } from "./testing/database-proxy.js";

const t = useServer({ config: { worker: false } });
const PATIENCE = { timeout: 60_000 };

/** A worker with a kind of job of its own, one of which is waiting or can be added. */
function startWorker(name, url) {
  const job = defineJob(name);
  const worker = {
    runs: 0,
    enqueue: (payload = {}) => transact(t.services, async (tx) => tx.enqueue(job, payload)),
    ...startJobs({ ...t.services, metrics: new Registry() }, url, {
      jobs: [handle(job, async () => worker.runs++)],
    }),
  };
  return worker;
}

// The lengths fall before, around and well after the time that a silent queue is given.
describe.concurrent.each(["down", "starting"])("Postgres is %s", (state) => {
  test.for([
    { seconds: 0.5, atStartUp: false },
    { seconds: 4.5, atStartUp: false },
    { seconds: 9, atStartUp: false },
    { seconds: 2, atStartUp: true },
  ])("for $seconds s (at start-up: $atStartUp), and jobs then run", async (outage, context) => {
    const { expect, onTestFinished } = context;
    const proxy = await startDatabaseProxy(t.databaseUrl);
    if (outage.atStartUp) proxy.set(state);
    const worker = startWorker(`${state}-${outage.seconds * 10}`, proxy.url);
    onTestFinished(() => worker.stop().finally(proxy.stop));
    if (!outage.atStartUp) await expect.poll(worker.isHealthy, PATIENCE).toBe(true);

    proxy.set(state);
    await Promise.all([worker.enqueue(), sleep(outage.seconds * 1_000)]);
    if (outage.seconds > 1) await expect.poll(worker.isHealthy, PATIENCE).toBe(false);
    expect(worker.runs).toBe(0);

    proxy.set("up");
    await expect.poll(() => worker.runs, PATIENCE).toBe(1);
    await expect.poll(worker.isHealthy, PATIENCE).toBe(true);
  });
});

test("a job that a poll took runs, though the poll's answer was lost", async () => {
  const proxy = await startDatabaseProxy(t.databaseUrl);
  const worker = startWorker("lost-answer", proxy.url);
  onTestFinished(() => worker.stop().finally(proxy.stop));
  await expect.poll(worker.isHealthy, PATIENCE).toBe(true);

  proxy.loseAnswerWith("this payload");
  await worker.enqueue({ text: "this payload" });
  await expect.poll(() => worker.runs, PATIENCE).toBe(1);
});

test("a queue whose first task look-up failed is not taken for healthy, and is replaced", async () => {
  const rename = (from, to) => sql(t.databaseUrl, `ALTER TABLE graphile_worker.${from} RENAME TO ${to}`);
  await rename("_private_tasks", "hidden");
  const worker = startWorker("look-up", t.databaseUrl);
  onTestFinished(worker.stop);
  await expect.poll(() => t.logs.join(), PATIENCE).toMatch(/A poll for jobs failed: relation/);
  expect(worker.isHealthy()).toBe(false);

  await rename("hidden", "_private_tasks");
  await worker.enqueue();
  await expect.poll(() => worker.runs, PATIENCE).toBe(1);
});
