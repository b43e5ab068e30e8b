import { createHash, randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runMigrations } from "graphile-worker";
import type pg from "pg";
import type { Logger } from "pino";
import { queueLogger } from "../jobs/queue.js";
import { PACKAGE_ROOT } from "../package.js";
import { createPool, withConnection } from "./client.js";

export interface Migration {
  readonly name: string;
  readonly sql: string;
}

/** Prisma's own lock and table, so that this and `prisma migrate` can be used on one database. */
export const MIGRATION_LOCK = 72_707_369;
const CREATE_TABLE = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id VARCHAR(36) PRIMARY KEY NOT NULL,
    checksum VARCHAR(64) NOT NULL,
    finished_at TIMESTAMPTZ,
    migration_name VARCHAR(255) NOT NULL,
    logs TEXT,
    rolled_back_at TIMESTAMPTZ,
    started_at TIMESTAMPTZ NOT NULL DEFAULT now(),
    applied_steps_count INTEGER NOT NULL DEFAULT 0
  )`;

export function readMigrations(): Migration[] {
  const folder = join(PACKAGE_ROOT, "prisma", "migrations");
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .sort()
    .map((name) => ({ name, sql: readFileSync(join(folder, name, "migration.sql"), "utf8") }));
}

/** Brings the database up to date, and returns the names of what it applied. A lock lets one process do so at a time. */
export function migrate(url: string, log: Logger, migrations = readMigrations()): Promise<string[]> {
  return withConnection(url, async (client) => {
    await client.query("SELECT pg_advisory_lock($1)", [MIGRATION_LOCK]);
    const pool = createPool(url, "maintenance", 2, log);
    await runMigrations({ pgPool: pool, logger: queueLogger(log), concurrency: 1 }).finally(() => pool.end());

    const pending = await pendingMigrations(client, migrations);
    for (const migration of pending) {
      await client.query("BEGIN");
      await applyMigration(client, migration);
      await client.query("COMMIT");
      log.info({ migration: migration.name }, "migrated the database");
    }
    return pending.map(({ name }) => name);
  });
}

/** Those still to be applied. It throws if the database is of a newer version, or of another build. */
export async function pendingMigrations(
  client: pg.ClientBase,
  migrations = readMigrations(),
): Promise<Migration[]> {
  const applied = await appliedMigrations(client);
  const unknown = applied.find((name) => !migrations.some((migration) => migration.name === name));
  if (unknown) {
    throw new Error(
      `The database has the migration ${unknown}, which this Tiffin lacks. Run a newer version.`,
    );
  }
  await requireSameChecksums(client, migrations);
  return migrations.filter(({ name }) => !applied.includes(name));
}

export async function appliedMigrations(client: pg.ClientBase): Promise<string[]> {
  return (await appliedRows(client)).map(({ name }) => name);
}

async function appliedRows(client: pg.ClientBase): Promise<{ name: string; checksum: string }[]> {
  const { rowCount } = await client.query("SELECT WHERE to_regclass('_prisma_migrations') IS NOT NULL");
  if (rowCount === 0) return [];
  const { rows } = await client.query<{ name: string; checksum: string }>(`
    SELECT migration_name AS name, checksum FROM _prisma_migrations
    WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL ORDER BY migration_name COLLATE "C"`);
  return rows;
}

const checksumOf = (sql: string) => createHash("sha256").update(sql).digest("hex");

/** A migration that differs from the one that was applied means tables that this code does not expect. */
async function requireSameChecksums(client: pg.ClientBase, migrations: Migration[]): Promise<void> {
  for (const { name, checksum } of await appliedRows(client)) {
    const { sql } = migrations.find((migration) => migration.name === name)!;
    // Git may check a file out with either kind of line end. Prisma allows for that too.
    if (["\n", "\r\n"].some((end) => checksumOf(sql.replace(/\r?\n/g, end)) === checksum)) continue;
    throw new Error(
      `The database was migrated with another version of ${name} than the one in prisma/migrations, so its tables ` +
        "may not be what this Tiffin expects. If the file was edited, put the original back and make the change " +
        "in a new migration. If the database came from another build, run that build, or start on a new database.",
    );
  }
}

/** Applies and records one migration, within the caller's transaction. */
export async function applyMigration(client: pg.ClientBase, { name, sql }: Migration): Promise<void> {
  try {
    await client.query(CREATE_TABLE);
    await client.query(sql);
    await client.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, clock_timestamp(), 1)`,
      [randomUUID(), checksumOf(sql), name],
    );
  } catch (error) {
    // Closing the connection rolls the transaction back.
    throw new Error(`The migration ${name} failed and was undone: ${(error as Error).message}`, {
      cause: error,
    });
  }
}
