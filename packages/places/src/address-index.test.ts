import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { metersBetween } from "#model";
import { readFeatures } from "#osm";
import { AddressIndex, GazetteerWriter, readCoordinates } from "./index.js";
import { TOWN, townMap } from "./testing/town.js";

const folder = mkdtempSync(join(tmpdir(), "tiffin-places-"));
afterAll(() => rmSync(folder, { recursive: true }));

let index;
beforeAll(async () => {
  writeFileSync(join(folder, "town.osm.pbf"), townMap());
  const file = join(folder, "an odd name? #1 100%.db");
  const writer = new GazetteerWriter(file);
  await readFeatures(join(folder, "town.osm.pbf"), (feature) => writer.addFeature(feature));
  writer.finish();
  index = AddressIndex.open(file);
});

test.each([
  ["7 Quarry Road", "Quarry Road", 7],
  ["QUARRY RD. 7, 20101 Testford", "Quarry Road", 7],
  ["Flat 3, 7 Qaurry Rd", "Quarry Road", 7],
  ["3-7 Quarry Road", "Quarry Road", 7],
  ["7 Quarry Road #3", "Quarry Road", 7],
  ["Muehlenstr. 12/4", "Mühlenstraße", 12],
  ["muhlen strasse 12 B 4", "Mühlenstraße", 12],
  ["9 W 4th Ave", "West 4th Avenue", 9],
  ["9 Fourth Avenue E", "East 4th Avenue", 9],
  ["5, r. de l'eglise, Italy", "Rue de l'Église", 5],
])("%s is sure", (text, street, number) => {
  expect(index.find(text)).toMatchObject({
    sure: true,
    matches: { 0: { at: TOWN.house(street, number), precision: "EXACT" } },
  });
});

test.each([
  "99 Quarry Road",
  "Quarry Road 99, flat 7",
  "Quarry Road 99 A 7",
  "7b Quarry Road",
  "15 Hill Street",
  "9 W 5th Ave",
  "Orchard Lane 11 C",
])("%s is not on the map, and nothing is taken for it", (text) => {
  const { sure, matches } = index.find(text);
  expect([sure, matches.some(({ precision }) => precision === "EXACT")]).toEqual([false, false]);
});

test.each([
  "9 4th Avenue",
  "7 Quarry Road, Othertown",
  "7 Quarry Road 20102",
  "7 Quar",
  "5 Bill Street",
  "Quarry Road",
])("%s has candidates, and needs a person", (text) => {
  const { sure, matches } = index.find(text);
  expect([sure, matches.length > 0]).toEqual([false, true]);
});

test("a named place is found, and a building at its middle", () => {
  expect(index.find("noodle bar")).toMatchObject({
    sure: true,
    matches: { 0: { at: TOWN.restaurant, precision: "PLACE" } },
  });
  expect(metersBetween(index.find("Corn Hall, 11a Orchard Ln").matches[0].at, TOWN.at(40, 740))).toBeLessThan(
    1,
  );
  expect(index.find(" ,# ")).toEqual({ sure: false, matches: [] });
});

test.each([
  "45.0052, 9.0031",
  `45°00'18.7"N 9°00'11.2"E`,
  "geo:45.0052,9.0031;u=10",
  "geo:0,0?q=45.0052,9.0031(Home)",
  "here https://www.google.com/maps/place/Home/@45.1,9.1,12z/data=!4m6!3m5!8m2!3d45.0052!4d9.0031",
  "https://www.google.com/maps/@45.0052,9.0031,18z",
  "https://www.google.com/maps/search/?api=1&query=45.0052%2C9.0031",
  "https://maps.apple.com/?q=Home&ll=45.0052,9.0031",
  "https://www.openstreetmap.org/?mlat=45.0052&mlon=9.0031#map=12/45.1/9.1",
  "https://www.openstreetmap.org/#map=19/45.0052/9.0031",
  "8FQF2243+36",
  "2243+36 Testford",
])("%s is read as a point", (text) => {
  const { sure, matches } = readCoordinates(text, TOWN.at(0, 0));
  expect([sure, metersBetween(matches[0].at, { lat: 45.0052, lon: 9.0031 }) < 15]).toEqual([true, true]);
});

test("a link that names no door is not sure, one with an address gives its text, and an address is no point", () => {
  const read = (text) => readCoordinates(text, TOWN.at(0, 0));
  expect(read("https://maps.app.goo.gl/abc123")).toEqual({ sure: false, matches: [] });
  expect(read("https://www.google.com/maps/@45.0052,9.0031,12z").sure).toBe(false);
  expect(read("https://www.google.com/maps/@45.0052,9.0031,9000m/data=!3m1!1e3").sure).toBe(false);
  expect(read("https://www.google.com/maps/dir/Home/7+Quarry+Road/@45.1,9.1,17z")).toBe("7 Quarry Road");
  expect(read("https://maps.apple.com/?address=7%20Quarry%20Road")).toBe("7 Quarry Road");
  expect(["12 W 4", "7, 20101", "95.5, 9.1"].map(read)).toEqual([undefined, undefined, undefined]);
});
