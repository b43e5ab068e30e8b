import { mkdtemp, readdir, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { writePbf } from "#osm";
import { mapFiles } from "../../maps/map-files.js";
import { buildRoads } from "./build-roads.js";
import { ValhallaEngine } from "./engine.js";

test.each([
  ["Germany", { lat: 50, lon: 9 }, "right"],
  ["India", { lat: 20, lon: 78 }, "left"],
])("in %s, the turn that crosses no traffic is the quicker", async (_country, { lat, lon }, side) => {
  const folder = await mkdtemp(join(tmpdir(), "tiffin-roads-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  const files = mapFiles(folder);
  const at = (east, north) => ({ lat: lat + north / 1000, lon: lon + east / 1000 });
  const points = [at(0, 0), at(0, -4), at(0, 4), at(-4, 0), at(4, 0)];
  await writePbf(files.extract, [
    ...points.map((point, index) => ({ type: "node", id: index + 1, ...point })),
    { type: "way", id: 1, refs: [2, 1, 3], tags: { highway: "secondary" } },
    { type: "way", id: 2, refs: [4, 1, 5], tags: { highway: "secondary" } },
  ]);
  await buildRoads(files, { south: lat - 0.01, west: lon - 0.01, north: lat + 0.01, east: lon + 0.01 });
  expect((await readdir(folder)).sort()).toEqual(["extract.osm.pbf", "tiles"]);

  const engine = new ValhallaEngine(files.roads);
  onTestFinished(() => engine.stop());
  const { seconds } = await engine.block("car", [at(0, -2)], [at(-2, 0), at(2, 0)], false);
  const [[left, right]] = seconds;
  expect(left < right ? "left" : right < left && "right").toBe(side);
});
