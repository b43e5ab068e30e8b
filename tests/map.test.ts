import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { TOWN, writeTownMap } from "../packages/places/src/testing/town.js";
import { temporaryFolder, tiffin } from "./testing/processes.js";

const CLI = createRequire(import.meta.url).resolve("#built/apps/cli/src/main.js");

test("a map is added, searched and ridden from the command line, with no server", () => {
  const folder = mkdtempSync(join(tmpdir(), "tiffin-map-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const args = (...words) => [CLI, "map", ...words, "--data-dir", folder];
  const run = (words, input = "") =>
    execFileSync(process.execPath, args(...words), { input, encoding: "utf8", stdio: "pipe" });
  const failure = (...words) => spawnSync(process.execPath, args(...words), { encoding: "utf8" }).stderr;
  const [file, large] = [join(folder, "town.osm.pbf"), join(folder, "large.osm.pbf")];
  writeTownMap(file);
  writeFileSync(large, "");
  truncateSync(large, 201 * 2 ** 20);

  expect(run(["add", file])).toContain("191 addresses");
  expect(failure("add", large)).toContain("at most 200 MB");
  expect(run(["find"], "7 quarry rd\r\n\nnowhere\n").trim().split("\n").map(JSON.parse)).toEqual([
    {
      sure: true,
      matches: [{ label: "7 Quarry Road, Testford", at: TOWN.house("Quarry Road", 7), precision: "EXACT" }],
    },
    { sure: false, matches: [] },
    { sure: false, matches: [] },
  ]);
  const [from, to] = [TOWN.house("South Quay", 2), TOWN.house("North Quay", 2)].map(
    ({ lat, lon }) => `${lat},${lon}`,
  );
  expect(JSON.parse(run(["route", from, to, "--vehicle", "bicycle"]))).toEqual({
    km: expect.closeTo(3.9, 1),
    minutes: expect.closeTo(16, -1),
  });
  expect(failure("route", "-33.9,18.4", to)).toContain("more than 1 km from any road");
});

test.runIf(process.platform === "linux")(
  "an engine that does not load is named as the cause, and the map keeps its addresses",
  async () => {
    const folder = await temporaryFolder();
    const file = join(folder, "town.osm.pbf");
    writeTownMap(file);
    // The system's loader finds this before the real library, and refuses it.
    writeFileSync(join(folder, "libbsd.so.0"), "");
    const env = { LD_LIBRARY_PATH: folder, TIFFIN_DATA_DIR: folder };

    const { code, output } = await tiffin(["map", "add", file], env).ended;
    expect(output).toMatch(/routing engine does not load.*libbsd\.so\.0.*apt-get install libbsd0/);
    expect(output).toContain("191 addresses");
    expect(code).toBe(0);
    const onceInstalled = await tiffin(["map", "route", "45,9", "45,9", "--data-dir", folder]).ended;
    expect(onceInstalled.output).toContain("Add it again for roads");
  },
);
