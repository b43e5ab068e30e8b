import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { house, indexOf, node, road, row, takenAs, way } from "./testing/sketch.js";

const folder = mkdtempSync(join(tmpdir(), "tiffin-places-"));
afterAll(() => rmSync(folder, { recursive: true }));

const index = indexOf(join(folder, "index"), [
  ...row("Elm Street", 0, ["17"]),
  house("Elm Street", "21", [60, 0], { "addr:city": "Ashby" }),
  house("Elm Street", "23", [90, 0], { "addr:city": "Ashby, KY" }),
  ...row("Ahornstraße", 300, ["4"]),
  ...row("Calle del Pozo", 600, ["4", "2"]),
  ...row("улица Маршала Ветрова", 900, ["8"], { "addr:city": "Заозёрск", "addr:postcode": "300012" }),
  ...row("вулиця Остапа Коваленка", 1200, ["8"]),
  ...row("вулиця Нова Садова", 1500, ["8"]),
  ...row("شارع الزيتون", 1800, ["15"]),
  ...row("Fern Way", 2100, ["8a", "8e"]),
  way(
    [
      [0, 2100],
      [200, 2100],
    ],
    { "addr:interpolation": "alphabetic" },
  ),
  house("Quay Road", "11", [0, 2400], { "addr:postcode": "K1A 1A1" }),
  house("Quay Road", "15", [40, 2400], { "addr:postcode": "K1A 1A1" }),
  house("Quay Road", "30", [200, 2380], { "addr:postcode": "K1A 1A2" }),
  node([500, 500], { place: "town", name: "Ashby" }),
  node([6_000, 0], { place: "town", name: "Brill an der Au" }),
  house("Lindenweg", "3", [6_100, 0]),
  way(
    [
      [1_000, 0],
      [3_000, 2_000],
    ],
    { boundary: "administrative", admin_level: "8", name: "Overbury" },
  ),
  node([-2_800, 0], { place: "hamlet", name: "Eastwick" }),
  ...row("白杨路", 2700, ["12"]),
  road("Alma Street", [0, 3000], [0, 3200]),
  ...row("Arcade, Elm Street", 3500, ["2"]),
  road("West 3rd Avenue", [0, 3200], [300, 3200]),
  node([900, 3000], { amenity: "pub", name: "Alma" }),
  node([0, 900], { place: "suburb", name: "Victoria Heights" }),
]);

test.each([
  ["Sunrise Yoga, 17 Elm Street", 0, 0],
  ["Northwind Logistics, 17 Elm Street", 0, 0],
  ["Jane Doe, 17 Elm Street, Ashby", 0, 0],
  ["Zenith Widgets, 17 Elm Street", 0, 0],
  ["17 Elm Street, ask for Maria Lopez", 0, 0],
  ["阳光花园白杨路12号", 0, 2700],
  ["17 Elm Street, next to the church", 0, 0],
  ["Dr. Patel, 17 Elm Street", 0, 0],
  ["Flat 2 Rose House 17 Elm Street", 0, 0],
  ["17 Elm Street, Joe's Diner", 0, 0],
  ["17 Elm Street (yellow house)", 0, 0],
  ["17 Elm Street - baby sleeping", 0, 0],
  ["bsmt 17 Elm Street", 0, 0],
  ["17 Elm Street, Ashby, KY, United States", 0, 0],
  ["21 Elm Street, Ashby KY", 60, 0],
  ["Nordlicht AG, Ahornstraße 4", 0, 300],
  ["Ahornstraße 4, Müller klingeln", 0, 300],
  ["Ahornstraße 4, EG", 0, 300],
  ["Ahornstraße 4, Ashby", 0, 300],
  ["Lindenweg 3, Brill", 6_100, 0],
  ["Calle del Pozo, nº 4, 2º izda.", 0, 600],
  ["Calle del Pozo 4, al lado del banco", 0, 600],
  ["Calle del Pozo 4, portal 2, bajo A", 0, 600],
  ["Озёрная обл., г. Заозёрск, ул. Ветрова, 8, домофон 12К3456", 0, 900],
  ["вул. О. Коваленка, 8", 0, 1200],
  ["شارع الزيتون، مبنى رقم ١٥، مصر", 0, 1800],
])("%s is that house", (text, east, north) => {
  expect(takenAs(index.find(text), [east, north])).toBe("EXACT");
});

test.each([
  "Maple Ridge, 17 Elm Street",
  "Alcalá de Henares, Calle del Pozo 4",
  "17 Elm Street, Brill",
  "Ahornstraße 4, Brill an der Au",
  "17 Elm Street, Victoria",
  "17 Elm Street, Potters Bar",
  "17 Elm Street, Gate City",
  "17 Elm Street, Jersey City",
  "17 Elm Street, Lebanon",
  "17 Elm Street, LA",
  "17 Elm Street, newcastle upon tyne",
  "17 Elm Street, Globex Ltd Leeds",
  "Ahornstraße 4, Neustadt bei Coburg",
  "Ahornstraße 4, 95028 Hof",
  "Ahornstraße 4, Baden AG",
  "17 Elm Street, Overbury",
  "Ahornstraße 4, Eastwick",
  "Cedar Rapids, 17 Elm Street",
  "Market Harborough, 17 Elm Street",
  "17 Elm Street, blue door Leeds",
  "17 Elm Street, stow on the wold",
  "Calle del Pozo 4, Puerta de Segura",
  "海宁工业园区白杨路12号",
  "Studio 17, Elm Street",
  "Ahornstraße, 4. Stock",
  "Calle del Pozo, 4º B",
  "Calle del Pozo, 3º 2ª",
  "с. Яр, ул. Маршала Ветрова 8",
  "Озёрная обл., ул. Маршала Ветрова 8",
  "вул. Садова, 8",
  "8g Fern Way",
])("%s needs a person", (text) => {
  expect(index.find(text).sure).toBe(false);
});

test.each(["Alma & 3rd", "on the corner of Alma St and W 3rd Ave"])("%s is that corner", (text) => {
  expect(takenAs(index.find(text), [0, 3200])).toBe("PLACE");
});

test("words that belong to a longer street's name are no business", () => {
  const { matches } = index.find("Arcade, Elm Street 17, Ashby");
  expect(matches.map(({ precision }) => precision)).not.toContain("EXACT");
});

test("letters are interpolated along an alphabetic line", () => {
  expect(takenAs(index.find("8b Fern Way"), [50, 2100])).toBe("INTERPOLATED");
});

test("an estimate does not take the postcode of the other side of the street", () => {
  expect(index.find("12 Quay Road, K1A 1A2").sure).toBe(true);
});
