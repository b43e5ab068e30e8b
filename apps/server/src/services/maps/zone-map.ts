import type { GeoPoint } from "#model";
import type { Bounds } from "#osm";
import { boundsOf } from "#places";
import type { ZoneRow } from "../../domain/rows.js";
import { pointSchema } from "../../platform/point.js";
import type { Database } from "../../platform/database/client.js";
import type { LoadedMap } from "../../platform/maps/map-files.js";
import type { Platform } from "../../platform/platform.js";

function touches(a: Bounds, area: readonly GeoPoint[]): boolean {
  const b = boundsOf(area);
  return a.south <= b.north && b.south <= a.north && a.west <= b.east && b.west <= a.east;
}

/** The map, if it covers any of the zone. */
export async function mapOf({ maps }: Pick<Platform, "maps">, zone: ZoneRow): Promise<LoadedMap | undefined> {
  const map = await maps.current();
  return map && touches(map.bounds, zone.area) ? map : undefined;
}

/** The names of the zones that have the map in use, if a new one with these bounds would cover no zone at all. */
export async function zonesLeftWithoutMap(db: Database, inUse: Bounds, next: Bounds): Promise<string[]> {
  const zones = await db.zone.findMany({ select: { name: true, area: true }, orderBy: { name: "asc" } });
  const covered = (bounds: Bounds) =>
    zones.filter(({ area }) => touches(bounds, pointSchema.array().parse(area)));
  return covered(next).length > 0 ? [] : covered(inUse).map(({ name }) => name);
}

export const coversNoZone = (zoneNames: string[]) =>
  `This map covers none of the zones. ${zoneNames.join(", ")} would lose addresses, roads and streets.`;
