import { setTimeout as sleep } from "node:timers/promises";
import type pg from "pg";
import type { Logger } from "pino";
import type { Config } from "../config.js";
import { createLog } from "../log.js";
import { createDatabase, createPool, withConnection, type Database } from "./client.js";
import { Cluster } from "./embedded/cluster.js";
import { findEmbeddedPostgres, startEmbeddedPostgres, type Postgres } from "./embedded/postgres.js";
import { failureCodes, isOutage } from "./failures.js";

/**
 * How a command uses the embedded Postgres. `own` (a server) starts it, and fails if it is in use. `join` (a worker)
 * connects to a running one. `borrow` (a command) connects, or starts an existing one. `create` (a restore) may also create it.
 */
export type EmbeddedUse = "own" | "join" | "borrow" | "create";

/** An external Postgres may be starting at the same time as we are. */
const CONNECT_WAIT_MS = 5_000;
const MALFORMED = "it is not a valid address. In a password, write # as %23, / as %2F and ? as %3F";

export async function openPostgres(
  { databaseUrl, dataDir }: Pick<Config, "databaseUrl" | "dataDir">,
  use: EmbeddedUse,
  log?: Logger,
): Promise<Postgres> {
  if (databaseUrl) await waitFor(databaseUrl);
  const url = databaseUrl ?? (use === "own" ? undefined : await findEmbeddedPostgres(dataDir));
  if (url) return { url, stop: () => Promise.resolve() };

  if (use === "join") {
    throw new Error(`Set DATABASE_URL, or first start a server on the data folder ${dataDir}.`);
  }
  if (use === "borrow" && !new Cluster(dataDir).exists) {
    throw new Error(
      `There is no database in ${dataDir}. Set DATABASE_URL, or name the folder with --data-dir.`,
    );
  }
  return startEmbeddedPostgres(dataDir, { log });
}

/** For a command that works beside any servers. It migrates nothing, since those may be of an older version. */
export async function borrowDatabase<Result>(
  config: Pick<Config, "databaseUrl" | "dataDir">,
  work: (database: { url: string; pool: pg.Pool; db: Database }) => Promise<Result>,
): Promise<Result> {
  const { url, stop } = await openPostgres(config, "borrow");
  const pool = createPool(url, "maintenance", 2, createLog("silent"));
  const db = createDatabase(pool);
  try {
    return await work({ url, pool, db });
  } finally {
    await db.$disconnect();
    await pool.end();
    await stop();
  }
}

async function waitFor(url: string): Promise<void> {
  const deadline = performance.now() + CONNECT_WAIT_MS;
  for (;;) {
    try {
      const { rows } = await withConnection(url, (client) =>
        client.query<{ server_encoding: string }>("SHOW server_encoding"),
      );
      if (rows[0]?.server_encoding !== "UTF8") throw new Error("its encoding must be UTF8");
      return;
    } catch (error) {
      if (!isOutage(error) || performance.now() > deadline) {
        const codes = failureCodes(error);
        const cause = codes.includes("ERR_INVALID_URL")
          ? MALFORMED
          : (error as Error).message || codes.join();
        throw new Error(`The database at DATABASE_URL cannot be used: ${cause}.`, { cause: error });
      }
      await sleep(250);
    }
  }
}
