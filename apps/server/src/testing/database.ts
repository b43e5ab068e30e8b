import { randomBytes } from "node:crypto";
import { inject } from "vitest";
import { withConnection } from "../platform/database/client.js";

/** A new database in the run's Postgres: empty, or with the tables already made. */
export async function createTestDatabase({ migrated = false } = {}): Promise<string> {
  const url = new URL(inject("postgresUrl"));
  const name = `test_${randomBytes(8).toString("hex")}`;
  const template = migrated ? inject("migratedDatabase") : "template1";
  await sql(url.href, `CREATE DATABASE ${name} TEMPLATE ${template} STRATEGY FILE_COPY`);
  url.pathname = name;
  return url.href;
}

export async function sql(url: string, text: string, values?: unknown[]) {
  return (await withConnection(url, (client) => client.query(text, values))).rows;
}
