import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import type { Logger } from "pino";
import { PrismaClient } from "../../generated/client.js";
import { statementName } from "./statements.js";

export type Database = PrismaClient;

const CONNECT_TIMEOUT_MS = 10_000;

/**
 * Prisma writes and reads times as if every session were in UTC. The keep-alives make Postgres free the locks of a
 * machine that vanishes within half a minute, where the system's defaults take two hours.
 */
const SESSION_SETTINGS = `
  SET TIME ZONE 'UTC'; SET jit = off;
  SET tcp_keepalives_idle = 10; SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 3`;

export function connectionOptions(url: string, purpose: string): pg.ClientConfig {
  return {
    connectionString: url,
    application_name: `tiffin ${purpose}`,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
  };
}

/** A pool that outlives a restart of Postgres: broken connections are dropped, and new ones made on demand. */
export function createPool(
  url: string,
  purpose: string,
  size: number,
  log: Logger,
  Client = pg.Client,
): pg.Pool {
  const pool = new pg.Pool({
    ...connectionOptions(url, purpose),
    max: size,
    Client,
    idleTimeoutMillis: 60_000,
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- the pool awaits it, whatever its types say
    onConnect: (client) => client.query(SESSION_SETTINGS),
  });
  // Without listeners, either event would end the process. A query under way gets the error as well.
  pool.on("error", (error) => log.debug({ err: error }, "an idle database connection broke"));
  pool.on("connect", (client) => client.on("error", () => undefined));
  return pool;
}

export function createDatabase(pool: pg.Pool): Database {
  return new PrismaClient({
    adapter: new PrismaPg(pool, { statementNameGenerator: statementName }),
    errorFormat: "minimal",
    transactionOptions: { maxWait: CONNECT_TIMEOUT_MS, timeout: 30_000 },
  });
}

/** Runs `work` on a connection of its own. */
export async function withConnection<T>(url: string, work: (client: pg.Client) => Promise<T>): Promise<T> {
  const client = new pg.Client(connectionOptions(url, "maintenance"));
  client.on("error", () => undefined);
  await client.connect();
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}
