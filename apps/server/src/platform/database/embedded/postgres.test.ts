import { execFileSync } from "node:child_process";
import { chmod, mkdtemp, rm, stat, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { sql } from "../../../testing/index.js";
import { Cluster } from "./cluster.js";
import { findEmbeddedPostgres, startEmbeddedPostgres } from "./postgres.js";

test("keeps its data in a private folder, refuses a second owner, and gets past a stale lock file", async () => {
  const parent = await mkdtemp(join(tmpdir(), "tiffin test é "));
  await chmod(parent, 0o700);
  const folder = join(parent, "data");
  let postgres = await startEmbeddedPostgres(folder, { durable: false });
  onTestFinished(async () => {
    await postgres.stop();
    await rm(parent, { recursive: true });
  });
  await sql(postgres.url, "CREATE TABLE kept AS SELECT 'ÉCLAIR 寿司' AS name");
  expect(await findEmbeddedPostgres(folder)).toBe(postgres.url);
  await expect(startEmbeddedPostgres(folder)).rejects.toThrow(`Another Tiffin (process ${process.pid})`);
  await postgres.stop();
  expect(await findEmbeddedPostgres(folder)).toBeUndefined();

  // After a power cut, the old process id may belong to some other program.
  const { port } = new URL(postgres.url);
  await writeFile(join(folder, "postgres/postmaster.pid"), `${process.pid}\n${folder}\n0\n${port}\n`);
  postgres = await startEmbeddedPostgres(folder, { durable: false });
  expect(await sql(postgres.url, "SELECT lower(name) FROM kept")).toEqual([{ lower: "éclair 寿司" }]);

  // A command that root runs on a service's folder must not take the database from the service's user.
  if (process.getuid() !== 0) return;
  await postgres.stop();
  execFileSync("chown", ["-R", "4242:4242", folder]);
  postgres = await startEmbeddedPostgres(folder, { durable: false });
  expect((await stat(join(folder, "postgres"))).uid).toBe(4242);
});

test("comes back however soon it stops, and whichever process is killed; a start that fails says why", async () => {
  const folder = await mkdtemp(join(tmpdir(), "tiffin-test-"));
  const postgres = await startEmbeddedPostgres(folder, { durable: false });
  onTestFinished(async () => {
    await postgres.stop();
    await rm(folder, { recursive: true });
  });
  const cluster = new Cluster(folder);
  const parentOf = (pid) => Number(execFileSync("ps", ["-o", "ppid=", "-p", `${pid}`]));
  const startedAt = async () => (await sql(postgres.url, "SELECT pg_postmaster_start_time() AS at"))[0].at;
  for (const end of [
    (pid) => process.kill(pid, "SIGINT"),
    (pid) => process.kill(pid, "SIGKILL"),
    (pid) => {
      // An orphan's parent would be some other program.
      const supervisor = parentOf(pid);
      expect(parentOf(supervisor)).toBe(process.pid);
      process.kill(supervisor, "SIGKILL");
    },
  ]) {
    const before = await startedAt();
    end((await cluster.readLock()).pid);
    await expect.poll(startedAt, { timeout: 20_000 }).toSatisfy((at) => at > before);
  }
  await postgres.stop();
  expect(await cluster.readLock()).toBeUndefined();

  await writeFile(join(cluster.folder, "postgresql.auto.conf"), "no_such_setting = 1");
  await expect(startEmbeddedPostgres(folder)).rejects.toThrow(/did not start.*no_such_setting/s);
});
