import { beforeAll, expect, onTestFinished, test } from "vitest";
import { deleteExpiredCredentials } from "../services/accounts/credentials.js";
import { sql, startTestServer, TestClient, useServer } from "../testing/index.js";
import { openTown } from "../testing/town.js";
import { startWorker } from "./start-worker.js";

const BOARD = `subscription ($zoneId: ID!) { board(zoneId: $zoneId) { full orders { id state } } }`;
const FORBIDDEN = 4403;

const here = useServer({ config: { worker: false } });
let there, town;
beforeAll(async () => {
  const config = { worker: false, databaseUrl: here.databaseUrl, adminKey: here.admin.token };
  there = await startTestServer({ config, clock: here.clock });
  town = await openTown(here.admin);
  return there.stop;
});

async function boardThere(client = here.admin) {
  const feed = there.client(client.token).subscribe(BOARD, { zoneId: town.zoneId });
  await feed.next();
  return feed;
}
const showing = (id) => (data) => data.board.orders.find((order) => order.id === id);

test("a subscriber on one server hears of an order placed on another, and of a worker's plan for it", async () => {
  const board = await boardThere();
  await town.addRider("Rider 1");
  const id = await town.place();
  expect(showing(id)(await board.until(showing(id))).state).toBe("OPEN");

  await here.admin.ask(`mutation ($id: ID!) { reoptimize(zoneId: $id) { id } }`, { id: town.zoneId });
  const worker = await startWorker({
    config: { databaseUrl: here.databaseUrl, backupKeep: 0, logLevel: "silent" },
    env: {},
    clock: here.clock,
  });
  onTestFinished(worker.stop);
  const planned = await board.until((data) => (showing(id)(data)?.state ?? "OPEN") !== "OPEN");
  expect(["PLANNED", "COMMITTED"]).toContain(showing(id)(planned).state);
});

test("what changes while LISTEN is cut is not missed, revocations included", async () => {
  const dispatcher = await here.as("DISPATCHER");
  const [board, revoked] = [await boardThere(), await boardThere(dispatcher)];
  await here.db.account.delete({ where: { id: dispatcher.id } });
  await sql(
    here.databaseUrl,
    `SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = current_database() AND application_name = 'tiffin listener'`,
  );
  const id = await town.place();
  await board.until(showing(id));
  expect(await revoked.ended).toBe(FORBIDDEN);
});

const ENDINGS = {
  "is removed": ({ id }) => here.admin.ask(`mutation ($id: ID!) { removePerson(personId: $id) }`, { id }),
  "signs out": (person) => person.ask("mutation { signOut }"),
  "is given another role": ({ id }) =>
    here.admin.ask(
      `mutation ($id: ID!) { updatePerson(personId: $id, input: { name: "Analyst", role: ANALYST }) { id } }`,
      { id },
    ),
  "has their session run out": async ({ id }) => {
    await here.db.credential.updateMany({ where: { accountId: id }, data: { expiresAt: new Date(0) } });
    await deleteExpiredCredentials(here.services);
  },
};

test.each(Object.entries(ENDINGS))(
  "a person who %s on one server loses their subscriptions on another",
  async (name, end) => {
    const person = await here.person("DISPATCHER", `${name.replaceAll(" ", "-")}@example.com`);
    const board = await boardThere(person);
    await end(person);
    expect(await board.ended).toBe(FORBIDDEN);
  },
);

test("a revoked key loses its subscriptions and cannot connect again, while other keys go on", async () => {
  const [key, other] = [await here.as("ANALYST"), await here.as("ANALYST")];
  const [board, otherBoard] = [await boardThere(key), await boardThere(other)];
  await here.admin.ask(`mutation ($id: ID!) { revokeApiKey(apiKeyId: $id) }`, { id: key.id });
  expect(await board.ended).toBe(FORBIDDEN);
  await expect(boardThere(key)).rejects.toThrow(`${FORBIDDEN}`);
  await otherBoard.until(showing(await town.place()));
});

test("a server that stops tells its subscribers to come back", async () => {
  const board = new TestClient(there.url, here.admin.token).subscribe(BOARD, { zoneId: town.zoneId });
  await board.next();
  await there.stop();
  expect(await board.ended).toBe(1001);
});
