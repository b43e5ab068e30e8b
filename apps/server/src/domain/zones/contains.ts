// Apart from `area.ts`, so that the thread that searches addresses loads no validation or GraphQL.
import type { GeoPoint } from "#model";

/** Degrees east of `origin` by the shorter way, so that an area may cross the 180th meridian. */
export function eastOf(origin: GeoPoint, point: GeoPoint): number {
  return ((point.lon - origin.lon + 540) % 360) - 180;
}

/** A point is inside if a line due east from it crosses the boundary an odd number of times. */
export function contains(area: readonly GeoPoint[], point: GeoPoint): boolean {
  const origin = area[0]!;
  let isInside = false;
  for (let index = 0; index < area.length; index++) {
    const a = area[index]!;
    const b = area[(index + 1) % area.length]!;
    if (a.lat > point.lat === b.lat > point.lat) continue;
    const share = (point.lat - a.lat) / (b.lat - a.lat);
    if (eastOf(origin, a) + share * eastOf(a, b) > eastOf(origin, point)) isInside = !isInside;
  }
  return isInside;
}
