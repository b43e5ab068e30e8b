import { pointKey, type GeoPoint, type TravelTable } from "#model";
import { BLOCK_SIDE, fetchBlock } from "./osrm.js";

/** A place is asked about again after this long, so that a new map or new traffic data takes effect. */
const FRESH_MS = 30 * 60_000;

interface Place {
  point: GeoPoint;
  key: string;
  fetchedAtMs: number;
  offMap: boolean;
}

type Cells = (number | null)[][];

/**
 * What an OSRM server said about every pair of some places. It never changes. Each stage derives its
 * matrix from the last one's, so only the rows and columns of new places are fetched.
 */
export class RoadMatrix {
  constructor(
    readonly server: string,
    private readonly places: Place[] = [],
    private readonly seconds: Cells = [],
    private readonly meters: Cells = [],
  ) {}

  get offMapCount(): number {
    return this.places.filter((place) => place.offMap).length;
  }

  /** Forgets the places that are not among `points`, or are no longer fresh. */
  keepOnly(points: GeoPoint[], nowMs: number): RoadMatrix {
    const wanted = new Set(points.map(pointKey));
    return this.select((place) => wanted.has(place.key) && nowMs - place.fetchedAtMs < FRESH_MS);
  }

  missingPoints(points: GeoPoint[]): GeoPoint[] {
    const known = new Set(this.places.map((place) => place.key));
    return points.filter((point) => !known.has(pointKey(point)));
  }

  /**
   * Adds at most `BLOCK_SIDE` new places. Each direction is fetched, as one-way streets make them differ.
   * @throws OsrmError
   */
  async withPoints(points: GeoPoint[], nowMs: number, signal: AbortSignal): Promise<RoadMatrix> {
    const old = this.places.map((place) => place.point);
    const [outward, inward] = await Promise.all([
      Promise.all(inBlocks([...old, ...points]).map((to) => fetchBlock(this.server, points, to, signal))),
      Promise.all(inBlocks(old).map((from) => fetchBlock(this.server, from, points, signal))),
    ]);
    const grown = (measure: "seconds" | "meters"): Cells => [
      ...inward.flatMap((block) => block[measure]).map((tail, row) => this[measure][row]!.concat(tail)),
      ...points.map((_, row) => outward.flatMap((block) => block[measure][row]!)),
    ];
    const offMap = new Set(outward.flatMap((block) => block.offMap));
    const added = points.map((point) => ({
      point,
      key: pointKey(point),
      fetchedAtMs: nowMs,
      offMap: offMap.has(point),
    }));
    return new RoadMatrix(this.server, [...this.places, ...added], grown("seconds"), grown("meters"));
  }

  /** Without the places that are off the map. Values are rounded, because every stage record holds a table. */
  toTable(): TravelTable {
    const { places, seconds, meters } = this.select((place) => !place.offMap);
    // OSRM can give a slightly negative value for two points on one road segment.
    const converted = (cells: Cells, convert: (value: number) => number) =>
      cells.map((row) => row.map((cell) => (cell === null ? null : convert(Math.max(0, cell)))));
    return {
      points: places.map((place) => place.point),
      minutes: converted(seconds, (value) => Math.round((value / 60) * 100) / 100),
      meters: converted(meters, Math.round),
    };
  }

  private select(keep: (place: Place) => boolean): RoadMatrix {
    const kept = this.places.flatMap((place, index) => (keep(place) ? [index] : []));
    if (kept.length === this.places.length) return this;
    const pick = <Item>(items: Item[]) => kept.map((index) => items[index]!);
    const [seconds, meters] = [pick(this.seconds).map(pick), pick(this.meters).map(pick)];
    return new RoadMatrix(this.server, pick(this.places), seconds, meters);
  }
}

export function inBlocks(points: GeoPoint[]): GeoPoint[][] {
  return Array.from({ length: Math.ceil(points.length / BLOCK_SIDE) }, (_, block) =>
    points.slice(block * BLOCK_SIDE, (block + 1) * BLOCK_SIDE),
  );
}
