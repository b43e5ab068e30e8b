import { LRUCache } from "lru-cache";
import { pointKey, type GeoPoint } from "#model";
import { fetchLine } from "./osrm.js";

const TIMEOUT_MS = 1500;

const legs = new LRUCache<string, Promise<GeoPoint[]>>({ max: 10_000, ttl: 30 * 60_000 });

/** Servers that have just failed are skipped, or each screen would wait for its own time-out. */
const failing = new LRUCache<string, true>({ max: 100, ttl: 15_000 });

/** A line through `points` along the roads. A leg that OSRM cannot draw is straight. */
export async function roadLine(server: string, points: GeoPoint[]): Promise<GeoPoint[]> {
  const between = await Promise.all(
    points.map(async (to, index) => (index === 0 ? [] : roadBetween(server, points[index - 1]!, to))),
  );
  const line = points.flatMap((point, index) => [...between[index]!, point]);
  return line.filter((point, index) => index === 0 || pointKey(point) !== pointKey(line[index - 1]!));
}

async function roadBetween(server: string, from: GeoPoint, to: GeoPoint): Promise<GeoPoint[]> {
  if (pointKey(from) === pointKey(to)) return [];
  const key = `${server} ${pointKey(from)} ${pointKey(to)}`;
  let leg = legs.get(key);
  if (!leg && !failing.has(server)) {
    leg = fetchLine(server, [from, to], AbortSignal.timeout(TIMEOUT_MS)).then(
      (line) => line ?? [],
      () => {
        failing.set(server, true);
        legs.delete(key);
        return [];
      },
    );
    legs.set(key, leg);
  }
  return leg ?? [];
}
