import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, beforeEach } from "vitest";
import type { AccessInput } from "../api/accounts/inputs.js";
import type { Prisma } from "../generated/client.js";
import { startServer } from "../main/start-server.js";
import { ManualClock, type Clock } from "../platform/clock.js";
import type { ConfigOverrides } from "../platform/config.js";
import { newToken } from "../platform/security/tokens.js";
import { TestClient } from "./client.js";
import { createTestDatabase } from "./database.js";

export interface TestServerOptions {
  /** Give `databaseUrl` to share another server's database. */
  readonly config?: ConfigOverrides;
  /** Where the manual clock starts. */
  readonly now?: Date | string;
  /** In place of a new manual clock: another server's, or the real one. */
  readonly clock?: Clock;
}

const INVITE = `mutation ($input: AccessInput!) { invite(input: $input) { url person { id } } }`;
const ACCEPT = `mutation ($input: AcceptInvitationInput!) { acceptInvitation(input: $input) { id } }`;
const CREATE_KEY = `mutation ($input: AccessInput!) { createApiKey(input: $input) { secret apiKey { id } } }`;

const NEVER = new Date("2999-01-01");

export const TEST_PASSWORD = "a long test password";

/** A real server on a free port, with a database of its own. */
export async function startTestServer({
  config,
  now = "2026-03-10T12:00:00Z",
  ...options
}: TestServerOptions = {}) {
  const clock = (options.clock ?? new ManualClock(new Date(now))) as ManualClock;
  const databaseUrl = config?.databaseUrl ?? (await createTestDatabase({ migrated: true }));
  const adminKey = config?.adminKey ?? newToken();
  const logs: string[] = [];
  const server = await startServer({
    config: {
      port: 0,
      mapStyleUrl: null,
      backupKeep: 0,
      dataDir: join(tmpdir(), `tiffin-${newToken()}`),
      ...config,
      databaseUrl,
      adminKey,
    },
    env: {},
    clock,
    logTo: {
      write(line) {
        logs.push(line);
        if (line.includes('"level":"error"') || line.includes("a job failed")) console.error(line);
      },
    },
  });

  const clients: TestClient[] = [];
  function client(token?: string, id?: string) {
    clients.push(new TestClient(server.url, token, id));
    return clients.at(-1)!;
  }
  const admin = client(adminKey);
  const nobody = client();

  return {
    ...server,
    clock,
    databaseUrl,
    db: server.services.db,
    logs,
    admin,
    nobody,
    client,

    /** A client with a role, by an API key. */
    async as(role: AccessInput["role"], access: Partial<AccessInput> = {}) {
      const { createApiKey } = await admin.ask(CREATE_KEY, {
        input: { name: role.toLowerCase(), role, ...access },
      });
      return client(createApiKey.secret, createApiKey.apiKey.id);
    },

    /** A client with a role, by the session of a person who signs in with `email` and TEST_PASSWORD. */
    async person(role: AccessInput["role"], email: string, access: Partial<AccessInput> = {}) {
      const { invite } = await admin.ask(INVITE, { input: { name: role.toLowerCase(), role, ...access } });
      const token = new URL(invite.url).searchParams.get("token");
      const response = await nobody.post(ACCEPT, { input: { token, email, password: TEST_PASSWORD } });
      return client(await sessionIn(response), invite.person.id);
    },

    async stop() {
      await Promise.all(clients.map((each) => each.close()));
      await server.stop();
    },
  };
}

export type TestServer = Awaited<ReturnType<typeof startTestServer>>;

/**
 * A server for the tests of one file or `describe`. It is filled in before the first of them. A zone that a test makes
 * has no more stages once that test is over, so one that several tests need is made in `beforeAll`.
 */
export function useServer(options?: TestServerOptions): TestServer {
  const server = {} as TestServer;
  beforeAll(async () => void Object.assign(server, await startTestServer(options)));
  beforeEach(async ({ onTestFinished }) => {
    const earlier = await server.db.zone.findMany({ select: { id: true } });
    onTestFinished(() => unscheduleZones(server, { id: { notIn: earlier.map(({ id }) => id) } }));
  });
  afterAll(() => server.stop?.());
  return server;
}

/** Otherwise, each later move of the clock would run a stage in each of them. */
async function unscheduleZones({ db }: TestServer, zone: Prisma.ZoneWhereInput) {
  await db.zone.updateMany({
    where: zone,
    data: { nextStageAt: NEVER, stageRequest: null, stageRequestAt: null },
  });
  await db.rider.updateMany({ where: { zone }, data: { wakeAt: null } });
}

/** The token in the session cookie that a response sets. */
export async function sessionIn(response: Response): Promise<string> {
  const token = /session=([^;]+)/.exec(response.headers.get("set-cookie") ?? "")?.[1];
  if (!token) throw new Error(`No session was started: ${await response.text()}`);
  return token;
}
