import { pipeline } from "node:stream/promises";
import type pg from "pg";
import copy from "pg-copy-streams";
import type { Config } from "../../config.js";
import { withConnection } from "../client.js";
import { applyMigration, MIGRATION_LOCK, readMigrations, type Migration } from "../migrate.js";
import { openPostgres } from "../open.js";
import { COPY_SETTINGS, copyTarget, listTables, type BackupSummary, type Manifest } from "./format.js";
import { BackupReader } from "./reader.js";

/**
 * Fills an empty database in one transaction, with the schema that the backup was made under. The next start
 * applies any later migrations.
 */
export async function restore(
  config: Pick<Config, "databaseUrl" | "dataDir">,
  file: string,
): Promise<BackupSummary> {
  const reader = new BackupReader(file);
  try {
    const manifest = await reader.manifest();
    const migrations = migrationsOf(manifest);
    const postgres = await openPostgres(config, "create");
    const rows = await withConnection(postgres.url, (client) =>
      load(client, reader, manifest, migrations),
    ).finally(postgres.stop);
    return { createdAt: manifest.createdAt, rows };
  } finally {
    await reader.close();
  }
}

function migrationsOf(manifest: Manifest): Migration[] {
  const known = readMigrations();
  return manifest.migrations.map((name) => {
    const migration = known.find((each) => each.name === name);
    if (!migration)
      throw new Error(`The backup has the migration ${name}, which this Tiffin lacks. Use a newer version.`);
    return migration;
  });
}

async function load(client: pg.Client, reader: BackupReader, manifest: Manifest, migrations: Migration[]) {
  await client.query(`BEGIN; ${COPY_SETTINGS}`);
  await client.query("SELECT pg_advisory_xact_lock($1)", [MIGRATION_LOCK]);
  if ((await listTables(client)).length > 0) {
    const remedy = "Give DATABASE_URL a new database, or --data-dir a new folder.";
    throw new Error(`This database is not empty, and a restore never overwrites. ${remedy}`);
  }
  for (const migration of migrations) await applyMigration(client, migration);

  let rows = 0;
  await withoutForeignKeys(client, async () => {
    for (const table of manifest.tables) {
      const stream = client.query(copy.from(`COPY ${copyTarget(table)} FROM STDIN`));
      await pipeline(reader.rows(), stream);
      rows += stream.rowCount;
    }
    await reader.end();
  });
  for (const { name, value } of manifest.sequences) {
    await client.query("SELECT setval(quote_ident($1), $2)", [name, value]);
  }
  await client.query("COMMIT");
  await client.query("ANALYZE");
  return rows;
}

/** Tables can then be filled in any order, and putting the keys back checks every row. It needs no superuser. */
async function withoutForeignKeys(client: pg.Client, work: () => Promise<void>): Promise<void> {
  const { rows: keys } = await client.query<{ drop: string; add: string }>(`
    SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop,
      format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS add
    FROM pg_constraint WHERE contype = 'f' AND connamespace = to_regnamespace(quote_ident(current_schema()))`);
  for (const key of keys) await client.query(key.drop);
  await work();
  for (const key of keys) await client.query(key.add);
}
