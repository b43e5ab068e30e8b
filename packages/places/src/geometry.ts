import { pointKey, type GeoPoint } from "#model";
import { rounded } from "./gazetteer.js";

export type Line = GeoPoint[];

export const METERS_A_DEGREE = 111_195;
export const eastShareAt = ({ lat }: GeoPoint) => Math.cos((lat * Math.PI) / 180);

/** On a map that is flat around `a`, which is near enough within a city. */
export function flatMeters(a: GeoPoint, b: GeoPoint): number {
  return METERS_A_DEGREE * Math.sqrt((b.lat - a.lat) ** 2 + ((b.lon - a.lon) * eastShareAt(a)) ** 2);
}

export const between = (a: GeoPoint, b: GeoPoint, share: number): GeoPoint => ({
  lat: a.lat + (b.lat - a.lat) * share,
  lon: a.lon + (b.lon - a.lon) * share,
});

export const lengthOf = (line: Line) =>
  line.reduce((sum, point, at) => sum + flatMeters(line[at - 1] ?? point, point), 0);

/** Stops at the line's end. */
export function pointAlong(line: Line, meters: number): GeoPoint {
  for (let at = 1; at < line.length; at++) {
    const step = flatMeters(line[at - 1]!, line[at]!);
    if (meters < step) return rounded(between(line[at - 1]!, line[at]!, meters / step));
    meters -= step;
  }
  return rounded(line.at(-1)!);
}

/** Groups points that are within `meters` of a group's first, in the order of the points. */
export function clusters<Point extends GeoPoint>(points: readonly Point[], meters: number): Point[][] {
  const groups: Point[][] = [];
  for (const point of points) {
    const group = groups.find(([first]) => flatMeters(first!, point) <= meters);
    if (group) group.push(point);
    else groups.push([point]);
  }
  return groups;
}

/** The nearest point of some lines, and the ends of the segment that it is on. */
export function footOn(lines: readonly Line[], point: GeoPoint) {
  const squeeze = eastShareAt(point) ** 2;
  let best: { at: GeoPoint; ends: Line; meters: number } | undefined;
  let least = Infinity;
  for (const line of lines) {
    for (let index = 1; index < line.length; index++) {
      const a = line[index - 1]!;
      const b = line[index]!;
      const north = b.lat - a.lat;
      const east = b.lon - a.lon;
      const reach = (point.lat - a.lat) * north + (point.lon - a.lon) * east * squeeze;
      const at = between(a, b, Math.max(0, Math.min(1, reach / (north ** 2 + east ** 2 * squeeze) || 0)));
      const square = (at.lat - point.lat) ** 2 + (at.lon - point.lon) ** 2 * squeeze;
      if (square >= least) continue;
      least = square;
      best = { at, ends: [a, b], meters: Math.sqrt(square) * METERS_A_DEGREE };
    }
  }
  return best;
}

/** The shortest way along the lines between the points on them that are nearest to `from` and `to`, if they are joined. */
export function pathAlong(lines: readonly Line[], from: GeoPoint, to: GeoPoint): Line | undefined {
  const [start, end] = [footOn(lines, from), footOn(lines, to)];
  if (!start || !end) return undefined;
  if (start.ends[0] === end.ends[0]) return [start.at, end.at];

  const neighbours = new Map<string, GeoPoint[]>();
  const link = (a: GeoPoint, b: GeoPoint) =>
    neighbours.set(pointKey(a), [...(neighbours.get(pointKey(a)) ?? []), b]);
  for (const line of [...lines, ...[start, end].map(({ at, ends: [a, b] }) => [a!, at, b!])]) {
    for (let at = 1; at < line.length; at++) {
      link(line[at - 1]!, line[at]!);
      link(line[at]!, line[at - 1]!);
    }
  }

  const reached = new Set<string>();
  const open = [{ path: [start.at], meters: 0 }];
  while (open.length > 0) {
    const { path, meters } = open.sort((a, b) => b.meters - a.meters).pop()!;
    const last = path.at(-1)!;
    if (pointKey(last) === pointKey(end.at)) return path;
    if (reached.has(pointKey(last))) continue;
    reached.add(pointKey(last));
    for (const next of neighbours.get(pointKey(last))!)
      if (!reached.has(pointKey(next)))
        open.push({ path: [...path, next], meters: meters + flatMeters(last, next) });
  }
  return undefined;
}
