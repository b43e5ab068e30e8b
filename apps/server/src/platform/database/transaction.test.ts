import dns from "node:dns";
import { expect, onTestFinished, test, vi } from "vitest";
import { Prisma } from "../../generated/client.js";
import { sql, startTestServer, useServer } from "../../testing/index.js";
import { defineJob } from "../jobs/job.js";
import { createPool } from "./client.js";
import { failureCodes, isOutage } from "./failures.js";
import { queryPool, SENT_WITH_NEXT } from "./statements.js";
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

test("a deferred statement that fails undoes the transaction with its own error, and the connection goes on", async () => {
  const failing = transact(t.services, async (tx) => {
    await tx.db.$executeRaw`SELECT graphile_worker.add_job('test-job', job_key => 'before the failure')`;
    tx.defer(Prisma.sql`SELECT FROM generate_series(0, 0) zero WHERE 1 / zero > 0`);
  });
  await expect(failing).rejects.toSatisfy((error) => failureCodes(error).includes("22012"));
  await transact(t.services, async (tx) => tx.enqueue(job, {}, { key: "after the failure" }));
  const keys = (await queued()).map(({ key }) => key);
  expect(keys).toContain("after the failure");
  expect(keys).not.toContain("before the failure");
});

test("a read that is sent with its lock sees what the lock's holder wrote", async () => {
  await sql(t.databaseUrl, "CREATE TABLE counter AS SELECT 0 AS count");
  const addOne = () =>
    transact(t.services, async (tx) => {
      await tx.db.$executeRaw`SELECT pg_advisory_xact_lock(3) ${SENT_WITH_NEXT}`;
      const [{ count }] = await tx.db.$queryRaw`SELECT count FROM counter`;
      tx.defer(Prisma.sql`UPDATE counter SET count = ${count + 1} RETURNING 1`);
    });
  await Promise.all(Array.from({ length: 20 }, addOne));
  expect(await sql(t.databaseUrl, "SELECT count FROM counter")).toEqual([{ count: 20 }]);
});

test("a connection that dies during the commit is not handed to a query that is waiting for one", async () => {
  const server = await startTestServer({ config: { worker: false, poolSize: 2 } });
  const holder = await server.services.pool.connect();
  onTestFinished(() => (holder.release(), server.stop()));
  await holder.query("SELECT pg_advisory_lock(7)");
  const waiting = async () =>
    (await holder.query("SELECT pid FROM pg_locks WHERE objid = 7 AND NOT granted")).rows;

  const dying = transact(server.services, async (tx) =>
    tx.defer(Prisma.sql`SELECT pg_advisory_xact_lock(7)`),
  ).catch(isOutage);
  await expect.poll(waiting, { timeout: 30_000 }).toHaveLength(1);
  const bystander = server.services.pool.query("SELECT 1 AS one");
  await holder.query("SELECT pg_terminate_backend($1)", [(await waiting())[0].pid]);
  expect([await dying, (await bystander).rows]).toEqual([true, [{ one: 1 }]]);
});

test("a database whose name cannot be resolved is an outage", async () => {
  const notFound = Object.assign(new Error("getaddrinfo ENOTFOUND localhost"), { code: "ENOTFOUND" });
  vi.spyOn(dns, "lookup").mockImplementation((_host, _options, answer) => process.nextTick(answer, notFound));
  const pool = createPool(t.databaseUrl.replace("127.0.0.1", "localhost"), "test", 1, t.services.log);
  onTestFinished(() => pool.end());
  await expect(queryPool(pool, Prisma.sql`SELECT 1`)).rejects.toSatisfy(isOutage);
});
