import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { house, indexOf, node, road, row, takenAs, way } from "./testing/sketch.js";

const folder = mkdtempSync(join(tmpdir(), "tiffin-places-"));
afterAll(() => rmSync(folder, { recursive: true }));

const numbered = (number, point, relation?) => node(point, { "addr:housenumber": number }, relation);
const named = { id: 7, tags: { name: "Rue du Four" }, role: "house" };
const unnamed = { id: 8, tags: {}, role: "house" };
const CALLES = {
  "Calle 30": 9000,
  "Calle 31": 9100,
  "Calle 31A Bis": 9200,
  "Calle 32": 9300,
  "Calle 30 Sur": 8000,
  "Calle 31 Sur": 7900,
};
const CARRERAS = { "Carrera 5": 300, "Carrera 6": 200, "Carrera 6B": 100, "Carrera 7": 0 };
const norths = Object.values(CALLES).sort((a, b) => a - b);

const index = indexOf(join(folder, "index"), [
  ...row("Range Road", 0, ["14-18", "3-120", "31-32"]),
  road("Bent Lane", [0, 500], [150, 500], [150, 650]),
  house("Bent Lane", "2", [30, 490]),
  house("Bent Lane", "22", [160, 620]),
  road("Long Road", [0, 1000], [3000, 1000]),
  ...[
    ["2", 0],
    ["10", 80],
    ["200", 1100],
    ["12a", 100],
  ].map(([number, east]) => house("Long Road", number, [east, 1010])),
  road("Uneven Street", [0, 1300], [900, 1300]),
  ...[
    ["9", 100],
    ["13", 160],
    ["8", 600],
  ].map(([number, east]) => house("Uneven Street", number, [east, 1300])),
  ...[
    ["22-10", 0],
    ["22-16", 20],
    ["22-61", 110],
    ["22-76", 140],
  ].map(([number, east]) => house("90th Avenue", number, [east, 1600])),

  house("Line Street", "1", [0, 2000]),
  numbered("41", [600, 2200]),
  way(
    [
      [600, 2200],
      [600, 2000],
      [0, 2000],
    ],
    { "addr:interpolation": "odd" },
  ),
  house("Line Street", "100", [2000, 2000]),
  house("Line Street", "140", [4000, 2000]),
  way(
    [
      [2000, 2000],
      [4000, 2000],
    ],
    { "addr:interpolation": "4" },
  ),

  numbered("3", [0, 3000], named),
  numbered("5", [0, 3300], unnamed),
  way(
    [
      [0, 3400],
      [300, 3400],
    ],
    { highway: "residential", name: "Rue Basse" },
    { ...unnamed, role: "street" },
  ),
  road("Near Street", [0, 4000], [400, 4000]),
  road("Side Street", [400, 4000], [400, 4400]),
  numbered("8", [100, 4015]),
  numbered("60", [385, 4015]),
  numbered("90", [100, 4200]),

  road("Wide Avenue", [0, 5000], [200, 5000], [600, 5000]),
  road("Wide Avenue", [0, 5020], [200, 5020], [600, 5020]),
  road("Cross Street", [200, 4800], [200, 5000], [200, 5020], [200, 5200]),
  road("Loop Crescent", [0, 5020], [300, 5400], [600, 5020]),
  road("High Bridge", [400, 4900], [400, 5100]),
  road("梧桐路", [0, 6000], [100, 6000]),
  road("石桥街", [100, 6000], [100, 6100]),

  ...Object.entries(CALLES).map(([name, north]) =>
    road(name, ...[-100, 0, 100, 200, 300].map((east) => [east, north])),
  ),
  ...Object.entries(CARRERAS).map(([name, east]) => road(name, ...norths.map((north) => [east, north]))),
  house("Calle 32", "6-8", [190, 9312]),
  house("Calle 32", "# 5-20", [250, 9312]),
]);

