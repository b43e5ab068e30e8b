import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { withConnection } from "../platform/database/client.js";
import { startEmbeddedPostgres } from "../platform/database/embedded/postgres.js";
import { migrate } from "../platform/database/migrate.js";
import { createLog } from "../platform/log.js";

declare module "vitest" {
  interface ProvidedContext {
    postgresUrl: string;
    migratedDatabase: string;
  }
}

/** One Postgres for the whole run. DATABASE_URL is ignored, so that tests never touch anyone's data. */
export default async function setup(project: TestProject) {
  const folder = await mkdtemp(join(tmpdir(), "tiffin-test-"));
  const postgres = await startEmbeddedPostgres(folder, { durable: false });
  project.provide("postgresUrl", postgres.url);

  const template = "migrated";
  await withConnection(postgres.url, (client) => client.query(`CREATE DATABASE ${template}`));
  await migrate(new URL(template, postgres.url).href, createLog("silent"));
  project.provide("migratedDatabase", template);
  return async () => {
    await postgres.stop();
    await rm(folder, { recursive: true });
  };
}
