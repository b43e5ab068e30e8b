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

test.each(["current", "readPositions"])("a slow read of positions does not undo a later %s", async (read) => {
  const { zones, query } = await openCaches(1);
  const [{ cache, move, places }] = zones;
  await move(km(0.01));
  query.mockImplementationOnce(async (statement) => {
    const old = await t.services.pool.query(statement);
    await move(km(0.02));
    await cache[read]();
    return old;
  });

  await cache.readPositions();

  expect(places()).toEqual([km(0.02)]);
});
