import { expect, onTestFinished, test } from "vitest";
import { sql, useServer } from "../../testing/index.js";
import { defineJob } from "../jobs/job.js";
import { transact } from "./transaction.js";

const t = useServer({ config: { worker: false } });
const job = defineJob("test-job");
const queued = () =>
  sql(t.databaseUrl, "SELECT key FROM graphile_worker.jobs WHERE task_identifier = 'test-job'");

test("notices and jobs exist only if the transaction commits", async () => {
  const heard = [];
  for (const topic of ["undone", "kept"])
    onTestFinished(t.services.hub.listen([topic], () => heard.push(topic)));
  const change = (id, then = () => {}) =>
    transact(t.services, async (tx) => {
      tx.publish(id);
      tx.enqueue(job, {}, { key: id });
      then();
    });

  await expect(change("undone", () => JSON.parse("{"))).rejects.toThrow(SyntaxError);
  await change("kept");
  await expect.poll(() => heard, { timeout: 30_000 }).toEqual(["kept"]);
  expect(await queued()).toEqual([{ key: "kept" }]);
});

test("both sides of a deadlock finish", async () => {
  let holding = 0;
  let bothHold;
  const together = new Promise((resolve) => (bothHold = resolve));
  const lock = (first, second) =>
    transact(t.services, async ({ db }) => {
      await db.$executeRaw`SET LOCAL deadlock_timeout = 20`;
      await db.$executeRaw`SELECT pg_advisory_xact_lock(${first}::bigint)`;
      if (++holding === 2) bothHold();
      await together;
      await db.$executeRaw`SELECT pg_advisory_xact_lock(${second}::bigint)`;
    });
  await Promise.all([lock(1, 2), lock(2, 1)]);
  expect(holding).toBe(3);
});
