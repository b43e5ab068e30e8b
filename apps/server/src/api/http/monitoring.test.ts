import { expect, onTestFinished, test } from "vitest";
import { startWorker } from "../../main/start-worker.js";
import { sql, TEST_PASSWORD, useServer } from "../../testing/index.js";

const metricsKey = "the-key-of-the-metrics";
const t = useServer({ config: { metricsKey, logLevel: "debug" } });
const get = (url, key) => fetch(url, { headers: key ? { authorization: `Bearer ${key}` } : {} });
const statusOf = async (path) => (await get(t.url + path)).status;

test("metrics need their key, which opens nothing else", async () => {
  const dispatcher = await t.as("DISPATCHER");
  for (const key of [undefined, "a guess", dispatcher.token])
    expect((await get(`${t.url}/metrics`, key)).status).toBe(401);
  const text = await (await get(`${t.url}/metrics`, metricsKey)).text();
  expect(text).toMatch(/^tiffin_graphql_seconds_count\{.*type="mutation".*\} 1$/m);
  expect(text).toMatch(/^process_resident_memory_bytes \d+$/m);
  expect(await t.client(metricsKey).ask("{ viewer { id } }")).toEqual({ viewer: null });
});

test("a worker has the same routes, and no API", async () => {
  const worker = await startWorker({
    config: { databaseUrl: t.databaseUrl, port: 0, metricsKey, backupKeep: 0, logLevel: "silent" },
    env: {},
  });
  onTestFinished(worker.stop);
  const paths = ["/healthz", "/readyz", "/metrics", "/graphql"];
  const responses = await Promise.all(paths.map((path) => get(worker.url + path, metricsKey)));
  expect(responses.map(({ status }) => status)).toEqual([200, 200, 200, 404]);
});

test("logs are JSON lines without passwords, tokens or the row that a statement failed on", async () => {
  const person = await t.person("ANALYST", "private@example.com");
  await sql(t.databaseUrl, `ALTER TABLE "Account" ADD CONSTRAINT broken CHECK (name <> 'Private Name')`);
  const { reference } = await t.admin.refusal(
    `mutation { invite(input: { name: "Private Name", role: ANALYST }) { url } }`,
  );

  expect(t.logs.map((line) => JSON.parse(line))).toContainEqual(
    expect.objectContaining({ level: "error", reference }),
  );
  const secrets = [
    TEST_PASSWORD,
    person.token,
    t.admin.token,
    new URL(t.databaseUrl).password,
    t.setupUrl.split("=")[1],
  ];
  for (const text of [...secrets, "private@example.com", "Private Name"])
    expect(t.logs.join()).not.toContain(text);
});

test("a process whose polls for jobs fail is not ready, though its database answers", async () => {
  const rename = (from, to) => sql(t.databaseUrl, `ALTER TABLE graphile_worker.${from} RENAME TO ${to}`);
  const readiness = async () => (await get(`${t.url}/readyz`)).json();
  await rename("_private_jobs", "hidden");
  await expect
    .poll(readiness, { timeout: 30_000 })
    .toEqual({ status: "unavailable", database: true, disk: true, listening: true, jobs: false });
  await rename("hidden", "_private_jobs");
  await expect.poll(readiness, { timeout: 30_000 }).toMatchObject({ status: "ok", jobs: true });
});

test("with a full disk a server says so to callers, is not ready, and recovers", async () => {
  const name = new URL(t.databaseUrl).pathname.slice(1);
  const readiness = async () => (await get(`${t.url}/readyz`)).json();
  await sql(
    t.databaseUrl,
    `CREATE FUNCTION no_room() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END';
     CREATE TRIGGER no_room BEFORE INSERT ON "Account" EXECUTE FUNCTION no_room()`,
  );
  expect(
    await t.admin.refusal(`mutation { invite(input: { name: "Ana", role: ANALYST }) { url } }`),
  ).toMatchObject({ code: "UNAVAILABLE", message: expect.stringContaining("disk is full") });
  await sql(t.databaseUrl, `DROP FUNCTION no_room CASCADE`);

  const limitFiles = (limit) =>
    sql(
      t.databaseUrl,
      `ALTER DATABASE ${name} SET temp_file_limit = ${limit};
       SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = '${name}' AND application_name = 'tiffin requests'`,
    );
  await limitFiles(0);
  await expect
    .poll(readiness, { timeout: 10_000 })
    .toMatchObject({ status: "unavailable", database: true, disk: false });
  await limitFiles(-1);
  await expect.poll(readiness, { timeout: 30_000 }).toMatchObject({ status: "ok", disk: true });
});

test("without its database a server is alive but not ready, says so to callers, and recovers", async () => {
  const url = new URL(t.databaseUrl);
  const name = url.pathname.slice(1);
  url.pathname = "postgres";
  await expect.poll(() => statusOf("/readyz"), { timeout: 30_000 }).toBe(200);

  await sql(url.href, `ALTER DATABASE ${name} ALLOW_CONNECTIONS false`);
  await sql(url.href, "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = $1", [
    name,
  ]);
  expect([await statusOf("/healthz"), await statusOf("/readyz")]).toEqual([200, 503]);
  expect(await t.admin.refusal("{ apiKeys { id } }")).toMatchObject({ code: "UNAVAILABLE" });

  await sql(url.href, `ALTER DATABASE ${name} ALLOW_CONNECTIONS true`);
  await expect.poll(() => statusOf("/readyz"), { timeout: 30_000 }).toBe(200);
});
