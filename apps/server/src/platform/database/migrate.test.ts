import { expect, test } from "vitest";
import { createTestDatabase, sql } from "../../testing/index.js";
import { createLog } from "../log.js";
import { migrate, readMigrations } from "./migrate.js";

const log = createLog("silent");

test("simultaneous starts apply each migration once", async () => {
  const url = await createTestDatabase();
  const names = readMigrations().map(({ name }) => name);
  const applied = await Promise.all([1, 2, 3, 4].map(() => migrate(url, log)));
  expect(applied.flat()).toEqual(names);
  expect(await sql(url, "SELECT FROM _prisma_migrations")).toHaveLength(names.length);
});

test("a migration that fails is undone, and an older Tiffin refuses a newer database", async () => {
  const url = await createTestDatabase();
  const first = { name: "1_first", sql: "CREATE TABLE first ()" };
  const broken = { name: "2_second", sql: "CREATE TABLE second (); SELECT 1 / 0" };
  await expect(migrate(url, log, [first, broken])).rejects.toThrow("2_second failed and was undone");
  expect(await migrate(url, log, [first, { ...broken, sql: "CREATE TABLE second ()" }])).toEqual([
    "2_second",
  ]);
  await expect(migrate(url, log, [first])).rejects.toThrow("Run a newer version");
});

test("a migration that has changed since it was applied stops the start, unless only its line ends differ", async () => {
  const url = await createTestDatabase();
  const first = { name: "1_first", sql: "CREATE TABLE first ();\n" };
  const second = { name: "2_second", sql: "CREATE TABLE second ()" };
  await migrate(url, log, [first]);
  await expect(
    migrate(url, log, [{ ...first, sql: "CREATE TABLE first (id int);\n" }, second]),
  ).rejects.toThrow(/another version of 1_first.*put the original back/);
  expect(await migrate(url, log, [{ ...first, sql: "CREATE TABLE first ();\r\n" }, second])).toEqual([
    "2_second",
  ]);
});
