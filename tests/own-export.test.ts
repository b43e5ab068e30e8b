import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, beforeEach, expect, test, vi } from "vitest";
import { ridesOf } from "#model";
import { addMap, MapFolder } from "#server";
import { simulate } from "#simulator";
import { loadHistory } from "../apps/cli/src/history.js";
import { riderSourceOf } from "../apps/cli/src/rider-source.js";
import { TOWN, writeTownMap } from "../packages/places/src/testing/town.js";
import { tiffin } from "./testing/tiffin.js";

const folder = mkdtempSync(join(tmpdir(), "tiffin-export-"));
const dataDir = join(folder, "data");
const flags = { dataDir, vehicle: "bicycle", timezone: "UTC" } as const;
const { house } = TOWN;

function file(name: string, text: string) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

// The first door is 200 m from the restaurant, across the river, and 3.9 km from it by the bridge.
const EXPORT = `Order No,Delivery Address,Pickup Name,Pickup Address,Order Placement Time,Total,Tip,Payment Method
1,"2 North Quay, Testford",Noodle Bar,2 South Quay,2026-05-23 13:04,$24.50,$3.00,Cash
2,7 Quarry Road,Noodle Bar,2 South Quay,2026-05-23 14:10,$18.00,$0.00,Card`;
const orders = file("orders.csv", EXPORT);

let said: string;
beforeEach(() => {
  said = "";
  vi.spyOn(console, "error").mockImplementation((line) => (said += `${line}\n`));
});
beforeAll(async () => {
  writeTownMap(join(folder, "town.osm.pbf"));
  await addMap(new MapFolder(dataDir), join(folder, "town.osm.pbf"), "town.osm.pbf", () => undefined);
});
afterAll(() => rmSync(folder, { recursive: true }));

test("a dry run places what the map is sure of, and names the rest", async () => {
  const unclear = file(
    "unclear.csv",
    `${EXPORT}\n3,5 4th Avenue,Noodle Bar,2 South Quay,2026-05-23 14:20,$9,,Card`,
  );
  const { stdout, stderr, status } = await tiffin("import", unclear, "--dry-run", "--data-dir", dataDir);
  expect(
    stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line)),
  ).toMatchObject([
    { from: house("South Quay", 2), to: house("North Quay", 2), cashToCollect: 24.5, tip: 3 },
    { to: house("Quarry Road", 7) },
  ]);
  expect(stderr).toMatch(
    /1 of 3 rows could not be placed.*\nRow 4 rejected: .*"5 4th Avenue" has no sure match/,
  );
  expect(status).toBe(1);
});

test("with no map, the error says how to add one", async () => {
  const remedy = "tiffin map add FILE.osm.pbf --data-dir";
  await expect(loadHistory(orders, { vehicle: "car" })).rejects.toThrow(remedy);
  await expect(loadHistory(orders, { ...flags, dataDir: folder })).rejects.toThrow(remedy);
});

test("a day with no riders has road times, which a copy for a thread keeps", async () => {
  const day = structuredClone((await loadHistory(orders, flags)).day);
  expect(day.riders).toEqual([]);
  expect(ridesOf(day.travel)(day.merchants[0].at, day.orders[0].to).meters).toBeCloseTo(3900, -2);
});

test("each rider goes by their own vehicle's roads, from where they start", async () => {
  // Mill Street is one-way, so a car goes round the block. On foot it is 200 m each to the pickup, the door and back.
  const start = house("Mill Street", 5);
  const oneOrder = file(
    "one.csv",
    "id,address,pickup_address,time\n1,1 Mill Street,3 Mill Street,2026-05-23 13:04",
  );
  const riders = file(
    "riders.csv",
    `name,vehicle,lat,lon\nA,car,${start.lat},${start.lon}\nB,walking,${start.lat},${start.lon}`,
  );
  const { day } = await loadHistory(oneOrder, flags, riderSourceOf(riders, flags));
  const kmOf = async (rider) => (await simulate({ ...day, riders: [rider] })).summary.totalKm;
  expect(await kmOf(day.riders[1])).toBeCloseTo(0.6, 1);
  expect(await kmOf(day.riders[0])).toBeGreaterThan(1.2);
});

test("a map with no roads gives addresses, and straight lines with a note", async () => {
  const copy = join(folder, "copy");
  cpSync(dataDir, copy, { recursive: true });
  const facts = join(copy, "map/map.json");
  writeFileSync(facts, JSON.stringify({ ...JSON.parse(readFileSync(facts, "utf8")), hasRoads: false }));
  const { day, remarks } = await loadHistory(orders, { ...flags, dataDir: copy });
  expect([day.orders[0].to, day.travel.roads]).toEqual([house("North Quay", 2), undefined]);
  expect(remarks.at(-1)).toMatch(/straight lines.*Add it again for roads/);
  expect(said).toContain(remarks.at(-1));
});
