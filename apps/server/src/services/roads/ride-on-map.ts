import { mapFiles, type LoadedMap } from "../../platform/maps/map-files.js";
import { RoadError } from "../../platform/roads/engine.js";
import { LegCache, type WantedLeg } from "../../platform/roads/leg-cache.js";
import { ValhallaEngine } from "../../platform/roads/valhalla/engine.js";
import { doorToDoor } from "./network.js";

/** One ride from door to door, on a map that has roads, for a caller that has no server. It throws where there is none. */
export async function rideOnMap(map: LoadedMap, leg: WantedLeg): Promise<{ km: number; minutes: number }> {
  const [engine, legs] = [new ValhallaEngine(mapFiles(map.folder).roads), new LegCache()];
  await legs.measure(engine, [leg]).finally(() => engine.stop());
  const ride = doorToDoor(leg, legs.get(engine, leg));
  if (!ride)
    throw new RoadError(
      "One of the two places is more than 1 km from any road on the map. Check that each is latitude, longitude.",
    );
  if (ride.meters === null || ride.minutes === null) throw new RoadError("No road joins the two places.");
  return { km: ride.meters / 1000, minutes: ride.minutes };
}
