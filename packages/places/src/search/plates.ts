import type { GeoPoint } from "#model";
import { middleOf, rounded } from "../gazetteer.js";
import { between, clusters, flatMeters, footOn, lengthOf, pathAlong, pointAlong } from "../geometry.js";
import type { Street } from "../store/gazetteer-store.js";
import {
  gridNumberOf,
  gridStreetOf,
  ORDERS_A_NUMBER,
  takesPlates,
  type GridStreet,
} from "../text/grid-streets.js";
import { numberKey } from "../text/number-keys.js";
import { range, wordsOf } from "../text/tokens.js";
import { NUMBER_WORDS } from "../text/vocabulary.js";
import type { Door } from "./doors.js";
import type { HouseNumber } from "./house-number.js";
import type { Span } from "./match.js";
import type { Query } from "./query.js";

/** The "# 22-60" of a Colombian address: a cross street, and the metres from its corner towards the next higher one. */
export interface Plate extends HouseNumber {
  cross: Omit<GridStreet, "family">;
  /** There are none in "Calle 10 con 22", which is the corner. */
  meters?: number;
}

export const SAME_CORNER_METERS = 100;
const LONGEST_BLOCK_METERS = 500;
/** The next corner is looked for among this many numbers. */
const NUMBERS_AROUND = 8;
/** Plates are not measured, and may run past the end of a short block by this much. */
const OVERRUN_METERS = 60;
const MAX_CORNERS = 6;

const gridOf = ({ names }: Street) => names.map((name) => gridStreetOf(wordsOf(name))).find(Boolean);

export function plateAfter({ tokens, words }: Query, street: Street, name: Span): Plate | undefined {
  const isCorner = words[name.to] === "con";
  let from = name.to + Number(isCorner);
  while (NUMBER_WORDS.has(words[from] ?? "")) from++;
  if (
    !/^\d/.test(words[from] ?? "") ||
    !(gridOf(street) || (from > name.to && takesPlates(words[name.from]!)))
  )
    return undefined;
  for (let to = Math.min(from + 5, words.length); to > from; to--) {
    const cross =
      tokens[to - 1]!.segment === tokens[from]!.segment && gridNumberOf(words.slice(from, to).join(" "));
    if (!cross) continue;
    if (isCorner) return { cross, keys: [], run: range(name.to, to), endsInLetter: false, main: "" };
    if (!/^\d{1,3}$/.test(words[to] ?? "") || tokens[to]!.segment !== tokens[from]!.segment) continue;
    const last = /^(sur|este|norte|oeste)$/.exec(words[to + 1] ?? "")?.[0];
    const quadrant = last ?? cross.quadrant;
    const [start, meters] = [words.slice(from, cross.quadrant ? to - 1 : to), Number(words[to])];
    const keys = [words[to]!, String(meters), String(meters).padStart(2, "0")].flatMap((end) => [
      numberKey([...start, quadrant, end].filter(Boolean)),
      numberKey([...start, end, quadrant]),
    ]);
    const run = range(from, last ? to + 2 : to + 1);
    return {
      cross: { ...cross, quadrant },
      meters,
      keys: [...new Set(keys)],
      run,
      endsInLetter: false,
      main: keys[0]!,
    };
  }
  return undefined;
}

export function doorsFromCorner(query: Query, street: Street, { cross, meters = 0 }: Plate): Door[] {
  const { store } = query;
  const own = gridOf(street);
  const reach = NUMBERS_AROUND * ORDERS_A_NUMBER;
  const crossings = store.gridCrossings(street, cross.order - reach, cross.order + reach).flatMap((other) => {
    const grid = gridOf(other)!;
    return grid.quadrant === cross.quadrant && grid.family !== own?.family
      ? store.corners(street, other).map((at) => ({ ...at, ...grid }))
      : [];
  });
  const starts = query.areaFirst(crossings.filter(({ order }) => order === cross.order));
  return clusters(starts, SAME_CORNER_METERS)
    .slice(0, MAX_CORNERS)
    .map((group) => {
      const corner = middleOf(group);
      const [next, before] = [1, -1].map(
        (sign) =>
          crossings
            .filter(
              (one) =>
                (one.order - cross.order) * sign > 0 &&
                flatMeters(one, corner) > 20 &&
                flatMeters(one, corner) < LONGEST_BLOCK_METERS,
            )
            .sort((a, b) => flatMeters(a, corner) - flatMeters(b, corner))[0],
      );
      const found = meters === 0 ? corner : walk(query, street, corner, meters, next, before);
      return { ...(found ?? corner), precision: "INTERPOLATED", entries: [], isClear: found !== undefined };
    });
}

/** Goes towards the next higher corner, or else away from the lower one. */
function walk(
  { store }: Query,
  street: Street,
  corner: GeoPoint,
  meters: number,
  next?: GeoPoint,
  before?: GeoPoint,
): GeoPoint | undefined {
  const lines = store.linesNear(street, corner, LONGEST_BLOCK_METERS);
  if (next) {
    const path = pathAlong(lines, corner, next);
    const way = path && lengthOf(path) < 2 * flatMeters(corner, next) ? path : [corner, next];
    return meters <= lengthOf(way) + OVERRUN_METERS ? pointAlong(way, meters) : undefined;
  }
  const foot = before && footOn(lines, between(corner, before, -meters / flatMeters(corner, before)));
  return foot && foot.meters < 25 ? rounded(foot.at) : undefined;
}
