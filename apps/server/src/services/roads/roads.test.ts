import { afterEach, beforeEach, expect, test } from "vitest";
import { readProblemFile } from "#importer";
import { metersBetween } from "#model";
import { solve } from "#solvers";
import { startOsrmStandIn, TOWN } from "../../platform/roads/testing/osrm-stand-in.js";
import { useServer } from "../../testing/index.js";

const AREA = [
  { lat: 45.4, lon: 9.1 },
  { lat: 45.4, lon: 9.3 },
  { lat: 45.55, lon: 9.3 },
  { lat: 45.55, lon: 9.1 },
];
const START = { lat: 45.45, lon: 9.18 };
const KITCHEN = { lat: 45.46, lon: 9.19 };
const DOOR = { lat: 45.45, lon: 9.21 };

const t = useServer();
let osrm;
beforeEach(async () => void (osrm = await startOsrmStandIn()));
afterEach(() => osrm.stop());

async function create(type, input) {
  const name = type === "Order" ? "placeOrder" : `create${type}`;
  const inputType = type === "Order" ? "PlaceOrderInput" : `Create${type}Input`;
  const data = await t.admin.ask(`mutation ($input: ${inputType}!) { ${name}(input: $input) { id } }`, {
    input,
  });
  return data[name].id;
}

/** A zone on the stand-in's roads, with one rider. A stage runs only when asked for. */
async function openZone() {
  const settings = {
    mainVehicle: "CAR",
    stageOnEvents: false,
    periodMinutes: 60,
    justInTime: false,
    moveIdleRiders: false,
    detourFactor: 1,
  };
  const zoneId = await create("Zone", {
    name: "Town",
    timeZone: "UTC",
    area: AREA,
    osrmUrl: osrm.url,
    settings,
  });
  const merchantId = await create("Merchant", { zoneId, name: "Soup Pot", at: KITCHEN });
  const riderId = await create("Rider", { zoneId, name: "Rider 1", vehicle: "CAR", capacity: 4 });
  await t.admin.ask(
    `mutation ($riderId: ID!, $position: PointInput) { setOnDuty(riderId: $riderId, onDuty: true, position: $position) { id } }`,
    { riderId, position: START },
  );
  return {
    riderId,
    place: (to) => create("Order", { merchantId, to }),
    async runStage() {
      await t.admin.ask(`mutation ($zoneId: ID!) { reoptimize(zoneId: $zoneId) { id } }`, { zoneId });
      await t.settled();
      const { zone, rider } = await t.admin.ask(
        `query ($zoneId: ID!, $riderId: ID!) {
          zone(id: $zoneId) { lastStage { id roadFallback km problemFile } }
          rider(id: $riderId) { routeLine { lat lon } route { orderId km leaveAt arriveAt } }
        }`,
        { zoneId, riderId },
      );
      return { stage: zone.lastStage, rider };
    },
  };
}

function expectRide({ km, leaveAt, arriveAt }, from, to) {
  expect(km).toBeCloseTo(TOWN.meters(from, to) / 1000, 2);
  expect((Date.parse(arriveAt) - Date.parse(leaveAt)) / 1000).toBeCloseTo(TOWN.seconds(from, to), 0);
}

test("a route has the roads' distances, one-way times and line, and keeps them between stages", async () => {
  const zone = await openZone();
  const orderId = await zone.place(DOOR);
  const { stage, rider } = await zone.runStage();
  expect(stage.roadFallback).toBeNull();
  expectRide(rider.route[0], START, KITCHEN);
  expectRide(rider.route[1], KITCHEN, DOOR);
  expect(rider.routeLine).toEqual([
    START,
    { ...START, lon: KITCHEN.lon },
    KITCHEN,
    { ...KITCHEN, lon: DOOR.lon },
    DOOR,
  ]);

  const { delayOrder } = await t.admin.ask(
    `mutation ($orderId: ID!) { delayOrder(orderId: $orderId, minutes: 30) { rider { route { km leaveAt arriveAt } } } }`,
    { orderId },
  );
  expect(delayOrder.rider.route[1].leaveAt > rider.route[1].leaveAt).toBe(true);
  expectRide(delayOrder.rider.route[1], KITCHEN, DOOR);
});

test("an order that no road reaches is unassigned for that reason, and the others are planned", async () => {
  const zone = await openZone();
  const id = await zone.place({ lat: TOWN.islandLat + 0.01, lon: 9.2 });
  const reachable = await zone.place(DOOR);
  const { rider } = await zone.runStage();
  expect(rider.route.map((stop) => stop.orderId)).toEqual([reachable, reachable]);
  const { order } = await t.admin.ask(`query ($id: ID!) { order(id: $id) { unassignedReason } }`, { id });
  expect(order.unassignedReason).toBe("UNREACHABLE");
});

test("when OSRM fails the stage uses straight lines and says so, and the next uses roads again", async () => {
  const zone = await openZone();
  osrm.instead = (response) => response.writeHead(502).end("Bad gateway");
  await zone.place(DOOR);
  const { stage, rider } = await zone.runStage();
  expect(stage.roadFallback).toContain("HTTP 502");
  expect(rider.route[1].km).toBeCloseTo(metersBetween(KITCHEN, DOOR) / 1000, 2);

  osrm.instead = undefined;
  const recovered = await zone.runStage();
  expect(recovered.stage.roadFallback).toBeNull();
  expectRide(recovered.rider.route[1], KITCHEN, DOOR);
});

test("a stage is replayed from its record, without OSRM", async () => {
  const zone = await openZone();
  for (const lon of [9.21, 9.17, 9.2]) await zone.place({ lat: 45.44 + (lon - 9.17), lon });
  const { stage, rider } = await zone.runStage();
  const asked = osrm.requests.length;

  const { whatIf } = await t.admin.ask(
    `query ($id: ID!) { whatIf(stageId: $id, input: {}) { recorded { km } alternative { km } changes { __typename } } }`,
    { id: stage.id },
  );
  expect(whatIf).toMatchObject({ alternative: whatIf.recorded, changes: [] });
  expect(whatIf.alternative.km).toBeCloseTo(
    rider.route.reduce((km, stop) => km + stop.km, 0),
    2,
  );

  const file = readProblemFile(Buffer.from(stage.problemFile));
  const { plan } = await solve({ ...file.solve, problem: file.problem });
  expect(file.problem.travel.table.points).toHaveLength(5);
  expect(plan.routes[0].stops.map((stop) => stop.order)).toEqual(rider.route.map((stop) => stop.orderId));
  expect(osrm.requests).toHaveLength(asked);
});
