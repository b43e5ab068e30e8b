import { expect, onTestFinished, test } from "vitest";
import { sql, useServer } from "../../testing/index.js";
import { defineJob } from "../jobs/job.js";
import { watch } from "../notifications/watch.js";
import { transact } from "./transaction.js";

const t = useServer({ config: { worker: false } });
const job = defineJob("test-job");
const queued = () =>
  sql(t.databaseUrl, "SELECT key FROM graphile_worker.jobs WHERE task_identifier = 'test-job'");

test("notices and jobs exist only if the transaction commits", async () => {
  const changes = watch(t.services, ["topic"], async ({ ids }) => [...ids]);
  onTestFinished(() => changes.return());
  await changes.next();
  const change = (id, then = () => {}) =>
    transact(t.services, async (tx) => {
      tx.publish("topic", [id]);
      tx.enqueue(job, {}, { key: id });
      then();
    });

  await expect(change("undone", () => JSON.parse("{"))).rejects.toThrow(SyntaxError);
  await change("kept");
  expect((await changes.next()).value).toEqual(["kept"]);
  expect(await queued()).toEqual([{ key: "kept" }]);
});

test("a change too large for one NOTIFY arrives whole", async () => {
  const ids = Array.from({ length: 3_000 }, (_, i) => `order-${i}`);
  const heard = [];
  await new Promise((resolve) => {
    onTestFinished(
      t.services.hub.listen(["large"], (some) => heard.push(...some) === ids.length && resolve()),
    );
    transact(t.services, async (tx) => tx.publish("large", ids));
  });
  expect(heard).toEqual(ids);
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
