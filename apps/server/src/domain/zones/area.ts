import { z } from "zod";
import type { GeoPoint } from "#model";
import { ApiError } from "../../platform/errors.js";
import { pointSchema } from "../../platform/point.js";
import type { ZoneRow } from "../rows.js";

export const areaSchema = z
  .array(pointSchema)
  .min(3, "An area needs at least three corners.")
  .max(500, "An area can have at most 500 corners.")
  .refine(hasInside, "The corners are all on one line, so the area holds nothing.");

/** Degrees east of `origin` by the shorter way, so that an area may cross the 180th meridian. */
function eastOf(origin: GeoPoint, point: GeoPoint): number {
  return ((point.lon - origin.lon + 540) % 360) - 180;
}

function edgesOf(area: GeoPoint[]): [GeoPoint, GeoPoint][] {
  return area.map((corner, index) => [corner, area[(index + 1) % area.length]!]);
}

function hasInside(area: GeoPoint[]): boolean {
  const origin = area[0]!;
  return edgesOf(area).some(
    ([a, b]) =>
      Math.abs(eastOf(origin, a) * (b.lat - origin.lat) - eastOf(origin, b) * (a.lat - origin.lat)) > 1e-12,
  );
}

/** A point is inside if a line due east from it crosses the boundary an odd number of times. */
export function contains(area: GeoPoint[], point: GeoPoint): boolean {
  const origin = area[0]!;
  const crossings = edgesOf(area).filter(([a, b]) => {
    if (a.lat > point.lat === b.lat > point.lat) return false;
    const share = (point.lat - a.lat) / (b.lat - a.lat);
    return eastOf(origin, a) + share * eastOf(a, b) > eastOf(origin, point);
  });
  return crossings.length % 2 === 1;
}

/** The middle of the area's bounding box. */
export function centerOf(area: GeoPoint[]): GeoPoint {
  const origin = area[0]!;
  const middle = (values: number[]) => (Math.min(...values) + Math.max(...values)) / 2;
  const lon = origin.lon + middle(area.map((corner) => eastOf(origin, corner)));
  return { lat: middle(area.map((corner) => corner.lat)), lon: lon - 360 * Math.round(lon / 360) };
}

export function requireInside(zone: ZoneRow, point: GeoPoint, field: string): void {
  if (contains(zone.area, point)) return;
  const swapped = contains(zone.area, { lat: point.lon, lon: point.lat });
  const hint = swapped ? " Latitude and longitude seem to be swapped." : "";
  throw new ApiError(
    "OUTSIDE_ZONE",
    `${point.lat}, ${point.lon} is outside the zone ${zone.name}.${hint}`,
    field,
  );
}
