import { byId, type GeoPoint, type Vehicle } from "#model";
import { encodeLine } from "../../platform/roads/road-line.js";
import { requireZone } from "../../store/loaders.js";
import type { StageRow } from "../../store/stages/find-stages.js";
import { loadRecord } from "../../store/stages/loaders.js";
import type { Services } from "../context.js";

/** Live stages share the road engine, which a whole city's routes would keep busy. */
export const MAX_LINES = 50;

/** A past stage's routes along the roads, if it planned on them. */
export async function routeLines(services: Services, stage: StageRow, riderIds?: readonly string[] | null) {
  const { request, published } = await loadRecord(services, stage);
  const { travel, riders } = request.problem;
  if (!travel.roads && !travel.table) return [];
  const zone = await requireZone(services, stage.zoneId);
  const [planned, wanted] = [byId(riders), riderIds && new Set(riderIds)];
  const routes = published.routes.filter(({ rider }) => wanted?.has(rider) ?? true).slice(0, MAX_LINES);
  const lines = routes.map(async ({ rider, from, stops }) => {
    const vehicle = (planned.get(rider)?.profile as Vehicle | undefined) ?? zone.settings.mainVehicle;
    const line = await services.roads.line(zone, vehicle, [from, ...stops.map(({ at }) => at)] as GeoPoint[]);
    return line ? { riderId: rider, polyline: encodeLine(line) } : [];
  });
  return (await Promise.all(lines)).flat();
}
