/** Degrees, WGS 84. */
export interface GeoPoint {
  lat: number;
  lon: number;
}

/** Metres on a plane. */
export interface PlanePoint {
  x: number;
  y: number;
}

/** All the points of one problem are of the same kind. */
export type Point = GeoPoint | PlanePoint;

export const EARTH_RADIUS_METERS = 6_371_008.8;
const RADIANS = Math.PI / 180;

export function isGeoPoint(point: Point): point is GeoPoint {
  return "lat" in point;
}

/** Great-circle distance between coordinates, or Euclidean distance on the plane. */
export function metersBetween(a: Point, b: Point): number {
  if (isGeoPoint(a) && isGeoPoint(b)) {
    const north = Math.sin(((b.lat - a.lat) * RADIANS) / 2);
    const east = Math.sin(((b.lon - a.lon) * RADIANS) / 2);
    const haversine = north * north + Math.cos(a.lat * RADIANS) * Math.cos(b.lat * RADIANS) * east * east;
    return 2 * EARTH_RADIUS_METERS * Math.asin(Math.min(1, Math.sqrt(haversine)));
  }
  if (isGeoPoint(a) || isGeoPoint(b)) throw new TypeError("Cannot measure between {lat, lon} and {x, y}.");
  return Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2);
}

/** Metres on a map that is flat around `a`. Within a city it is near enough to rank places, and several times quicker. */
export function roughMetersFrom(a: Point): (b: Point) => number {
  if (!isGeoPoint(a)) return (b) => metersBetween(a, b);
  const eastShare = Math.cos(a.lat * RADIANS);
  return (b) => {
    const north = (b as GeoPoint).lat - a.lat;
    const east = ((b as GeoPoint).lon - a.lon) * eastShare;
    return EARTH_RADIUS_METERS * RADIANS * Math.sqrt(north * north + east * east);
  };
}

/** Writing a number out is slow, and a stage on roads asks for the same few thousand keys many times. Each slot holds one. */
const recentKeys = new Array<{ a: number; b: number; key: string } | undefined>(2 ** 14);

/** Equal for points at the same place. */
export function pointKey(point: Point): string {
  const a = isGeoPoint(point) ? point.lat : point.x;
  const b = isGeoPoint(point) ? point.lon : point.y;
  const slot = Math.imul((a * 1e7) ^ Math.imul(b * 1e7, 31), 0x9e3779b1) >>> 18;
  const recent = recentKeys[slot];
  if (recent?.a === a && recent.b === b) return recent.key;
  return (recentKeys[slot] = { a, b, key: `${a},${b}` }).key;
}