test.each([
  ["16 Range Road", "EXACT", 0, 0],
  ["Range Road 18", "EXACT", 0, 0],
  ["32 Range Road", "EXACT", 400, 0],
  ["6 Long Road", "INTERPOLATED", 40, 1010],
  ["Flat 3, 6 Long Rd", "INTERPOLATED", 40, 1010],
  ["12 Bent Lane", "INTERPOLATED", 155, 495],
  ["11 Uneven Street", "INTERPOLATED", 130, 1300],
  ["22-46 90th Ave", "INTERPOLATED", 80, 1600],
  ["31 Line Street", "INTERPOLATED", 600, 2000],
  ["41 Line Street", "EXACT", 600, 2200],
  ["120 Line Street", "INTERPOLATED", 3000, 2000],
  ["3 rue du Four", "EXACT", 0, 3000],
  ["5 rue Basse", "EXACT", 0, 3300],
  ["8 Near Street", "EXACT", 100, 4015],
  ["Wide Ave & Cross St", "PLACE", 200, 5010],
  ["Cross/Wide", "PLACE", 200, 5010],
  ["corner of Cross Street and Wide Avenue, by the blue door", "PLACE", 200, 5010],
  ["Wide Avenue Ecke Cross Street", "PLACE", 200, 5010],
  ["梧桐路与石桥街交叉口", "PLACE", 100, 6000],
  ["Carrera 6 con Calle 31", "PLACE", 200, 9100],
  ["Calle 31 x Carrera 6", "PLACE", 200, 9100],
  ["Calle 31 con 6", "PLACE", 200, 9100],
  ["Calle 32 # 5-20", "EXACT", 250, 9312],
  ["Calle 32 # 6-8", "EXACT", 190, 9312],
  ["Calle 32 # 7-20", "INTERPOLATED", -20, 9300],
  ["Calle 30 # 5-40", "INTERPOLATED", 260, 9000],
  ["cl30#6b-70 torre 2 apto 401", "INTERPOLATED", 30, 9000],
  ["Av. Calle 30 No 7 - 50", "INTERPOLATED", -50, 9000],
  ["Cll 31 A bis N° 6-30", "INTERPOLATED", 170, 9200],
  ["Kr 6 31A Bis 30", "INTERPOLATED", 200, 9230],
  ["Carrera 6 # 30-40 Sur", "INTERPOLATED", 200, 7960],
  ["Calle 30 # 5-40 sur, Barrio El Roble", "INTERPOLATED", 260, 8000],
])("%s is %s", (text, precision, east, north) => {
  expect(takenAs(index.find(text), [east, north])).toBe(precision);
});

test.each([
  ["on the other side from a range", "15 Range Road"],
  ["between a flat and its house", "60 Range Road"],
  ["between neighbours that are far apart", "100 Long Road"],
  ["beyond the last house", "24 Bent Lane"],
  ["mapped only with a letter", "12 Long Road"],
  ["on a side that is out of step with the other", "12 Uneven Street"],
  ["half of a number", "24 90th Avenue"],
  ["on the other side from an interpolation line", "20 Line Street"],
  ["off the step of an interpolation line", "122 Line Street"],
  ["as near to one street as to another", "60 Near Street"],
  ["far from any street", "90 Near Street"],
  ["where streets meet twice", "Wide Avenue & Loop Crescent"],
  ["where streets cross and do not meet", "Wide Avenue & High Bridge"],
  ["at a corner in another town", "Wide Avenue & Cross Street, Othertown"],
  ["a missing house near a corner", "700 Wide Avenue & Cross Street"],
  ["from a corner that is not mapped", "Calle 30 # 9-40"],
  ["on a street that is not mapped", "Calle 31A # 6-30"],
  ["in another quadrant", "Calle 32 Sur # 6-30"],
  ["far beyond the next corner", "Calle 30 # 5-400"],
])("an address that is %s needs a person", (_why, text) => {
  expect(index.find(text).sure).toBe(false);
});

test.each(["6 Long Road", "Calle 30 # 5-40", "Cross/Wide", "16 Range Road", "22-46 90th Ave"])(
  "the label for %s finds the same place",
  (text) => {
    const [match] = index.find(text).matches;
    expect(index.find(match.label)).toMatchObject({ sure: true, matches: { 0: { at: match.at } } });
  },
);
