import type { Warning } from "#importer";
import { isGeoPoint, pointKey, type Point, type Vehicle } from "#model";
import { likelyRides, type Day } from "#simulator";
import type { LocalMap } from "./local-map.js";
import { startProgress } from "./progress.js";

/** The day with road times for its riders' vehicles, or for `vehicle` if it has no riders. Failing that, the day as it is. */
export async function withRoads(
  day: Day,
  map: LocalMap,
  vehicle: Vehicle,
): Promise<{ day: Day; warnings: Warning[] }> {
  const straight = (cause: string) => ({
    day,
    warnings: [{ message: `Rides are straight lines, and not by road. ${cause}` }],
  });
  const ends = likelyRides(day).flatMap(({ from, to }) =>
    isGeoPoint(from) && isGeoPoint(to) && map.covers(from) && map.covers(to) ? [{ from, to }] : [],
  );
  if (ends.length === 0) return straight(`No ride of ${day.name} is on the map.`);
  const problem = await map.roadsProblem();
  if (problem) return straight(problem);

  const { networkOnMap, RoadError } = await import("#server");
  const progress = startProgress("road times", ends.length);
  try {
    const roads = await networkOnMap(map.loaded, {
      ends,
      vehicles: day.riders.length > 0 ? commonestFirst(day.riders.map((rider) => rider.vehicle)) : [vehicle],
      detourFactor: day.travel.detourFactor ?? 1,
      onProgress: (measured, wanted) => progress.update(measured, wanted),
    });
    return {
      day: { ...day, travel: { ...day.travel, roads } },
      warnings: offRoadWarnings(day, roads.points),
    };
  } catch (error) {
    if (!(error instanceof RoadError)) throw error;
    return straight(
      `The routing engine failed: ${error.cause instanceof Error ? error.cause.message : error.message}`,
    );
  } finally {
    progress.stop();
  }
}

function commonestFirst(vehicles: Vehicle[]): Vehicle[] {
  const count = (vehicle: Vehicle) => vehicles.filter((other) => other === vehicle).length;
  return [...new Set(vehicles)].sort((a, b) => count(b) - count(a));
}

function offRoadWarnings({ merchants, orders }: Day, joined: Point[]): Warning[] {
  const places = new Set([...merchants.map(({ at }) => at), ...orders.map(({ to }) => to)].map(pointKey));
  const total = places.size;
  for (const point of joined) places.delete(pointKey(point));
  if (places.size === 0) return [];
  return [
    {
      message: `The map has no road to ${places.size} of the ${total} places, so rides there are estimates.`,
    },
  ];
}
