import { metersBetween } from "#model";
import { median } from "../values/number.js";
import type { MatchedTable } from "./matched-table.js";

/** Two coordinates as a file writes them, in either order. */
export type WrittenPair = readonly [number, number];

const UNITS = [
  { perDegree: 1e6, name: "millionths" },
  { perDegree: 1e7, name: "ten-millionths" },
];
/** Within this many degrees of 0, 0 there is only sea, so smaller numbers are in some other unit. */
const OPEN_SEA_DEGREES = 4;

/** Whether the numbers are whole, and too large for degrees. */
export function isScaled(pair: WrittenPair): boolean {
  return pair.every(Number.isInteger) && pair.some((value) => Math.abs(value) > 360);
}

/** What the file's whole-number coordinates must be divided by to give degrees. It is 1 if it has none. */
export function findScale(table: MatchedTable, pairs: WrittenPair[], headings: string[]): number {
  const scaled = pairs.filter(isScaled);
  // X and Y in whole numbers are metres on some national grid.
  if (scaled.length <= pairs.length / 4 || headings.some(isXOrY)) return 1;
  const [a, b] = [0, 1].map((half) => median(scaled.map((pair) => pair[half]!))!) as [number, number];
  const [smaller, larger] = [Math.abs(a), Math.abs(b)].sort((x, y) => x - y) as [number, number];
  const { near } = table.options;
  const metersOff = (by: number) =>
    near
      ? Math.min(
          metersBetween(near, { lat: a / by, lon: b / by }),
          metersBetween(near, { lat: b / by, lon: a / by }),
        )
      : 0;
  const [unit] = UNITS.slice(headings.some((heading) => /e7\)?$/i.test(heading)) ? 1 : 0)
    .filter(({ perDegree: by }) => smaller / by <= 90 && larger / by <= 180 && larger / by > OPEN_SEA_DEGREES)
    .sort((x, y) => metersOff(x.perDegree) - metersOff(y.perDegree));
  if (!unit) return 1;
  const example = scaled[0]![0];
  table.warn(
    `The coordinates were taken to be in ${unit.name} of a degree, so ${example} is ${example / unit.perDegree}.`,
  );
  return unit.perDegree;
}

export function isXOrY(heading: string): boolean {
  return /(?:^|\P{L})[xy]$/iu.test(heading);
}
