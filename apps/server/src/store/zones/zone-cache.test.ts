import { expect, test, vi } from "vitest";
import { km, openDistrict } from "../../testing/district.js";
import { useServer } from "../../testing/index.js";
import { ZoneCaches } from "./zone-cache.js";

const t = useServer({ config: { worker: false } });

/** A cache of its own for each of some new zones, and a spy on their statements. */
async function openCaches(count) {
  const query = vi.fn((statement) => t.services.pool.query(statement));
  const caches = new ZoneCaches({ pool: { query }, learnedByZone: new Map() });
  const zones = [];
  while (zones.length < count) {
    const { zoneId, send } = await openDistrict(t);
    const riderId = (await send("createRider", { input: { zoneId, name: "Rider", at: km(0) } }, "id")).id;
    const cache = caches.of(zoneId);
    const { positions } = await cache.current();
    const move = (position) => send("reportPosition", { riderId, position });
    zones.push({ cache, move, places: () => [...positions.values()].map(({ lat, lon }) => ({ lat, lon })) });
  }
  query.mockClear();
  return { zones, query };
}

test("zones read their positions in one statement, and each gets its own", async () => {
  const { zones, query } = await openCaches(3);
  await zones[0].move(km(0.01));
  await zones[2].move(km(0.02));

  await Promise.all(zones.map(({ cache }) => cache.readPositions()));

  expect(zones.map(({ places }) => places())).toEqual([[km(0.01)], [], [km(0.02)]]);
  expect(query).toHaveBeenCalledOnce();
});

/** Has `meanwhile` run between the next statement and its answer. */
function beforeNextAnswer(query, meanwhile) {
  query.mockImplementationOnce(async (statement) => {
    const answer = await t.services.pool.query(statement);
    await meanwhile();
    return answer;
  });
}

test("a slow read of positions does not undo a later read of the zone", async () => {
  const { zones, query } = await openCaches(1);
  const [{ cache, move, places }] = zones;
  await move(km(0.01));
  beforeNextAnswer(query, () => move(km(0.02)).then(() => cache.current()));

  await cache.readPositions();

  expect(places()).toEqual([km(0.02)]);
});

test("a read of positions counts if a later read of the zone fails", async () => {
  const { zones, query } = await openCaches(1);
  const [{ cache, move, places }] = zones;
  await move(km(0.01));
  beforeNextAnswer(query, () => {
    query.mockRejectedValueOnce(new Error("No connection."));
    return expect(cache.current()).rejects.toThrow("No connection.");
  });

  await cache.readPositions();

  expect(places()).toEqual([km(0.01)]);
});

test("reads of positions that overlap each count, in turn", async () => {
  const { zones, query } = await openCaches(1);
  const [{ cache, move, places }] = zones;
  await move(km(0.01));
  let second;
  beforeNextAnswer(query, async () => {
    await move(km(0.02));
    second = cache.readPositions();
  });

  await cache.readPositions();
  expect(places()).toEqual([km(0.01)]);
  await second;
  expect(places()).toEqual([km(0.02)]);
});
