import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { byId, metersBetween, Random, ridesOf } from "#model";
import { initialSettings } from "../../domain/zones/settings.js";
import { baseUrlSchema } from "../../platform/http/base-url.js";
import { createLog } from "../../platform/log.js";
import { OsrmEngine } from "../../platform/roads/osrm.js";
import { startOsrmStandIn, TOWN } from "../../platform/roads/testing/osrm-stand-in.js";
import { Roads } from "./roads.js";

const KITCHEN = { lat: 45.46, lon: 9.19 };
const NORTH = { lat: 45.47, lon: 9.2 };
const SOUTH = { lat: 45.45, lon: 9.17 };
const ISLAND = { lat: 45.5, lon: 9.19 };
const OFF_MAP = { lat: 45.46, lon: 9.3 };
const AREA = [
  { lat: 45.43, lon: 9.15 },
  { lat: 45.51, lon: 9.15 },
  { lat: 45.51, lon: 9.31 },
];
const SETTINGS = { ...initialSettings(), detourFactor: 1 };
const STRAIGHT = { metersPerMinute: 300, detourFactor: 1 };

let osrm;
let roads;
beforeEach(async () => {
  osrm = await startOsrmStandIn();
  roads = new Roads({ log: createLog("silent"), maps: { current: async () => undefined } });
});
afterEach(() => osrm.stop());

const zoneOn = (osrmUrl) => ({ id: "z", osrmUrl, area: AREA, settings: SETTINGS });

async function roadsTo(customers, osrmUrl = osrm.url) {
  const orders = customers.map((to, id) => ({ id, merchantId: "m", state: "OPEN", live: true, ...to }));
  const rows = {
    zone: zoneOn(osrmUrl),
    merchants: byId([{ id: "m", ...KITCHEN }]),
    riders: new Map(),
    orders: byId(orders),
  };
  const result = await roads.travel(rows, new Date());
  return { ...result, ride: ridesOf(result.travel) };
}

function homes(count, seed) {
  const random = new Random(seed);
  const degrees = (low, high) => +random.between(low, high).toFixed(6);
  return Array.from({ length: count }, () => ({ lat: degrees(45.44, 45.48), lon: degrees(9.16, 9.22) }));
}

