import type { GeoPoint } from "#model";

/** The closest zoom at which tiles are stored. Each holds everything, at a precision of 30 cm or better. */
export const MAX_STORED_ZOOM = 15;
/** The world's side, in the units of a `Position`. */
export const WORLD = 2 ** 30;
const MAX_LATITUDE = 85.0511;

export interface TileId {
  z: number;
  x: number;
  y: number;
}

/** East and south of the world's corner in the Web Mercator projection, as whole numbers. */
export type Position = [x: number, y: number];

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export type Layer = "water" | "waterway" | "park" | "building" | "rail" | "road" | "place" | "housenumber";

/** One thing to draw. An area's first line is its outline, and the others are holes. */
export interface Shape {
  layer: Layer;
  minZoom: number;
  kind: "point" | "line" | "area";
  lines: Position[][];
  properties?: Record<string, string | number | boolean | undefined>;
}

export function project({ lat, lon }: GeoPoint): Position {
  const sine = Math.sin((Math.max(-MAX_LATITUDE, Math.min(MAX_LATITUDE, lat)) * Math.PI) / 180);
  const south = 0.5 - Math.log((1 + sine) / (1 - sine)) / (4 * Math.PI);
  return [Math.round((lon / 360 + 0.5) * WORLD), Math.round(south * WORLD)];
}

export function tileAt(point: GeoPoint, z: number): TileId {
  const [x, y] = project(point).map((value) => Math.floor((value / WORLD) * 2 ** z));
  return { z, x: x!, y: y! };
}

export function boxOf(line: readonly Position[]): Box {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (const [x, y] of line) {
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x);
    box.top = Math.min(box.top, y);
    box.bottom = Math.max(box.bottom, y);
  }
  return box;
}

export const longerSideOf = ({ left, top, right, bottom }: Box) => Math.max(right - left, bottom - top);

export function encloses(ring: readonly Position[], [x, y]: Position): boolean {
  let isInside = false;
  for (let at = 1; at < ring.length; at++) {
    const [a, b] = [ring[at - 1]!, ring[at]!];
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0]))
      isInside = !isInside;
  }
  return isInside;
}

/** Each outline, followed by the holes that are in it. */
export const withHoles = (outlines: Position[][], holes: Position[][]): Position[][][] =>
  outlines.map((outline) => [outline, ...holes.filter((hole) => encloses(outline, hole[0]!))]);
