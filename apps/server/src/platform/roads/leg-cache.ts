import { LRUCache } from "lru-cache";
import { pointKey, type GeoPoint, type Vehicle } from "#model";
import { pointOf } from "../point.js";
import type { RoadEngine } from "./engine.js";

export interface WantedLeg {
  vehicle: Vehicle;
  from: GeoPoint;
  to: GeoPoint;
}

/** Between the points on the road that are nearest to its ends. Both figures are null if no road joins those. */
export interface RoadLeg {
  seconds: number | null;
  meters: number | null;
  start: GeoPoint | null;
  end: GeoPoint | null;
}

const MAX_LEGS = 100_000;
/** OSRM's default limit. */
const MAX_PLACES_A_SEARCH = 100;

/** What the engines have said, and the fewest calls that find out the rest. */
export class LegCache {
  private readonly legs: LRUCache<string, RoadLeg>;
  private readonly pending = new Map<string, Promise<void>>();
  private readonly engineNumbers = new Map<string, number>();

  /** @param onMeasured Is told how many legs each answer of an engine had. */
  constructor(
    maxLegs = MAX_LEGS,
    private readonly onMeasured?: (count: number) => void,
  ) {
    this.legs = new LRUCache({ max: maxLegs });
  }

  get(engine: RoadEngine, leg: WantedLeg): RoadLeg | undefined {
    return this.legs.get(this.keyOf(engine, leg));
  }

  async measure(engine: RoadEngine, wanted: readonly WantedLeg[], isUrgent = false): Promise<void> {
    const waits = new Set<Promise<void>>();
    const missing = new Map<string, WantedLeg>();
    for (const leg of wanted) {
      const key = this.keyOf(engine, leg);
      if (this.legs.has(key)) continue;
      const pending = isUrgent ? undefined : this.pending.get(key);
      if (pending) waits.add(pending);
      else missing.set(key, leg);
    }
    for (const block of blocksOf([...missing.values()], engine.searchesPerBlock))
      waits.add(this.fetch(engine, block, isUrgent));
    await Promise.all(waits);
  }

  private fetch(
    engine: RoadEngine,
    { vehicle, sources, targets }: BlockRequest,
    isUrgent: boolean,
  ): Promise<void> {
    const keys = sources.map((from) => targets.map((to) => this.keyOf(engine, { vehicle, from, to })));
    const ttl = engine.freshMs < Infinity ? engine.freshMs : undefined;
    const done = engine
      .block(vehicle, sources, targets, isUrgent)
      .then(({ seconds, meters, sources: starts, targets: ends }) =>
        keys.forEach((row, i) =>
          row.forEach((key, j) =>
            this.legs.set(
              key,
              {
                seconds: seconds[i]![j]!,
                meters: meters[i]![j]!,
                start: starts[i] ?? null,
                end: ends[j] ?? null,
              },
              { ttl },
            ),
          ),
        ),
      )
      .then(() => this.onMeasured?.(sources.length * targets.length))
      .finally(() => keys.flat().forEach((key) => this.pending.delete(key)));
    for (const key of keys.flat()) this.pending.set(key, done);
    return done;
  }

  private keyOf({ id }: RoadEngine, { vehicle, from, to }: WantedLeg): string {
    if (!this.engineNumbers.has(id)) this.engineNumbers.set(id, this.engineNumbers.size);
    return `${this.engineNumbers.get(id)} ${vehicle} ${pointKey(from)} ${pointKey(to)}`;
  }
}

interface BlockRequest {
  vehicle: Vehicle;
  sources: GeoPoint[];
  targets: GeoPoint[];
}

/**
 * An engine's work is one search for each source, or for each target, whichever are fewer. So a leg goes with whichever
 * of its ends has more legs, and searches that want the same places share a block.
 */
function blocksOf(legs: readonly WantedLeg[], side: number): BlockRequest[] {
  const endsOf = ({ vehicle, from, to }: WantedLeg) =>
    [`from ${vehicle} ${pointKey(from)}`, `to ${vehicle} ${pointKey(to)}`] as const;
  const counts = new Map<string, number>();
  for (const end of legs.flatMap(endsOf)) counts.set(end, (counts.get(end) ?? 0) + 1);

  const searches = new Map<
    string,
    { vehicle: Vehicle; isForward: boolean; roots: GeoPoint[]; others: GeoPoint[] }
  >();
  for (const leg of legs) {
    const [start, end] = endsOf(leg);
    const isForward = counts.get(start)! >= counts.get(end)!;
    const key = isForward ? start : end;
    if (!searches.has(key))
      searches.set(key, {
        vehicle: leg.vehicle,
        isForward,
        roots: [pointOf(isForward ? leg.from : leg.to)],
        others: [],
      });
    searches.get(key)!.others.push(pointOf(isForward ? leg.to : leg.from));
  }

  const merged: typeof searches = new Map();
  for (const search of searches.values()) {
    const key = `${search.vehicle} ${search.isForward} ${search.others.map(pointKey).join()}`;
    if (merged.has(key)) merged.get(key)!.roots.push(...search.roots);
    else merged.set(key, search);
  }
  const parts = (points: GeoPoint[], size: number) =>
    Array.from({ length: Math.ceil(points.length / size) }, (_, part) =>
      points.slice(part * size, (part + 1) * size),
    );
  return [...merged.values()].flatMap(({ vehicle, isForward, roots, others }) =>
    parts(roots, side).flatMap((some) =>
      parts(others, MAX_PLACES_A_SEARCH).map((rest) =>
        isForward ? { vehicle, sources: some, targets: rest } : { vehicle, sources: rest, targets: some },
      ),
    ),
  );
}
