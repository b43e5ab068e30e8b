import { DEFAULT_SPEEDS, type GeoPoint, type RoadNetwork, type Vehicle } from "#model";
import { boundsOf } from "#places";
import { mapFiles, type LoadedMap } from "../../platform/maps/map-files.js";
import { LegCache, type WantedLeg } from "../../platform/roads/leg-cache.js";
import { ValhallaEngine } from "../../platform/roads/valhalla/engine.js";
import { buildNetwork } from "./network.js";
import { allPairs, hubsFor, uniquePoints } from "./wanted-legs.js";

interface NetworkRequest {
  ends: { from: GeoPoint; to: GeoPoint }[];
  /** Each gets a profile of its own name. The first is the main one. */
  vehicles: Vehicle[];
  detourFactor: number;
  onProgress?: (measured: number, wanted: number) => void;
}

/**
 * The roads for a replay, measured beforehand and with no server. A ride that is not among `ends`, or that no road
 * serves, is estimated, and with no margin, since riders take that time too. It throws a RoadError if the engine fails.
 */
export async function networkOnMap(
  map: LoadedMap,
  { ends, vehicles, detourFactor, onProgress }: NetworkRequest,
): Promise<RoadNetwork> {
  const places = uniquePoints(ends.flatMap(({ from, to }) => [from, to]));
  const hubs = hubsFor(boundsOf(places), places);
  const legs = vehicles.flatMap((vehicle) => ends.map((leg) => ({ ...leg, vehicle })));
  const wanted = [...legs, ...vehicles.flatMap((vehicle) => allPairs(vehicle, hubs))];

  let measured = 0;
  const cache = new LegCache(wanted.length, (count) => onProgress?.((measured += count), wanted.length));
  const engine = new ValhallaEngine(mapFiles(map.folder).roads);
  await cache.measure(engine, wanted).finally(() => engine.stop());
  const byRoad = (leg: WantedLeg) => {
    const known = cache.get(engine, leg);
    return known?.seconds === null ? undefined : known;
  };
  const speeds = new Map(vehicles.map((vehicle) => [vehicle, DEFAULT_SPEEDS[vehicle]]));
  return buildNetwork({ legs, hubs, main: vehicles[0]!, detourFactor, margin: 1 }, speeds, byRoad).roads;
}
