import polyline from "@googlemaps/polyline-codec";
import { LRUCache } from "lru-cache";
import { pointKey, type GeoPoint, type Vehicle } from "#model";
import { within } from "../within.js";
import type { RoadEngine } from "./engine.js";

const WAIT_MS = 1500;

export function encodeLine(line: GeoPoint[]): string {
  return polyline.encode(line.map(({ lat, lon }) => [lat, lon]));
}

/** Draws routes along the roads, and remembers each leg. */
export class RoadLines {
  /** Latitudes and longitudes by turns, which take a quarter of the memory that points would. */
  private readonly legs = new LRUCache<string, Promise<number[]>>({ max: 10_000, ttl: 30 * 60_000 });
  /** Engines that have just failed are skipped, or each screen would wait for its own time-out. */
  private readonly failing = new LRUCache<string, true>({ max: 100, ttl: 15_000 });

  /** A leg that the engine cannot draw, or has not yet drawn, is straight. */
  async through(engine: RoadEngine, vehicle: Vehicle, points: GeoPoint[]): Promise<GeoPoint[]> {
    const between = points.map((): GeoPoint[] => []);
    const drawn = points.map(async (to, index) => {
      if (index > 0) between[index] = await this.leg(engine, vehicle, points[index - 1]!, to);
    });
    await within(WAIT_MS, Promise.all(drawn));
    const line = points.flatMap((point, index) => [...between[index]!, point]);
    return line.filter(({ lat, lon }, index) => lat !== line[index - 1]?.lat || lon !== line[index - 1]?.lon);
  }

  private async leg(engine: RoadEngine, vehicle: Vehicle, from: GeoPoint, to: GeoPoint): Promise<GeoPoint[]> {
    if (pointKey(from) === pointKey(to)) return [];
    const key = `${engine.id} ${vehicle} ${pointKey(from)} ${pointKey(to)}`;
    if (!this.legs.has(key) && !this.failing.has(engine.id)) {
      const leg = engine.line(vehicle, from, to).then(
        (line) => line?.flatMap(({ lat, lon }) => [lat, lon]) ?? [],
        () => {
          this.failing.set(engine.id, true);
          this.legs.delete(key);
          return [];
        },
      );
      this.legs.set(key, leg);
    }
    const degrees = (await this.legs.get(key)) ?? [];
    return degrees.flatMap((lat, index) => (index % 2 === 0 ? { lat, lon: degrees[index + 1]! } : []));
  }
}
