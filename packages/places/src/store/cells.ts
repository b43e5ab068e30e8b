import type { GeoPoint } from "#model";
import { rounded } from "../gazetteer.js";
import { between, eastShareAt, flatMeters, METERS_A_DEGREE, type Line } from "../geometry.js";

// Lines and places are filed under the square of the globe that they are in, so that those near a point can be read alone.

const CELLS_A_DEGREE = 250;
const CELLS_A_ROW = 100_000;
/** No piece of a line is longer. */
export const PIECE_METERS = 250;

export const cellOf = ({ lat, lon }: GeoPoint) =>
  Math.floor((lat + 90) * CELLS_A_DEGREE) * CELLS_A_ROW + Math.floor((lon + 180) * CELLS_A_DEGREE);

export function cellsAround(at: GeoPoint, meters: number): number[] {
  const north = meters / METERS_A_DEGREE;
  const east = north / Math.max(0.1, eastShareAt(at));
  const first = cellOf({ lat: at.lat - north, lon: at.lon - east });
  const width = cellOf({ lat: at.lat - north, lon: at.lon + east }) - first;
  const last = cellOf({ lat: at.lat + north, lon: at.lon - east });
  const cells = [];
  for (let row = first; row <= last; row += CELLS_A_ROW)
    for (let step = 0; step <= width; step++) cells.push(row + step);
  return cells;
}

/** Cuts a line into pieces, each of which begins where the one before ends. */
export function piecesOfLine(line: Line): Line[] {
  const pieces = [[line[0]!]];
  let length = 0;
  for (let at = 1; at < line.length; at++) {
    const meters = flatMeters(line[at - 1]!, line[at]!);
    const steps = Math.min(200, Math.ceil(meters / PIECE_METERS));
    for (let step = 1; step <= steps; step++) {
      if ((length += meters / steps) > PIECE_METERS && pieces.at(-1)!.length > 1) {
        pieces.push([pieces.at(-1)!.at(-1)!]);
        length = meters / steps;
      }
      pieces
        .at(-1)!
        .push(step === steps ? line[at]! : rounded(between(line[at - 1]!, line[at]!, step / steps)));
    }
  }
  return pieces.filter((piece) => piece.length > 1);
}

/** Millionths of a degree, each pair relative to the one before. */
export function encodeLine(line: Line): string {
  const step = (to: number, from = 0) => Math.round(to * 1e6) - Math.round(from * 1e6);
  return line
    .map(({ lat, lon }, at) => `${step(lat, line[at - 1]?.lat)} ${step(lon, line[at - 1]?.lon)}`)
    .join(" ");
}

export function decodeLine(text: string): Line {
  const steps = text.split(" ").map(Number);
  const line = [];
  for (let at = 0, lat = 0, lon = 0; at < steps.length; at += 2)
    line.push({ lat: (lat += steps[at]!) / 1e6, lon: (lon += steps[at + 1]!) / 1e6 });
  return line;
}
