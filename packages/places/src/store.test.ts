import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { metersBetween } from "#model";
import { MapFileError } from "#osm";
import { AddressIndex, GazetteerWriter, readGazetteer } from "./index.js";
import { house, indexOf, node, road, row, takenAs, way } from "./testing/sketch.js";
import { TOWN } from "./testing/town.js";

const folder = mkdtempSync(join(tmpdir(), "tiffin-places-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("of many towns with the same streets, the one in the area is sure", () => {
  const town = (north) => [
    road("Church Street", [0, north], [300, north]),
    road("Market Row", [0, north], [0, north + 200]),
    house("Church Street", "2", [20, north]),
    house("Church Street", "10", [100, north]),
    node([50, north + 50], { amenity: "cafe", name: "Copper Kettle" }),
  ];
  const index = indexOf(
    join(folder, "towns"),
    Array.from({ length: 60 }, (_, copy) => town(copy * 3_000)).flat(),
  );
  const isInArea = (at) => metersBetween(at, TOWN.at(0, 150_000)) < 500;
  for (const [text, precision, east, north] of [
    ["2 Church St", "EXACT", 20, 0],
    ["6 Church St", "INTERPOLATED", 60, 0],
    ["Church St & Market Row", "PLACE", 0, 0],
    ["Copper Kettle", "PLACE", 50, 50],
  ]) {
    expect(takenAs(index.find(text, isInArea), [east, 150_000 + north])).toBe(precision);
    expect(index.find(text).sure).toBe(false);
  }
  expect(isInArea(index.find("99 Church St", isInArea).matches[0].at)).toBe(true);
});

test("plain data gives addresses, is read back, and may be empty", () => {
  const plain = {
    addresses: [{ street: "Elm Walk", number: "4", city: "Testford", ...TOWN.at(0, 0) }],
    streets: [{ name: "Elm Walk", otherNames: ["Jalavapolku"], ...TOWN.at(50, 0) }],
    places: [{ name: 'The "Owl"', isArea: false, servesFood: true, ...TOWN.at(900, 0) }],
    localities: ["Testford"],
  };
  const file = join(folder, "plain");
  const writer = new GazetteerWriter(file);
  writer.addGazetteer(plain);
  expect(writer.finish()).toMatchObject({
    addressCount: 1,
    streetCount: 1,
    placeCount: 1,
    bounds: { west: 9, east: TOWN.at(50, 0).lon },
  });
  expect(readGazetteer(file)).toEqual(plain);
  expect(readGazetteer(file, { south: 44, north: 46, west: 8, east: 9.005 }).places).toEqual([]);
  for (const index of [AddressIndex.open(file), AddressIndex.of(plain)]) {
    expect(takenAs(index.find("Jalavapolku 4, Testford"), [0, 0])).toBe("EXACT");
    index.close();
  }
  const empty = AddressIndex.of({ addresses: [], streets: [], places: [], localities: [] });
  expect(empty.find("4 Elm Walk")).toEqual({ sure: false, matches: [] });
});

test.each([
  ["no roads", [house("Elm Walk", "4", [0, 0])]],
  [
    "no named streets",
    [
      way(
        [
          [0, 0],
          [9, 0],
        ],
        { highway: "service" },
      ),
    ],
  ],
  [
    "no named streets",
    [
      way(
        [
          [0, 0],
          [9, 0],
        ],
        { highway: "service" },
      ),
      way(
        [
          [0, 5],
          [9, 5],
        ],
        { "addr:interpolation": "odd", "addr:street": "Elm Walk" },
      ),
    ],
  ],
])("an extract with %s is refused", (message, features) => {
  const build = () => indexOf(join(folder, "refused"), features);
  expect(build).toThrow(MapFileError);
  expect(build).toThrow(message);
});

test("no text in a map or a search breaks it", () => {
  const odd = [
    "a\0b",
    "\ud800x",
    "𠀀𠀁路",
    "%_'\"",
    '","x":null,',
    "9".repeat(400),
    "-",
    "a ".repeat(300),
    "constructor",
  ];
  const index = indexOf(join(folder, "odd"), [
    ...odd.flatMap((text, at) => [
      ...row(text, at * 300, [`1${text}`, text], { "addr:city": text, "addr:postcode": text }),
      node([0, 0], { shop: "yes", name: text }),
    ]),
    ...row("Elm Walk", -500, ["4"]),
  ]);
  for (const text of odd) for (const typed of [text, `${text} 1`, `4 Elm Walk ${text}`]) index.find(typed);
  expect(index.find("4 Elm Walk").sure).toBe(true);
  expect(readGazetteer(join(folder, "odd")).places).toHaveLength(odd.length);
});
