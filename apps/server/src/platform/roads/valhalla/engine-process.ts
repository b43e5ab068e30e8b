// The process in which Valhalla runs, so that neither its work nor a crash reaches the server. It answers one list of tasks at a time.
import { createRequire } from "node:module";
import { LRUCache } from "lru-cache";
import { pointKey, type GeoPoint, type Vehicle } from "#model";
import type { Block } from "../engine.js";
import { costingOf, valhallaConfig } from "./config.js";

export type EngineTask =
  | { kind: "block"; vehicle: Vehicle; sources: GeoPoint[]; targets: GeoPoint[] }
  | { kind: "line"; vehicle: Vehicle; from: GeoPoint; to: GeoPoint };

export type EngineAnswer = { results: unknown[]; residentBytes: number } | { error: string };

type Call<Reply> = (query: object) => Promise<Reply>;
interface Actor {
  locate: Call<{ edges: { correlated_lat: number; correlated_lon: number }[] | null }[]>;
  matrix: Call<{ sources_to_targets: Record<"durations" | "distances", (number | null)[][]> }>;
  route: Call<{ routes: { geometry: { coordinates: [number, number][] } }[] }>;
}

// The package is optional, so its types may be missing too.
const valhalla = createRequire(import.meta.url)("@valhallajs/valhallajs") as {
  Actor: new (config: object) => Actor;
};
const actor = new valhalla.Actor(valhallaConfig(process.argv[2]!));
const snaps = new LRUCache<string, { at: GeoPoint | null }>({ max: 100_000 });

async function snap(vehicle: Vehicle, points: GeoPoint[]): Promise<(GeoPoint | null)[]> {
  const keyOf = (point: GeoPoint) => `${vehicle} ${pointKey(point)}`;
  const locations = points.filter((point) => !snaps.has(keyOf(point)));
  const located = locations.length > 0 ? await actor.locate({ locations, ...costingOf(vehicle) }) : [];
  located.forEach(({ edges }, index) => {
    const edge = edges?.[0];
    snaps.set(keyOf(locations[index]!), {
      at: edge ? { lat: edge.correlated_lat, lon: edge.correlated_lon } : null,
    });
  });
  return points.map((point) => snaps.get(keyOf(point))!.at);
}

async function matrix(vehicle: Vehicle, sources: GeoPoint[], targets: GeoPoint[]) {
  return (await actor.matrix({ sources, targets, verbose: false, ...costingOf(vehicle) })).sources_to_targets;
}

async function block(vehicle: Vehicle, sources: GeoPoint[], targets: GeoPoint[]): Promise<Block> {
  const cells = () => sources.map(() => targets.map((): number | null => null));
  const result = {
    seconds: cells(),
    meters: cells(),
    sources: await snap(vehicle, sources),
    targets: await snap(vehicle, targets),
  };

  // A matrix gives 0 for a place that has no road near it, so such places are left out of it.
  let rows = result.sources.flatMap((at, row) => (at ? row : []));
  let columns = result.targets.flatMap((at, column) => (at ? column : []));
  // Where the vehicle finds no way, as into a pedestrian precinct that one-way streets surround, its rider walks.
  for (const means of new Set<Vehicle>([vehicle, "walking"])) {
    if (rows.length === 0 || columns.length === 0) break;
    const reply = matrix(
      means,
      rows.map((row) => sources[row]!),
      columns.map((column) => targets[column]!),
    );
    const { durations, distances } = await reply.catch(onNoPath({ durations: [], distances: [] }));
    rows.forEach((row, i) =>
      columns.forEach((column, j) => {
        const [seconds, km] = [durations[i]?.[j], distances[i]?.[j]];
        if (result.seconds[row]![column] !== null || seconds == null || km == null) return;
        if (means !== vehicle && seconds === 0) return;
        result.seconds[row]![column] = seconds;
        result.meters[row]![column] = km * 1000;
      }),
    );
    rows = rows.filter((row) => columns.some((column) => result.seconds[row]![column] === null));
    columns = columns.filter((column) => rows.some((row) => result.seconds[row]![column] === null));
  }
  return result;
}

async function line(vehicle: Vehicle, from: GeoPoint, to: GeoPoint): Promise<GeoPoint[] | null> {
  const query = {
    locations: [from, to],
    directions_type: "none",
    format: "osrm",
    shape_format: "geojson",
    ...costingOf(vehicle),
  };
  const { routes } = await actor.route(query).catch(onNoPath({ routes: [] }));
  return routes[0]?.geometry.coordinates.map(([lon, lat]) => ({ lat, lon })) ?? null;
}

/** Valhalla throws where there is simply no way. */
function onNoPath<Value>(fallback: Value) {
  return (error: Error): Value => {
    if (/no path|unconnected|no suitable edges|distance exceeds|max distance/i.test(error.message))
      return fallback;
    throw error;
  };
}

process.on("disconnect", () => process.exit());
// Ctrl-C reaches the whole process group, and the server still has stages to finish.
process.on("SIGINT", () => undefined);
process.on("message", (tasks: EngineTask[]) => void answer(tasks).then((reply) => process.send?.(reply)));

async function answer(tasks: EngineTask[]): Promise<EngineAnswer> {
  const results = [];
  try {
    for (const task of tasks) {
      results.push(
        await (task.kind === "block"
          ? block(task.vehicle, task.sources, task.targets)
          : line(task.vehicle, task.from, task.to)),
      );
    }
  } catch (error) {
    return { error: (error as Error).message };
  }
  return { results, residentBytes: process.memoryUsage.rss() };
}
