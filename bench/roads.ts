// What roads add to a stage, and what straight lines cost: npm run bench:roads -- FILE.osm.pbf
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import {
  byId,
  DEFAULT_SPEEDS,
  evaluatePlan,
  metersBetween,
  Random,
  type GeoPoint,
  type Plan,
  type Problem,
  type Vehicle,
} from "#model";
import { readGazetteer } from "#places";
import { addMap, ManualClock, MapFolder, startServer } from "#server";
import { solve } from "#solvers";
import { ADMIN_KEY_HOLDER } from "../apps/server/src/domain/accounts.js";
import type { MerchantRow } from "../apps/server/src/domain/rows.js";
import { mapFiles } from "../apps/server/src/platform/maps/map-files.js";
import { pointOf } from "../apps/server/src/platform/point.js";
import type { RoadEngine } from "../apps/server/src/platform/roads/engine.js";
import { LegCache } from "../apps/server/src/platform/roads/leg-cache.js";
import { ValhallaEngine } from "../apps/server/src/platform/roads/valhalla/engine.js";
import type { Services } from "../apps/server/src/services/context.js";
import { createMerchant } from "../apps/server/src/services/merchants/merchants.js";
import { placeOrder } from "../apps/server/src/services/orders/place-order.js";
import { setOnDuty } from "../apps/server/src/services/riders/duty.js";
import { reportPosition } from "../apps/server/src/services/riders/position.js";
import { createRider } from "../apps/server/src/services/riders/riders.js";
import { buildNetwork } from "../apps/server/src/services/roads/network.js";
import { createZone, reoptimize, setDispatchPaused, updateZone } from "../apps/server/src/services/zones.js";
import { decompressRecord } from "../apps/server/src/store/stages/record-codec.js";
import { readZone } from "../apps/server/src/store/zones/read-zone.js";

const SIZES = [
  { orders: 200, riders: 80, merchants: 60 },
  { orders: 1000, riders: 400, merchants: 150 },
];
const VEHICLES: Vehicle[] = ["ebike", "ebike", "ebike", "car"];
const NEW_ORDERS = 10;
const WARM_STAGES = 5;
const FURTHEST_METERS = 3_000;

const [file] = process.argv.slice(2);
if (!file) throw new Error("Name an extract: npm run bench:roads -- FILE.osm.pbf");
const dataDir = await mkdtemp(join(tmpdir(), "tiffin-roads-"));
const maps = new MapFolder(dataDir);
const { bounds } = await addMap(maps, file, basename(file), () => undefined);
const { addresses, streets, places } = readGazetteer(await maps.addressIndexOf((await maps.current())!));
const doors = [...addresses, ...streets].map(pointOf);

for (const size of SIZES) {
  const [byRoad, straight] = [await run(size, true), await run(size, false)];
  const added = (index: number) => (byRoad.seconds[index]! - straight.seconds[index]!).toFixed(2);
  const warm = byRoad.seconds.slice(1).map((_, index) => added(index + 1));
  console.log(
    `${size.orders} orders, ${size.riders} riders: roads add ${added(0)} s cold, and ${warm.join(", ")} s warm`,
  );
  console.log(
    `  whole stages on straight lines: ${straight.seconds.map((seconds) => seconds.toFixed(2)).join(", ")} s`,
  );
  console.log(`  ${byRoad.comparison}`);
}
await rm(dataDir, { recursive: true });

