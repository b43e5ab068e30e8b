import { decode } from "@googlemaps/polyline-codec";

export interface Point {
  lat: number;
  lon: number;
}

export const decodeLine = (polyline: string): Point[] => decode(polyline).map(([lat, lon]) => ({ lat, lon }));

export const METERS_PER_DEGREE = 111_195;

export const metersPerDegreeEast = (lat: number) => METERS_PER_DEGREE * Math.cos((lat * Math.PI) / 180);

/** Good within a city. */
export const metersBetween = (one: Point, other: Point) =>
  Math.hypot((one.lat - other.lat) * METERS_PER_DEGREE, (one.lon - other.lon) * metersPerDegreeEast(one.lat));

/** GeoJSON puts longitude first. */
export const position = ({ lat, lon }: Point): [number, number] => [lon, lat];

/** A circle as the corners of a polygon. Good for a district, not for a continent. */
export function circleRing(center: Point, meters: number, corners = 64): Point[] {
  return Array.from({ length: corners }, (_, corner) => {
    const angle = (2 * Math.PI * corner) / corners;
    return {
      lat: center.lat + (meters * Math.sin(angle)) / METERS_PER_DEGREE,
      lon: center.lon + (meters * Math.cos(angle)) / metersPerDegreeEast(center.lat),
    };
  });
}

/** West, south, east and north. */
export function boundsOf(points: readonly Point[]): [number, number, number, number] {
  const lats = points.map(({ lat }) => lat);
  const lons = points.map(({ lon }) => lon);
  return [Math.min(...lons), Math.min(...lats), Math.max(...lons), Math.max(...lats)];
}
