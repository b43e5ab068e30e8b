import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { decodeTile, tileAt, TileReader, TileWriter } from "./index.js";
import { encloses, project } from "./shape.js";

/** So many metres east and north, near the equator. */
const at = (east, north) => ({ lat: 1 + north / 111_195, lon: 30 + east / 111_178 });
const line = (...pairs) => pairs.map((pair) => at(...pair));
const square = (east, north, side) =>
  line([east, north], [east + side, north], [east + side, north + side], [east, north + side], [east, north]);
const way = (tags, points) => ({ type: "way", id: 1, tags, lines: [points], holes: [] });
const street = (...pairs) => way({ highway: "residential", name: "Mill Street" }, line(...pairs));
const coast = (points) => way({ natural: "coastline" }, points);

function draw(features, reach = 5_000) {
  const folder = mkdtempSync(join(tmpdir(), "tiffin-tiles-"));
  const file = join(folder, "streets.sqlite");
  const writer = new TileWriter(file);
  for (const feature of features) writer.addFeature(feature);
  const [{ lat: south, lon: west }, { lat: north, lon: east }] = [at(-reach, -reach), at(reach, reach)];
  writer.finish({ south, west, north, east });
  expect(readdirSync(folder)).toEqual(["streets.sqlite"]);
  const reader = new TileReader(file);
  onTestFinished(() => (reader.close(), rmSync(folder, { recursive: true })));

  const shapesAt = (point, z) => decodeTile(reader.read(tileAt(point, z)), tileAt(point, z));
  const covers = ({ kind, lines: [outline, ...holes] }, point) =>
    kind === "area" &&
    encloses(outline, project(point)) &&
    !holes.some((hole) => encloses(hole, project(point)));
  return {
    shapesAt,
    bytes: statSync(file).size,
    under: (point, z = 15) =>
      shapesAt(point, z)
        .filter((shape) => covers(shape, point))
        .map(({ layer }) => layer),
  };
}

test("each zoom adds detail, and a closer tile than is stored has it all", () => {
  const { shapesAt, under } = draw([
    way({ highway: "primary", name: "High Road" }, line([-3000, 0], [3000, 0])),
    street([0, 0], [0, 60]),
    way({ building: "yes", "addr:housenumber": "8 с1" }, square(5, 5, 12)),
  ]);
  const seen = (z) =>
    shapesAt(at(10, 10), z)
      .map(({ layer, properties }) => [layer, ...Object.values(properties)].join(" "))
      .sort();
  expect(seen(9)).toEqual(["road primary"]);
  expect(seen(12)).toEqual(["road minor", "road primary"]);
  expect(seen(14)).toEqual(["road minor Mill Street", "road primary High Road"]);
  expect(seen(15)).toEqual(["building", "housenumber 8 с1", ...seen(14)]);
  expect(seen(17)).toEqual(seen(15));
  expect([under(at(6, 6), 20), under(at(4, 6), 20)]).toEqual([["building"], []]);
  expect(shapesAt({ lat: 50, lon: -100 }, 14)).toEqual([]);
});

test("a street is in every tile that it crosses, even with no node there", () => {
  const { shapesAt } = draw([street([-4000, -4000], [4000, 4000])]);
  for (let along = -3900; along < 4000; along += 650)
    for (const z of [12, 15, 16]) expect(shapesAt(at(along, along), z)).toHaveLength(1);
});

test("a lake is drawn round its island, and a large one takes little room", () => {
  const lake = {
    ...way({ natural: "water" }, square(-1e5, -1e5, 2e5)),
    type: "relation",
    holes: [square(0, 0, 300)],
  };
  const { under, bytes } = draw([lake]);
  expect([under(at(150, 150)), under(at(-20, 150)), under(at(50_000, 0))]).toEqual([
    [],
    ["water"],
    ["water"],
  ]);
  expect(bytes).toBeLessThan(100_000);
});

test("the sea is on the right of the coast, round its islands and on both sides of a headland", () => {
  const { under } = draw([
    street([0, 1000], [100, 1000]),
    coast(line([-1000, 0], [-1000, -4000], [0, -9000], [1000, -4000], [1000, 0], [4000, 0], [9000, 0])),
    coast(line([-4500, 0], [-1000, 0])),
    coast(square(2000, -3000, 500)),
  ]);
  const wet = [at(-3000, -1000), at(3000, -1000), at(4900, -4900)];
  const dry = [at(0, 1000), at(0, -3000), at(2200, -2800), at(-4900, 4900)];
  expect([...wet, ...dry].map((point) => under(point).join())).toEqual([
    ...wet.map(() => "water"),
    ...dry.map(() => ""),
  ]);
});

test("a coast or a river that the extract cuts so that it would flood the streets is a line", () => {
  const river = {
    ...way({ natural: "water" }, line([0, 2000], [-500, -2000], [500, -2000])),
    type: "relation",
  };
  const { under, shapesAt } = draw([
    street([0, -1000], [100, -1000]),
    coast(line([-4500, 0], [4500, 0])),
    river,
  ]);
  expect(under(at(0, -1000))).toEqual([]);
  expect(shapesAt(at(0, 0), 9).map(({ properties }) => properties.class)).toEqual(["shore", "shore"]);
});
