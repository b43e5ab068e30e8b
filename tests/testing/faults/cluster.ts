import { mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { vi } from "vitest";
import { startEmbeddedPostgres } from "#server";
import { sql, TestClient } from "../../../apps/server/src/testing/index.js";
import { spawnTiffin } from "../processes.js";

const TIFFIN_ADMIN_KEY = "the-key-of-the-fault-tests";
export const PATIENCE = { timeout: 60_000, interval: 100 };

/** A Postgres of its own, a server and two workers, each a real process. */
export async function startCluster() {
  const folder = await mkdtemp(join(tmpdir(), "tiffin-test-"));
  const dataDir = join(folder, "data");
  let postgres = await startEmbeddedPostgres(dataDir, { durable: false });
  const databaseUrl = postgres.url;
  const env = { DATABASE_URL: databaseUrl, TIFFIN_ADMIN_KEY };
  const faulty = {
    FAULT_FOLDER: folder,
    NODE_OPTIONS: `--import=${new URL("preload.mjs", import.meta.url)}`,
  };

  const serve = (port: string) => spawnTiffin(["serve", "--no-worker", "--port", port], env);
  let server = serve("0");
  const workers = [1, 2].map(() => spawnTiffin(["worker"], { ...env, ...faulty }));
  const [url] = await Promise.all([server.url(), ...workers.map((worker) => worker.prints(/is running/))]);

  return {
    admin: new TestClient(url, TIFFIN_ADMIN_KEY),
    sql: (text: string) => sql(databaseUrl, text),

    logs: () => [server, ...workers].map((each) => each.output()).join("\n"),

    /** Has the next solve fail, and returns the worker in which it is doing so. */
    async breakSolver(fault: "crash" | "hang") {
      await writeFile(join(folder, fault), "");
      const taken = await vi.waitUntil(
        async () => (await readdir(folder)).find((name) => name.startsWith(`${fault}-in-`)),
        PATIENCE,
      );
      await rm(join(folder, taken));
      return workers.find(({ pid }) => taken === `${fault}-in-${pid}`)!;
    },

    async killServer() {
      await server.stop("SIGKILL");
      server = serve(new URL(url).port);
      await server.url();
    },

    /** SIGQUIT ends Postgres with no checkpoint, so it comes back by crash recovery. */
    async crashPostgres() {
      process.kill(parseInt(await readFile(join(dataDir, "postgres/postmaster.pid"), "utf8")), "SIGQUIT");
      await postgres.stop();
      postgres = await startEmbeddedPostgres(dataDir, {
        durable: false,
        port: Number(new URL(databaseUrl).port),
      });
    },

    async stop() {
      await Promise.all([server, ...workers].map((each) => each.stop("SIGKILL")));
      await postgres.stop();
      await rm(folder, { recursive: true });
    },
  };
}
