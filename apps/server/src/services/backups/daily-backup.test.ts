import { mkdir, mkdtemp, readdir, rm, stat, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import pg from "pg";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { restore } from "../../platform/database/backup/restore.js";
import { openDistrict } from "../../testing/district.js";
import { createTestDatabase, sql, startTestServer, useServer } from "../../testing/index.js";
import { backUpIfDue } from "./daily-backup.js";
import { backupStatus } from "./status.js";

const t = useServer({ config: { worker: false } });
const DAY = 1440;
beforeAll(() => openDistrict(t));

/** The server's services with backups switched on, at noon UTC in a zone that is an hour ahead. */
async function withBackups(config = {}) {
  const backupDir = await mkdtemp(join(tmpdir(), "tiffin-test-"));
  onTestFinished(() => rm(backupDir, { recursive: true }));
  t.clock.set(new Date("2026-03-10T12:00:00Z"));
  await t.db.backupRecord.deleteMany();
  const services = { ...t.services, config: { ...t.services.config, backupDir, backupKeep: 2, ...config } };
  return { services, backupDir, files: async () => (await readdir(backupDir)).sort() };
}

test("one is made each night whichever workers look, the oldest goes, and other files stay", async () => {
  const { services, backupDir, files } = await withBackups();
  const others = ["daily-2031-01-01T030000Z.tiffin.gz", "monday.tiffin.gz"];
  for (const name of [...others, "daily-2026-03-10T110000Z.tiffin.gz.77.partial"])
    await writeFile(join(backupDir, name), "");
  for (const time of ["10T12:00", "11T02:59", "11T03:05", "11T23:00", "14T09:00"]) {
    t.clock.set(new Date(`2026-03-${time}:00Z`));
    await Promise.all([backUpIfDue(services), backUpIfDue(services)]);
  }
  const kept = ["daily-2026-03-11T030500Z.tiffin.gz", "daily-2026-03-14T090000Z.tiffin.gz"];
  expect(await files()).toEqual([...kept, ...others]);

  const file = join(backupDir, kept[1]);
  const { size, mode } = await stat(file);
  expect(mode & 0o077).toBe(0);
  expect(await backupStatus(services)).toEqual({
    keep: 2,
    last: { file, madeAt: t.clock.now(), bytes: size },
    failure: null,
    overdue: false,
  });
  const databaseUrl = await createTestDatabase();
  await restore({ databaseUrl, dataDir: "" }, file);
  expect(await sql(databaseUrl, `SELECT name FROM "Merchant"`)).toEqual([{ name: "Noodle Bar" }]);
});

test("one that is cut off or stopped leaves no file and deletes none, and the next try makes it up", async () => {
  const { services, files } = await withBackups({ backupKeep: 1 });
  await backUpIfDue(services);
  const [before, { last }] = [await files(), await backupStatus(services)];
  t.clock.advance(2 * DAY);

  const blocker = new pg.Client(t.databaseUrl);
  await blocker.connect();
  onTestFinished(() => blocker.end());
  await blocker.query(`BEGIN; LOCK "Shift"`);
  const waiting = `FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`;
  const untilHalfWritten = () =>
    expect.poll(() => sql(t.databaseUrl, `SELECT ${waiting}`), { timeout: 30_000 }).toHaveLength(1);
  const cut = backUpIfDue({ ...services, log: services.log.child({}, { level: "silent" }) });
  await untilHalfWritten();
  await sql(t.databaseUrl, `SELECT pg_terminate_backend(pid, 10000) ${waiting}`);
  await cut;
  expect(await files()).toEqual(before);
  expect(await backupStatus(services)).toMatchObject({
    last,
    failure: { at: t.clock.now(), message: expect.stringContaining("terminat") },
    overdue: true,
  });

  const stopping = new AbortController();
  const stopped = backUpIfDue(services, stopping.signal);
  await untilHalfWritten();
  stopping.abort();
  await stopped;
  expect(await files()).toEqual(before);

  await sql(t.databaseUrl, `SELECT pg_terminate_backend(pid, 10000) ${waiting}`);
  await blocker.query("COMMIT");
  await backUpIfDue(services);
  expect(await files()).toEqual(["daily-2026-03-12T120000Z.tiffin.gz"]);
  expect(await backupStatus(services)).toMatchObject({ failure: null, overdue: false });
});

test.each([{ demo: true }, { backupKeep: 0 }])("with %j none is made, and none is missed", async (config) => {
  const { services, files } = await withBackups(config);
  t.clock.advance(2 * DAY);
  await backUpIfDue(services);
  expect(await files()).toEqual([]);
  expect(await backupStatus(services)).toEqual({ keep: 0, last: null, failure: null, overdue: false });
});

test("a server makes one as it starts, in its data folder, and shows it to an administrator", async () => {
  const { backupDir } = await withBackups();
  const dataDir = join(backupDir, "data");
  await mkdir(dataDir);
  const server = await startTestServer({
    config: { databaseUrl: t.databaseUrl, dataDir, backupKeep: 7 },
    clock: t.clock,
  });
  onTestFinished(server.stop);
  await expect
    .poll(async () => (await server.admin.ask("{ backups { last { file } } }")).backups.last, {
      timeout: 30_000,
    })
    .toEqual({ file: join(dataDir, "backups/daily-2026-03-10T120000Z.tiffin.gz") });
});
