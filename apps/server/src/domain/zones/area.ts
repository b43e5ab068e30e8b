import { english } from "#messages";
import { z } from "zod";
import type { GeoPoint } from "#model";
import { ApiError } from "../../platform/errors.js";
import { pointSchema } from "../../platform/point.js";
import type { ZoneRow } from "../rows.js";
import { contains, eastOf } from "./contains.js";

export const areaSchema = z
  .array(pointSchema)
  .min(3, "An area needs at least three corners.")
  .max(500, "An area can have at most 500 corners.")
  .refine(hasInside, "The corners are all on one line, so the area holds nothing.")
  .superRefine((area, context) => {
    const crossing = firstCrossing(area);
    if (!crossing) return;
    const [first, second] = crossing.map((edge) => `${edge + 1} to ${((edge + 1) % area.length) + 1}`);
    context.addIssue(
      `The outline crosses itself, between corners ${first} and ${second}. Give the corners in order around the area.`,
    );
  });

/** A rider this far outside a zone's bounding box gets no orders from it. */
export const FAR_KM = 15;
const KM_PER_DEGREE = 111.2;

function edgesOf(area: readonly GeoPoint[]): [GeoPoint, GeoPoint][] {
  return area.map((corner, index) => [corner, area[(index + 1) % area.length]!]);
}

function hasInside(area: readonly GeoPoint[]): boolean {
  const origin = area[0]!;
  return edgesOf(area).some(
    ([a, b]) =>
      Math.abs(eastOf(origin, a) * (b.lat - origin.lat) - eastOf(origin, b) * (a.lat - origin.lat)) > 1e-12,
  );
}

/** The middle of the area's bounding box. */
export function centerOf(area: readonly GeoPoint[]): GeoPoint {
  const origin = area[0]!;
  const middle = (values: number[]) => (Math.min(...values) + Math.max(...values)) / 2;
  const lon = origin.lon + middle(area.map((corner) => eastOf(origin, corner)));
  return { lat: middle(area.map((corner) => corner.lat)), lon: lon - 360 * Math.round(lon / 360) };
}

export function requireInside(zone: ZoneRow, point: GeoPoint, field: string, t = english): void {
  if (contains(zone.area, point)) return;
  const swapped = contains(zone.area, { lat: point.lon, lon: point.lat });
  const problem = t("{point} is outside the zone {name}.", {
    point: `${point.lat}, ${point.lon}`,
    name: zone.name,
  });
  const hint = swapped ? ` ${t("Latitude and longitude seem to be swapped.")}` : "";
  throw new ApiError("OUTSIDE_ZONE", problem + hint, field);
}

/** The indexes of the first two edges that cross. Edges that only touch do not. */
function firstCrossing(area: readonly GeoPoint[]): [number, number] | undefined {
  const side = ([a, b]: [GeoPoint, GeoPoint], point: GeoPoint) => {
    const turn = eastOf(a, b) * (point.lat - a.lat) - eastOf(a, point) * (b.lat - a.lat);
    return Math.abs(turn) < 1e-12 ? 0 : Math.sign(turn);
  };
  const splits = (edge: [GeoPoint, GeoPoint], [a, b]: [GeoPoint, GeoPoint]) =>
    side(edge, a) * side(edge, b) < 0;
  const edges = edgesOf(area);
  for (const [index, edge] of edges.entries()) {
    const other = edges.findIndex((one, at) => at > index && splits(edge, one) && splits(one, edge));
    if (other >= 0) return [index, other];
  }
  return undefined;
}

export function isFarFrom(area: readonly GeoPoint[], point: GeoPoint): boolean {
  const origin = area[0]!;
  let [south, north, west, east] = [origin.lat, origin.lat, 0, 0];
  for (const corner of area) {
    [south, north] = [Math.min(south, corner.lat), Math.max(north, corner.lat)];
    [west, east] = [Math.min(west, eastOf(origin, corner)), Math.max(east, eastOf(origin, corner))];
  }
  const across = eastOf(origin, point);
  const northKm = Math.max(0, south - point.lat, point.lat - north) * KM_PER_DEGREE;
  const eastKm =
    Math.max(0, west - across, across - east) * KM_PER_DEGREE * Math.cos((origin.lat * Math.PI) / 180);
  return Math.hypot(northKm, eastKm) > FAR_KM;
}
