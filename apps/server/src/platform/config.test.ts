import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readConfig, SETTING_NAMES } from "./config.js";

test("by default it listens on loopback and has no secret", () => {
  expect(readConfig({}, {})).toMatchObject({
    host: "127.0.0.1",
    adminKey: undefined,
    metricsKey: undefined,
    demo: false,
  });
});

test("a flag beats a variable, and an empty variable is unset", () => {
  const env = { TIFFIN_PORT: "5000", TIFFIN_HOST: "0.0.0.0", DATABASE_URL: "" };
  expect(readConfig({ port: 6000, host: undefined }, env)).toMatchObject({
    port: 6000,
    host: "0.0.0.0",
    databaseUrl: undefined,
  });
});

test.each([
  ["TIFFIN_PORT", "http"],
  ["TIFFIN_PORT", "70000"],
  ["TIFFIN_POOL_SIZE", "1"],
  ["TIFFIN_RETENTION_DAYS", "0"],
  ["TIFFIN_WORKER", "perhaps"],
  ["TIFFIN_PUBLIC_URL", "tiffin.example.com"],
  ["TIFFIN_PUBLIC_URL", "https://example.com/tiffin"],
  ["TIFFIN_ADMIN_KEY", "changeme"],
  ["DATABASE_URL", "mysql://user:hunter2@host/db"],
])("%s=%s is refused by name", (name, value) => {
  expect(() => readConfig({}, { [name]: value })).toThrow(new RegExp(`^${name} must`));
});

test("every fault is listed, and no value is repeated", () => {
  const read = () => readConfig({}, { DATABASE_URL: "mysql://user:hunter2@host/db", TIFFIN_PORT: "x" });
  expect(read).toThrow(/DATABASE_URL.*\nTIFFIN_PORT/);
  expect(read).not.toThrow(/hunter2/);
});

test("the manual describes every setting", () => {
  const manual = readFileSync(new URL("../../../../docs/operations.md", import.meta.url), "utf8");
  expect(SETTING_NAMES.filter((name) => !manual.includes(`| \`${name}\``))).toEqual([]);
});
