import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { startEmbeddedPostgres } from "../database/embedded/postgres.js";

declare module "vitest" {
  interface ProvidedContext {
    postgresUrl: string;
  }
}

/** One Postgres for the whole run. DATABASE_URL is ignored, so that tests never touch anyone's data. */
export default async function setup(project: TestProject) {
  const folder = await mkdtemp(join(tmpdir(), "tiffin-test-"));
  const postgres = await startEmbeddedPostgres(folder, { durable: false });
  project.provide("postgresUrl", postgres.url);
  return async () => {
    await postgres.stop();
    await rm(folder, { recursive: true });
  };
}
