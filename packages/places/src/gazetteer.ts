import type { GeoPoint } from "#model";
import type { Bounds } from "#osm";

export type { Bounds };

export interface Address extends GeoPoint {
  street: string;
  number: string;
  postcode?: string;
  city?: string;
}

/** One stretch of a street. `otherNames` are in other languages. */
export interface StreetPart extends GeoPoint {
  name: string;
  otherNames?: string[];
}

export interface NamedPlace extends GeoPoint {
  name: string;
  /** Its street and number, if it has them. */
  address?: string;
  /** A park or a district, which has no one door. */
  isArea?: boolean;
  servesFood?: boolean;
}

/** What can be searched for. It is plain data, which earlier releases stored as JSON. */
export interface Gazetteer {
  addresses: Address[];
  streets: StreetPart[];
  places: NamedPlace[];
  /** The names of towns, districts and regions, which may follow an address. */
  localities: string[];
}

export const rounded = ({ lat, lon }: GeoPoint): GeoPoint => ({
  lat: Math.round(lat * 1e6) / 1e6,
  lon: Math.round(lon * 1e6) / 1e6,
});

export function boundsOf(points: readonly GeoPoint[]): Bounds {
  const bounds = { south: 90, west: 180, north: -90, east: -180 };
  for (const { lat, lon } of points) {
    [bounds.south, bounds.north] = [Math.min(bounds.south, lat), Math.max(bounds.north, lat)];
    [bounds.west, bounds.east] = [Math.min(bounds.west, lon), Math.max(bounds.east, lon)];
  }
  return bounds;
}

export function middleOf(points: readonly GeoPoint[]): GeoPoint {
  const { south, west, north, east } = boundsOf(points);
  return rounded({ lat: (south + north) / 2, lon: (west + east) / 2 });
}
