import { randomUUID } from "node:crypto";
import { pino } from "pino";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { metersBetween, Random, ridesOf } from "#model";
import { osrmUrlSchema } from "../../platform/roads/osrm-url.js";
import { roadLine } from "../../platform/roads/road-line.js";
import { startOsrmStandIn, TOWN } from "../../platform/roads/testing/osrm-stand-in.js";
import { MAX_PLACES, roadTravel } from "./road-travel.js";

const KITCHEN = { lat: 45.46, lon: 9.19 };
const NORTH = { lat: 45.47, lon: 9.2 };
const SOUTH = { lat: 45.45, lon: 9.17 };
const ISLAND = { lat: 45.5, lon: 9.19 };
const OFF_MAP = { lat: 45.46, lon: 9.3 };
const STRAIGHT = { metersPerMinute: 300 };

let osrm;
let zoneId;
beforeEach(async () => {
  osrm = await startOsrmStandIn();
  zoneId = randomUUID();
});
afterEach(() => osrm.stop());

async function roadsTo(customers, { timeoutMs = 60_000, osrmUrl = osrm.url } = {}) {
  const state = {
    settings: { travel: STRAIGHT },
    merchants: [{ id: "m", at: KITCHEN }],
    riders: [],
    orders: customers.map((to) => ({ merchant: "m", to })),
  };
  const services = { log: pino({ enabled: false }) };
  const roads = await roadTravel(services, { id: zoneId, osrmUrl }, state, timeoutMs);
  return { ...roads, ride: ridesOf(roads.travel) };
}

function homes(count, seed) {
  const random = new Random(seed);
  const degrees = (low, high) => +random.between(low, high).toFixed(6);
  return Array.from({ length: count }, () => ({ lat: degrees(45.44, 45.48), lon: degrees(9.16, 9.22) }));
}

function expectTownTable({ points, minutes, meters }) {
  const wrong = points.flatMap((from, row) =>
    points.filter(
      (to, column) =>
        !(Math.abs(minutes[row][column] - TOWN.seconds(from, to) / 60) < 0.01) ||
        !(Math.abs(meters[row][column] - TOWN.meters(from, to)) < 1),
    ),
  );
  expect(wrong).toHaveLength(0);
}

describe("roadTravel", () => {
  it("takes times and distances from OSRM, each way apart", async () => {
    const { ride, fallback } = await roadsTo([NORTH]);
    expect(fallback).toBeUndefined();
    expect(ride(KITCHEN, NORTH).meters).toBeCloseTo(TOWN.meters(KITCHEN, NORTH), -1);
    expect(ride(KITCHEN, NORTH).minutes).toBeCloseTo(TOWN.seconds(KITCHEN, NORTH) / 60, 1);
    expect(ride(NORTH, KITCHEN).minutes).toBeCloseTo(ride(KITCHEN, NORTH).minutes / 2, 1);
  });

  it("builds a large table from requests within OSRM's limits, and then asks only about new places", async () => {
    const customers = homes(230, 1);
    const first = await roadsTo(customers);
    expect(first.travel.table.points).toHaveLength(231);
    expectTownTable(first.travel.table);

    osrm.requests.length = 0;
    expect((await roadsTo(customers)).travel).toEqual(first.travel);
    expect(osrm.requests).toEqual([]);

    const next = await roadsTo([...customers.slice(40), NORTH]);
    expect(next.travel.table.points).toHaveLength(192);
    expectTownTable(next.travel.table);
    for (const url of osrm.requests) expect(url).toMatch(/sources=0&|destinations=\d+&/);
  });

  it("marks the pairs that no road joins", async () => {
    const { ride, fallback } = await roadsTo([NORTH, ISLAND]);
    expect(fallback).toBeUndefined();
    expect(ride(KITCHEN, ISLAND).minutes).toBe(Infinity);
    expect(ride(KITCHEN, NORTH).minutes).toBeLessThan(Infinity);
  });

  it("rides straight to a place off the map, and says so", async () => {
    const { ride, travel, fallback } = await roadsTo([OFF_MAP, NORTH]);
    expect(fallback).toMatch(/more than 1 km from any road.*: 1\./);
    expect(ride(KITCHEN, OFF_MAP).meters).toBe(metersBetween(KITCHEN, OFF_MAP));
    expectTownTable(travel.table);
  });

  it("stops at its size limit, and says so", async () => {
    const { travel, fallback } = await roadsTo(homes(MAX_PLACES + 9, 2));
    expect(travel.table.points).toHaveLength(MAX_PLACES);
    expect(fallback).toContain("over the limit of 500: 10.");
  });

  const json = (status, reply) => (response) => response.writeHead(status).end(JSON.stringify(reply));
  const table = { code: "Ok", durations: [[0]], sources: [] };
  it.each([
    ["refuses", json(400, { code: "TooBig" }), "OSRM refused the request: TooBig."],
    ["is something else", (response) => response.writeHead(502).end("<h1>Bad gateway</h1>"), "HTTP 502"],
    ["redirects", (response) => response.writeHead(302, { location: "/elsewhere" }).end(), "HTTP 302"],
    ["gives no distances", json(200, table), 'no usable "distances"'],
    ["gives too few cells", json(200, { ...table, distances: [[0]] }), "wrong size"],
    ["hangs up", (response) => response.destroy(), "could not be reached"],
  ])("falls back on straight lines when the server %s, and recovers", async (_, instead, reason) => {
    osrm.instead = instead;
    const { travel, fallback } = await roadsTo([NORTH]);
    expect(travel).toEqual(STRAIGHT);
    expect(fallback).toContain(reason);
    osrm.instead = undefined;
    expectTownTable((await roadsTo([NORTH])).travel.table);
  });

  it("gives up on a server that does not answer", async () => {
    osrm.instead = () => "silence";
    expect(await roadsTo([NORTH], { timeoutMs: 30 })).toMatchObject({
      travel: STRAIGHT,
      fallback: "OSRM did not answer in time.",
    });
  });

  it("asks nobody for a zone without a server", async () => {
    expect(await roadsTo([NORTH], { osrmUrl: null })).toEqual({
      travel: STRAIGHT,
      ride: expect.any(Function),
    });
    expect(osrm.requests).toEqual([]);
  });
});

describe("roadLine", () => {
  it("follows the roads, asks once for each leg, and goes straight where there is no road", async () => {
    const stops = [SOUTH, KITCHEN, KITCHEN, ISLAND];
    const line = [SOUTH, { lat: SOUTH.lat, lon: KITCHEN.lon }, KITCHEN, ISLAND];
    expect(await roadLine(osrm.url, stops)).toEqual(line);
    expect(await roadLine(osrm.url, stops)).toEqual(line);
    expect(osrm.requests).toHaveLength(2);
  });

  it("goes straight when the server fails, and leaves it alone for a while", async () => {
    osrm.instead = (response) => response.writeHead(500).end();
    expect(await roadLine(osrm.url, [SOUTH, KITCHEN])).toEqual([SOUTH, KITCHEN]);
    expect(await roadLine(osrm.url, [KITCHEN, NORTH])).toEqual([KITCHEN, NORTH]);
    expect(osrm.requests).toHaveLength(1);
  });
});

it("accepts only a base address for an OSRM server", () => {
  const accepted = (url) => osrmUrlSchema.safeParse(url).success;
  expect(["http://osrm:5000", "https://maps.example/bike/"].map(accepted)).toEqual([true, true]);
  expect(
    ["osrm", "file:///maps", "http://u:p@osrm", "http://osrm/?x=", "http://osrm/#"].filter(accepted),
  ).toEqual([]);
});
