import { readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { temporaryFolder } from "./testing/processes.js";
import { tiffin } from "./testing/tiffin.js";

test("experiment writes its report and CSV files, and prints the summary", async () => {
  const out = join(await temporaryFolder(), "results");
  const { stdout, stderr, status } = await tiffin(
    "experiment",
    "stages",
    "--quick",
    "--seeds",
    "2",
    "--out",
    out,
  );
  expect(status).toBe(0);
  expect((await readdir(out)).sort()).toEqual([
    "report.html",
    "stages-routes.csv",
    "stages.csv",
    "summary.md",
  ]);
  expect(stdout).toMatch(/^2 seeds, 2 runs, .* quick run/);
  expect(stdout).toBe(await readFile(join(out, "summary.md"), "utf8"));
  expect(stderr).toContain("2/2 runs");
});

test("experiment refuses a folder that it cannot use, before any run", async () => {
  const out = join(await temporaryFolder(), "taken");
  await writeFile(out, "");
  const { stderr, status } = await tiffin("experiment", "--out", out);
  expect(status).toBe(1);
  expect(stderr).toBe(
    `tiffin: Cannot write to ${out}: a file is in the way. Choose another folder with --out.\n`,
  );
});
