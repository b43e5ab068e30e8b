import type { GeoPoint } from "#model";
import { isClosed, joinLines } from "#osm";
import { shoreOf, zoomOfArea } from "./layers.js";
import { encloses, project, withHoles, type Box, type Position, type Shape } from "./shape.js";

/** A sea that would cover more than this share of the places that are known to be dry has been closed wrongly. */
const MAX_FLOODED_SHARE = 0.03;

/**
 * OpenStreetMap has no sea, only coastlines that have the water on their right. They are closed along the edge of
 * `frame`. Where an extract cuts them so that this would flood the land, they are drawn as lines.
 */
export function seaOf(coastlines: GeoPoint[][], frame: Box, dryPlaces: readonly Position[]): Shape[] {
  const coasts = joinLines(coastlines, { keepDirection: true });
  const islands: Position[][] = [];
  const crossings: Position[][] = [];
  for (const coast of coasts) {
    const line = coast.map(project);
    const outside = line.findIndex((position) => !isInside(frame, position));
    if (!isClosed(coast)) crossings.push(...partsInside(frame, line));
    else if (outside < 0) islands.push(line);
    else crossings.push(...partsInside(frame, [...line.slice(outside), ...line.slice(1, outside + 1)]));
  }
  if (islands.length + crossings.length === 0) return [];

  const corners = [0, 1, 2, 3, 4].map((side) => cornerOf(frame, side));
  const seas = withHoles(crossings.length > 0 ? closeAlongEdge(frame, crossings) : [corners], islands);
  const flooded = dryPlaces.filter((place) =>
    seas.some(
      ([outline, ...holes]) => encloses(outline!, place) && !holes.some((hole) => encloses(hole, place)),
    ),
  );
  return flooded.length > MAX_FLOODED_SHARE * dryPlaces.length
    ? coasts.map((coast) => shoreOf(coast.map(project)))
    : seas.map((lines) => ({ layer: "water", minZoom: zoomOfArea(lines[0]!), kind: "area", lines }));
}

const isInside = ({ left, top, right, bottom }: Box, [x, y]: Position) =>
  x > left && x < right && y > top && y < bottom;

/** The stretches of a line that are in the frame, each drawn out to the nearest edge at both ends. */
function partsInside(frame: Box, line: Position[]): Position[][] {
  const parts: Position[][] = [];
  line.forEach((position, at) => {
    if (!isInside(frame, position)) return;
    const [before, after] = [line[at - 1], line[at + 1]];
    if (!before || !isInside(frame, before)) parts.push([onEdge(frame, before ?? position)]);
    parts.at(-1)!.push(position);
    if (!after || !isInside(frame, after)) parts.at(-1)!.push(onEdge(frame, after ?? position));
  });
  return parts;
}

function onEdge({ left, top, right, bottom }: Box, position: Position): Position {
  const x = Math.max(left, Math.min(right, position[0]));
  const y = Math.max(top, Math.min(bottom, position[1]));
  const nearest = Math.min(y - top, right - x, bottom - y, x - left);
  if (nearest === y - top) return [x, top];
  if (nearest === right - x) return [right, y];
  return nearest === bottom - y ? [x, bottom] : [left, y];
}

/** How far round the frame a point of its edge is, in sides, clockwise from the top left corner. */
function wayRound({ left, top, right, bottom }: Box, [x, y]: Position): number {
  const [across, down] = [(x - left) / (right - left), (y - top) / (bottom - top)];
  return y === top ? across : x === right ? 1 + down : y === bottom ? 3 - across : 4 - down;
}

const cornerOf = ({ left, top, right, bottom }: Box, side: number): Position => [
  side % 4 === 1 || side % 4 === 2 ? right : left,
  side % 4 < 2 ? top : bottom,
];

/** From where a coast leaves the frame, the sea's outline goes clockwise to where the next one enters. */
function closeAlongEdge(frame: Box, crossings: Position[][]): Position[][] {
  const unused = new Set(crossings);
  const outlines: Position[][] = [];
  for (const first of unused) {
    const stretches: Position[][] = [];
    for (let coast = first; unused.delete(coast);) {
      const from = wayRound(frame, coast.at(-1)!);
      const gapTo = ([start]: Position[]) => (wayRound(frame, start!) - from + 4) % 4;
      stretches.push(coast);
      coast = [...unused].reduce((best, other) => (gapTo(other) < gapTo(best) ? other : best), first);
      for (let side = Math.floor(from) + 1; side <= from + gapTo(coast); side++)
        stretches.push([cornerOf(frame, side)]);
    }
    outlines.push([...stretches.flat(), first[0]!]);
  }
  return outlines;
}
