import { createWriteStream, existsSync } from "node:fs";
import { access, constants, rename, rm } from "node:fs/promises";
import { dirname } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import type pg from "pg";
import copy from "pg-copy-streams";
import type { Config } from "../../config.js";
import { withConnection } from "../client.js";
import { appliedMigrations, MIGRATION_LOCK } from "../migrate.js";
import { openPostgres } from "../open.js";
import {
  COPY_SETTINGS,
  copyTarget,
  END_OF_TABLE,
  listTables,
  type BackupSummary,
  type Manifest,
} from "./format.js";

/** Writes the database as it is at one moment, while servers go on working. The file appears whole or not at all. */
export async function backUp(
  config: Pick<Config, "databaseUrl" | "dataDir">,
  file: string,
): Promise<BackupSummary> {
  if (existsSync(file)) throw new Error(`${file} already exists. Choose another name.`);
  await access(dirname(file), constants.W_OK).catch(({ code }: NodeJS.ErrnoException) => {
    throw new Error(
      `${file} cannot be written (${code}). Choose a folder that exists and that you may write to.`,
    );
  });
  const postgres = await openPostgres(config, "borrow");
  return withConnection(postgres.url, (client) => writeBackup(client, file)).finally(postgres.stop);
}

/** The same, on a connection that is of no further use afterwards. `signal` gives up at once. */
export async function writeBackup(
  client: pg.Client,
  file: string,
  signal?: AbortSignal,
): Promise<BackupSummary> {
  const partial = `${file}.${process.pid}.partial`;
  const disconnect = () => void client.end();
  signal?.throwIfAborted();
  signal?.addEventListener("abort", disconnect);
  try {
    const summary = await write(client, partial);
    await rename(partial, file);
    return summary;
  } finally {
    signal?.removeEventListener("abort", disconnect);
    await rm(partial, { force: true });
  }
}

async function write(client: pg.Client, file: string): Promise<BackupSummary> {
  // The lock waits out a migration. It is not kept, or no server could start during a backup.
  await client.query("SELECT pg_advisory_lock_shared($1)", [MIGRATION_LOCK]);
  await client.query(`BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY; ${COPY_SETTINGS}`);
  const manifest = await readManifest(client);
  await client.query("SELECT pg_advisory_unlock_shared($1)", [MIGRATION_LOCK]);

  let rows = 0;
  async function* contents() {
    yield `${JSON.stringify(manifest)}\n`;
    for (const table of manifest.tables) {
      const stream = client.query(copy.to(`COPY ${copyTarget(table)} TO STDOUT`));
      yield* stream;
      rows += stream.rowCount;
      yield END_OF_TABLE;
    }
  }
  await pipeline(contents, createGzip(), createWriteStream(file, { mode: 0o600, flush: true }));
  return { createdAt: manifest.createdAt, rows };
}

async function readManifest(client: pg.Client): Promise<Manifest> {
  const migrations = await appliedMigrations(client);
  if (migrations.length === 0)
    throw new Error("Tiffin has never run on this database: there is nothing to back up.");
  const { rows: sequences } = await client.query<{ name: string; value: string }>(`
    SELECT sequencename AS name, last_value::text AS value FROM pg_sequences
    WHERE schemaname = current_schema() AND last_value IS NOT NULL`);
  const tables = await listTables(client);
  return {
    format: "tiffin-backup",
    version: 1,
    createdAt: new Date().toISOString(),
    migrations,
    tables,
    sequences,
  };
}
