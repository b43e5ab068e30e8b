import { boundsOf } from "#places";
import type { ZoneRow } from "../../domain/rows.js";
import type { LoadedMap } from "../../platform/maps/map-folder.js";
import type { Platform } from "../../platform/platform.js";

/** The map, if it covers any of the zone. */
export async function mapOf({ maps }: Pick<Platform, "maps">, zone: ZoneRow): Promise<LoadedMap | undefined> {
  const map = await maps.current();
  if (!map) return undefined;
  const [a, b] = [map.bounds, boundsOf(zone.area)];
  return a.south <= b.north && b.south <= a.north && a.west <= b.east && b.west <= a.east ? map : undefined;
}