describe("a stage's travel", () => {
  it("takes times and distances from OSRM, each way apart", async () => {
    const { ride, fallback } = await roadsTo([NORTH]);
    expect(fallback).toBeUndefined();
    expect(ride(KITCHEN, NORTH).meters).toBeCloseTo(TOWN.meters(KITCHEN, NORTH), -1);
    expect(ride(KITCHEN, NORTH).minutes).toBeCloseTo(TOWN.seconds(KITCHEN, NORTH) / 60, 1);
    expect(ride(NORTH, KITCHEN).minutes).toBeCloseTo(ride(KITCHEN, NORTH).minutes / 2, 1);
  });

  it("for 600 places measures each direct ride, estimates the rest, and then asks only about what is new", async () => {
    const customers = homes(600, 1);
    const { ride, travel, fallback } = await roadsTo(customers);
    expect(fallback).toBeUndefined();
    expect(
      customers.filter((to) => Math.abs(ride(KITCHEN, to).minutes - TOWN.seconds(KITCHEN, to) / 60) > 0.01),
    ).toEqual([]);
    expect(travel.roads.profiles.ebike.legs.length).toBeLessThan(4 * customers.length);
    const errorOf = (rideBetween) =>
      customers
        .slice(1)
        .reduce(
          (sum, to, index) =>
            sum +
            Math.abs(rideBetween(customers[index], to).minutes - TOWN.seconds(customers[index], to) / 60),
          0,
        );
    expect(errorOf(ride)).toBeLessThan(errorOf(ridesOf(STRAIGHT)));

    osrm.requests.length = 0;
    expect((await roadsTo(customers)).travel).toEqual(travel);
    expect(osrm.requests).toEqual([]);
    await roadsTo([...customers, NORTH]);
    expect(osrm.requests.length).toBeLessThan(10);
  });

  it("has no ride where no road joins two places", async () => {
    const { ride, fallback } = await roadsTo([NORTH, ISLAND]);
    expect(fallback).toBeUndefined();
    expect(ride(KITCHEN, ISLAND).minutes).toBe(Infinity);
    expect(ride(KITCHEN, NORTH).minutes).toBeLessThan(Infinity);
  });

  it("rides straight to a place off the map, and says so", async () => {
    const { ride, fallback } = await roadsTo([OFF_MAP, NORTH]);
    expect(fallback).toMatch(/more than 1 km from any road.*: 1\./);
    expect(ride(KITCHEN, OFF_MAP).meters).toBeCloseTo(metersBetween(KITCHEN, OFF_MAP), -1);
  });

  const json = (status, reply) => (response) => response.writeHead(status).end(JSON.stringify(reply));
  const table = { code: "Ok", durations: [[0]], sources: [], destinations: [] };
  it.each([
    ["refuses", json(400, { code: "TooBig" }), "OSRM refused the request: TooBig."],
    ["is something else", (response) => response.writeHead(502).end("<h1>Bad gateway</h1>"), "HTTP 502"],
    ["redirects", (response) => response.writeHead(302, { location: "/elsewhere" }).end(), "HTTP 302"],
    ["gives no distances", json(200, table), 'no usable "distances"'],
    ["gives too few cells", json(200, { ...table, distances: [[0]] }), "wrong size"],
    ["hangs up", (response) => response.destroy(), "could not be reached"],
  ])("falls back on straight lines when the server %s, and recovers", async (_, instead, reason) => {
    osrm.instead = instead;
    expect(await roadsTo([NORTH])).toMatchObject({
      travel: STRAIGHT,
      fallback: expect.stringContaining(reason),
    });
    osrm.instead = undefined;
    expect((await roadsTo([NORTH])).travel.table.points).toHaveLength(2);
  });

  it("tries once more when the server closes a connection", async () => {
    osrm.instead = (response) => (osrm.requests.length === 1 ? response.destroy() : undefined);
    expect((await roadsTo([NORTH])).fallback).toBeUndefined();
    expect(osrm.requests).toHaveLength(2);
  });

  it("gives up on a server that does not answer", async () => {
    osrm.instead = () => "silence";
    await expect(new OsrmEngine(osrm.url, 30).block("car", [KITCHEN], [NORTH])).rejects.toThrow(
      "did not answer in time",
    );
  });

  it("asks nobody for a zone without a server or a map", async () => {
    expect((await roadsTo([NORTH], null)).travel).toEqual(STRAIGHT);
    expect(osrm.requests).toEqual([]);
  });
});

describe("a route's line", () => {
  const line = (points) => roads.line(zoneOn(osrm.url), "car", points);

  it("follows the roads, asks once for each leg, and goes straight where there is no road", async () => {
    const stops = [SOUTH, KITCHEN, KITCHEN, ISLAND];
    const expected = [SOUTH, { lat: SOUTH.lat, lon: KITCHEN.lon }, KITCHEN, ISLAND];
    expect([await line(stops), await line(stops)]).toEqual([expected, expected]);
    expect(osrm.requests).toHaveLength(2);
  });

  it("goes straight when the server fails, and leaves it alone for a while", async () => {
    osrm.instead = (response) => response.writeHead(500).end();
    expect(await line([SOUTH, KITCHEN])).toEqual([SOUTH, KITCHEN]);
    expect(await line([KITCHEN, NORTH])).toEqual([KITCHEN, NORTH]);
    expect(osrm.requests).toHaveLength(1);
  });
});

it("accepts only a base address for a server", () => {
  const accepted = (url) => baseUrlSchema.safeParse(url).success;
  expect(["http://osrm:5000", "https://maps.example/bike/"].map(accepted)).toEqual([true, true]);
  expect(
    ["osrm", "file:///maps", "http://u:p@osrm", "http://osrm/?x=", "http://osrm/#"].filter(accepted),
  ).toEqual([]);
});
