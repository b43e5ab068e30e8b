import { mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import { afterAll, describe, expect, test } from "vitest";
import { COMMANDS } from "../apps/cli/src/commands/index.js";
import manifest from "../package.json" with { type: "json" };
import { csv, ORDERS, withColumn } from "../packages/importer/src/testing/files.js";
import { tiffin } from "./testing/tiffin.js";

const folder = mkdtempSync(join(tmpdir(), "tiffin-cli-"));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name: string, text: string) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

test("--version", async () => {
  expect((await tiffin("--version")).stdout.trim()).toBe(manifest.version);
});

test("--help is printed, and is no failure", async () => {
  expect(await tiffin("solve", "--help")).toMatchObject({
    stdout: expect.stringMatching(/^Usage: tiffin solve.*^Examples?:/ms),
    status: 0,
  });
});

test.each([...COMMANDS])(
  "%s --help has an example that uses the command's own options",
  async (name, load) => {
    let help = "";
    const program = new Command("tiffin")
      .exitOverride()
      .configureOutput({ writeOut: (text) => (help += text) });
    (await load()).register(program);
    await expect(program.parseAsync([name, "--help"], { from: "user" })).rejects.toMatchObject({
      exitCode: 0,
    });
    const [usage, examples] = help.split(/^Examples?:/m);
    expect(examples).toContain(`tiffin ${name}`);
    const lines = examples.split("\n").filter((line) => line.includes(`tiffin ${name}`));
    for (const option of lines.join(" ").match(/--[\w-]+/g) ?? []) expect(usage).toContain(option);
  },
);

describe("import --dry-run", () => {
  test("prints a line for each order, and fails if a row is rejected", async () => {
    const orders = file("orders.csv", csv(withColumn(ORDERS, "dropoff_lat", "-12.1302", "", "north")));
    const { stdout, stderr, status } = await tiffin(
      "import",
      orders,
      "--dry-run",
      "--timezone",
      "America/Lima",
    );
    expect(JSON.parse(stdout)).toEqual({
      externalId: "0041",
      merchant: "Cevichería Ñaña",
      from: { lat: -12.1211, lon: -77.0297 },
      to: { lat: -12.1302, lon: -77.0221 },
      placedAt: "2026-05-23T18:04:30Z",
      readyAt: "2026-05-23T18:17:00Z",
    });
    expect(stderr).toMatch(/^Row 3 rejected: dropoff_lat is empty.*\nRow 4 rejected: .*"north"/);
    expect(status).toBe(1);
  });

  test("names the option that settles an ambiguous file", async () => {
    const orders = file("dates.csv", csv(ORDERS).replaceAll("2026-05-23", "05/06/2026"));
    expect(await tiffin("import", orders, "--dry-run")).toEqual({
      stdout: "",
      stderr: expect.stringMatching(/^tiffin: .*two ways.*--date-order dmy.*\n$/),
      status: 1,
    });
    expect((await tiffin("import", orders, "--dry-run", "--date-order", "dmy")).stdout).toContain(
      "2026-06-05",
    );
  });

  test("refuses a file by its size alone", async () => {
    const huge = file("huge.csv", "");
    truncateSync(huge, 3e9);
    expect((await tiffin("import", huge, "--dry-run")).stderr).toContain("3000 MB, and the limit is 100 MB");
  });
});

test("simulate replays an orders file, and writes a report", async () => {
  const [orders, report] = [file("past.csv", csv(ORDERS)), join(folder, "gain.html")];
  expect((await tiffin("simulate", orders)).stderr).toContain("needs --riders");
  const { stdout } = await tiffin("simulate", orders, "--riders", "2", "--json", "--report", report);
  const summary = JSON.parse(stdout);
  expect(summary.delivered).toBe(3);
  expect(readFileSync(report, "utf8")).toContain(`${summary.clickToDoor.toFixed(1)} min`);
});

test("shifts proposes a rota within the hours, beside the present one", async () => {
  const orders = file("for-shifts.csv", csv(ORDERS));
  const { stdout } = await tiffin(
    "shifts",
    orders,
    "--hours",
    "5",
    "--riders",
    "1",
    "--pay-per-hour",
    "10",
    "--json",
  );
  const { shifts, proposed, present } = JSON.parse(stdout);
  const hours = shifts.reduce((sum, { from, to }) => sum + (to - from) / 60, 0);
  expect(hours).toBeLessThanOrEqual(5);
  expect(proposed).toMatchObject({ delivered: present.orders, payBill: 10 * hours });
  expect((await tiffin("shifts", orders)).stderr).toContain("Give --hours");
});
