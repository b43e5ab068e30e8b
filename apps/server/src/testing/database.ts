import { randomBytes } from "node:crypto";
import { inject } from "vitest";
import { withConnection } from "../database/client.js";

/** A new, empty database in the run's Postgres. */
export async function createTestDatabase(): Promise<string> {
  const url = new URL(inject("postgresUrl"));
  const name = `test_${randomBytes(8).toString("hex")}`;
  await withConnection(url.href, (client) => client.query(`CREATE DATABASE ${name} STRATEGY FILE_COPY`));
  url.pathname = name;
  return url.href;
}

export async function sql(url: string, text: string, values?: unknown[]) {
  return (await withConnection(url, (client) => client.query(text, values))).rows;
}
