import { once } from "node:events";
import { existsSync } from "node:fs";
import { readdir } from "node:fs/promises";
import { createServer } from "node:net";
import { join } from "node:path";
import pg from "pg";
import { expect, onTestFinished, test } from "vitest";
import { createTestDatabase, sql, startTestServer, TestClient } from "../apps/server/src/testing/index.js";
import { temporaryFolder, tiffin } from "./testing/processes.js";

const TIFFIN_ADMIN_KEY = "the-key-of-these-tests";
const CREATE_KEY = `mutation { createApiKey(input: { name: "Shop", role: ORDERING }) { secret } }`;

test("the embedded Postgres ends with the server, by Ctrl-C or by kill -9, and keeps its data", async () => {
  const folder = await temporaryFolder();
  const serve = () => tiffin(["serve", "--port", "0", "--data-dir", folder], { TIFFIN_ADMIN_KEY });
  // Postgres removes this file as the last step of a clean stop.
  const isRunning = () => existsSync(join(folder, "postgres/postmaster.pid"));

  const first = serve();
  const url = await first.url();
  expect(new URL(url).hostname).toBe("127.0.0.1");
  expect(await first.prints(/\S+setup\?token=\S+/)).toContain(url);
  await new TestClient(url, TIFFIN_ADMIN_KEY).ask(CREATE_KEY);
  expect(isRunning()).toBe(true);
  await first.stop("SIGKILL");
  await expect.poll(isRunning, { timeout: 30_000 }).toBe(false);

  const second = serve();
  const admin = new TestClient(await second.url(), TIFFIN_ADMIN_KEY);
  expect(await admin.ask("{ apiKeys { name } }")).toEqual({ apiKeys: [{ name: "Shop" }] });
  expect((await second.stop("SIGINT")).code).toBe(0);
  expect(isRunning()).toBe(false);
});

test("a taken port is reported before anything is started", async () => {
  const other = createServer().listen(0, "127.0.0.1");
  await once(other, "listening");
  onTestFinished(() => void other.close());
  const { port } = other.address();
  const folder = await temporaryFolder();

  const { code, output } = await tiffin(["serve", "--port", `${port}`, "--data-dir", folder]).ended;
  expect(code).toBe(1);
  expect(output).toMatch(new RegExp(`^tiffin: Port ${port} is already in use.*--port.*\n$`));
  expect(await readdir(folder)).toEqual([]);
});

test.each([
  ["not-the-password", "password authentication failed"],
  ["not#escaped", "it is not a valid address"],
])("DATABASE_URL with the password %s is reported without it", async (password, cause) => {
  const { username, host, pathname } = new URL(await createTestDatabase());
  const DATABASE_URL = `postgres://${username}:${password}@${host}${pathname}`;
  const { code, output } = await tiffin(["worker"], { DATABASE_URL }).ended;
  expect(code).toBe(1);
  expect(output).toContain(`DATABASE_URL cannot be used: ${cause}`);
  expect(output).not.toContain(password);
});

test("a server and a worker start together, and on SIGTERM the request under way is finished", async () => {
  const env = { DATABASE_URL: await createTestDatabase(), TIFFIN_ADMIN_KEY };
  const server = tiffin(["serve", "--no-worker", "--port", "0"], env);
  const worker = tiffin(["worker", "--port", "0"], { ...env, TIFFIN_RETENSION_DAYS: "30" });
  const [url] = await Promise.all([server.url(), worker.url()]);
  expect(worker.output()).toContain("TIFFIN_RETENSION_DAYS is not a setting");
  expect(server.output()).not.toContain("is not a setting");

  const blocker = new pg.Client(env.DATABASE_URL);
  await blocker.connect();
  await blocker.query(`BEGIN; LOCK "Account"`);
  const answer = new TestClient(url, TIFFIN_ADMIN_KEY).ask(CREATE_KEY);
  const waiting = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock' AND query LIKE 'INSERT%'`;
  await expect.poll(() => sql(env.DATABASE_URL, waiting), { timeout: 30_000 }).toHaveLength(1);

  const stopped = server.stop();
  const isListening = () =>
    fetch(`${url}/healthz`).then(
      () => true,
      () => false,
    );
  await expect.poll(isListening, { timeout: 30_000 }).toBe(false);
  await blocker.end();
  expect((await answer).createApiKey.secret).toMatch(/^tiffin_/);

  const ends = await Promise.all([stopped, worker.stop()]);
  expect(ends.map(({ code }) => code)).toEqual([0, 0]);
  expect(
    ends
      .map(({ output }) => output)
      .join()
      .match(/0001_access/g),
  ).toHaveLength(1);
});

test("a locked-out administrator gets a link from the command line, and doctor's status says whether all is well", async () => {
  const server = await startTestServer({ config: { worker: false } });
  onTestFinished(server.stop);
  const email = "owner@example.com";
  const old = await server.person("ADMIN", email);
  const env = { DATABASE_URL: server.databaseUrl };
  const [known, unknown, doctor] = await Promise.all([
    tiffin(["reset-password", " Owner@Example.com", "--port", new URL(server.url).port], env).ended,
    tiffin(["reset-password", "onwer@example.com"], env).ended,
    tiffin(["doctor"], { TIFFIN_PORT: "http" }).ended,
  ]);
  expect(unknown).toEqual({ code: 1, output: expect.stringContaining(`administrators are: ${email}`) });
  expect(doctor).toEqual({
    code: 1,
    output: expect.stringMatching(/^problem +Settings: TIFFIN_PORT.*\n +→ /),
  });

  const token = known.output.split(`${server.url}/join?token=`)[1].trim();
  const login = `email: "${email}", password: "a new long password"`;
  await server.nobody.ask(`mutation { acceptInvitation(input: { token: "${token}", ${login} }) { id } }`);
  expect(await server.nobody.ask(`mutation { signIn(${login}) { role } }`)).toEqual({
    signIn: { role: "ADMIN" },
  });
  expect(await old.ask("{ viewer { id } }")).toEqual({ viewer: null });
});