/** Times whole stages on a new server. Orders are placed with no roads, so that a stage finds nothing measured for it. */
async function run(size: (typeof SIZES)[number], useMapRoads: boolean) {
  const clock = new ManualClock();
  const server = await startServer({
    config: { dataDir, port: 0, backupKeep: 0, logLevel: "warn" },
    env: {},
    clock,
  });
  const { services } = server;
  const context = { ...services, actor: ADMIN_KEY_HOLDER, caller: { address: "", origin: "" } };
  const random = new Random(1);
  const { south, west, north, east } = bounds;
  const area = [
    [south - 0.01, west - 0.01],
    [south - 0.01, east + 0.01],
    [north + 0.01, east + 0.01],
    [north + 0.01, west - 0.01],
  ].map(([lat, lon]) => ({ lat: lat!, lon: lon! }));
  const settings = { useMapRoads: false, stageOnEvents: false, periodMinutes: 120, staleMinutes: 0 };
  const { id: zoneId } = await createZone(context, { name: "Roads", timeZone: "UTC", area, settings });
  const doorNear = (at: GeoPoint, meters: number) =>
    random.pick(doors.filter((door) => metersBetween(door, at) < meters)) ?? at;

  const merchants: MerchantRow[] = [];
  for (const place of random.shuffle(places.filter(({ servesFood }) => servesFood)).slice(0, size.merchants))
    merchants.push(await createMerchant(context, { zoneId, name: place.name, at: pointOf(place) }));
  for (let rider = 0; rider < size.riders; rider++) {
    const at = doorNear(random.pick(merchants), FURTHEST_METERS);
    const { id } = await createRider(context, {
      zoneId,
      name: `Rider ${rider}`,
      at,
      vehicle: VEHICLES[rider % VEHICLES.length],
    });
    await setOnDuty(context, { riderId: id, onDuty: true });
  }

  async function stageAfter(orders: number): Promise<number> {
    await updateZone(context, zoneId, { settings: { useMapRoads: false } });
    for (let order = 0; order < orders; order++) {
      const merchant = random.pick(merchants);
      await placeOrder(context, { merchantId: merchant.id, to: doorNear(merchant, FURTHEST_METERS) });
    }
    await updateZone(context, zoneId, { settings: { useMapRoads } });
    await server.settled();
    const started = performance.now();
    await reoptimize(context, zoneId);
    await server.settled();
    return (performance.now() - started) / 1000;
  }

  const seconds = [await stageAfter(size.orders)];
  for (let stage = 0; stage < WARM_STAGES; stage++) {
    clock.advance(1);
    const rows = await readZone(services, zoneId, "live");
    // Every rider moves, by up to 300 m.
    const moves = [...rows.riders.values()].map((rider) => ({
      riderId: rider.id,
      position: doorNear(rows.positions.get(rider.id) ?? rider, 300),
    }));
    await Promise.all(moves.map((move) => reportPosition(services, move)));
    seconds.push(await stageAfter(NEW_ORDERS));
  }

  const comparison = useMapRoads ? await comparePlans(services, zoneId) : "";
  await updateZone(context, zoneId, { settings: { useMapRoads: false } });
  await setDispatchPaused(context, zoneId, true);
  await server.stop();
  return { seconds, comparison };
}

/** Solves the first stage's problem on straight lines too, and times every leg of both plans by road. */
async function comparePlans(services: Services, zoneId: string): Promise<string> {
  const stored = await services.db.stageRecord.findFirstOrThrow({ where: { stage: { zoneId, number: 1 } } });
  const { request, result } = await decompressRecord(stored);
  const { problem } = request;
  const onStraightLines = await solve({
    ...request,
    problem: { ...problem, travel: { ...problem.travel, roads: undefined } },
  });
  const engine = new ValhallaEngine(mapFiles((await maps.current())!.folder).roads);
  const [straight, byRoad] = [
    await scoreOnRoads(engine, problem, onStraightLines.plan),
    await scoreOnRoads(engine, problem, result.plan),
  ];
  engine.stop();
  return `scored on roads: straight-line plan ${straight}; road plan ${byRoad}; its record takes ${Math.round((stored.solve.length + stored.published.length) / 1000)} kB`;
}

async function scoreOnRoads(engine: RoadEngine, problem: Problem, plan: Plan): Promise<string> {
  const riders = byId(problem.riders);
  const legs = evaluatePlan(problem, plan).schedules.flatMap(({ rider: id, stops }) => {
    const { at, profile } = riders.get(id)!;
    return stops.map((stop, index) => ({
      vehicle: profile as Vehicle,
      from: (stops[index - 1]?.at ?? at) as GeoPoint,
      to: stop.at as GeoPoint,
    }));
  });
  const cache = new LegCache();
  await cache.measure(engine, legs);
  const speeds = new Map(VEHICLES.map((vehicle) => [vehicle, DEFAULT_SPEEDS[vehicle]]));
  const { roads } = buildNetwork({ legs, hubs: [], main: "ebike", detourFactor: 1.3 }, speeds, (leg) =>
    cache.get(engine, leg),
  );
  const { totals } = evaluatePlan({ ...problem, travel: { ...problem.travel, roads } }, plan);
  return `${(totals.deliveryMinutes / totals.delivered).toFixed(2)} min and ${(totals.km / totals.delivered).toFixed(2)} km an order, ${totals.late} late`;
}
