import { setMaxListeners } from "node:events";
import { LRUCache } from "lru-cache";
import type { ZoneState } from "#dispatch";
import { isGeoPoint, pointKey, type GeoPoint, type Travel } from "#model";
import { OsrmError } from "../../platform/roads/osrm.js";
import { inBlocks, RoadMatrix } from "../../platform/roads/road-matrix.js";
import type { Services } from "../context.js";

/** A table grows with the square of its places, and each stage record holds one. */
export const MAX_PLACES = 500;
const TIMEOUT_MS = 4000;

export interface Roads {
  travel: Travel;
  /** Why some or all of the legs are straight lines, though the zone has a server. */
  fallback?: string;
}

type Places = Pick<ZoneState, "settings" | "merchants" | "riders" | "orders">;

const matrices = new LRUCache<string, RoadMatrix>({ max: 100 });

/**
 * The travel for one stage. OSRM's times are taken to be those of the zone's main vehicle.
 * It never fails: whatever OSRM cannot give is left to straight lines.
 */
export async function roadTravel(
  { log }: Pick<Services, "log">,
  { id: zoneId, osrmUrl: url }: { id: string; osrmUrl: string | null },
  state: Places,
  timeoutMs = TIMEOUT_MS,
): Promise<Roads> {
  const { table: _old, ...travel } = state.settings.travel;
  if (url === null || state.orders.length === 0) return { travel };

  const places = placesOf(state);
  const wanted = places.slice(0, MAX_PLACES);
  const last = matrices.get(zoneId);
  let matrix = (last?.server === url ? last : new RoadMatrix(url)).keepOnly(wanted, Date.now());
  const signal = AbortSignal.timeout(timeoutMs);
  setMaxListeners(0, signal);
  try {
    for (const block of inBlocks(matrix.missingPoints(wanted)))
      matrix = await matrix.withPoints(block, Date.now(), signal);
  } catch (error) {
    log.warn({ zoneId, err: error }, "Road travel failed, so the stage uses straight lines");
    return {
      travel,
      fallback: error instanceof OsrmError ? error.message : "OSRM's answer could not be used.",
    };
  } finally {
    // Kept after a failure too, so that a slow server fills the table over a few stages.
    matrices.set(zoneId, matrix);
  }

  const gaps = [
    matrix.offMapCount > 0 && `Places more than 1 km from any road on OSRM's map: ${matrix.offMapCount}.`,
    places.length > MAX_PLACES && `Places over the limit of ${MAX_PLACES}: ${places.length - MAX_PLACES}.`,
  ].filter(Boolean);
  return {
    travel: { ...travel, table: matrix.toTable() },
    fallback: gaps.length > 0 ? `${gaps.join(" ")} Only the legs to and from those are straight.` : undefined,
  };
}

/** Each place once, with those that matter most first: merchants, customers, then riders. */
function placesOf({ merchants, riders, orders }: Places): GeoPoint[] {
  const visited = new Set([
    ...orders.map((order) => order.merchant),
    ...riders.map(({ leg }) => leg?.merchant),
  ]);
  const points = [
    ...merchants.filter(({ id }) => visited.has(id)).map(({ at }) => at),
    ...orders.map(({ to }) => to),
    ...riders.map(({ at }) => at),
  ];
  return [...new Map(points.filter(isGeoPoint).map((point) => [pointKey(point), point])).values()];
}
