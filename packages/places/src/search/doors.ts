import type { GeoPoint } from "#model";
import { middleOf } from "../gazetteer.js";
import { clusters, flatMeters, lengthOf, pointAlong } from "../geometry.js";
import type { House, Street } from "../store/gazetteer-store.js";
import type { Postal } from "../store/schema.js";
import { blockValue, plainValue, valueOf } from "../text/number-keys.js";
import { wordsOf } from "../text/tokens.js";
import type { HouseNumber } from "./house-number.js";
import { SAME_BUILDING_METERS, SAME_DOOR_METERS } from "./match.js";
import type { Query } from "./query.js";

/** Where a number is on a street, as mapped or as estimated. */
export interface Door extends GeoPoint {
  precision: "EXACT" | "INTERPOLATED";
  /** As it is mapped, if it is. */
  number?: string;
  entries: Postal[];
  /** Whether the place is known well enough to send a rider there. */
  isClear: boolean;
}

const MAX_HOUSES = 400;

/** On a street with numbers such as "22-60", neither half of one is a house. */
export function keysOn(street: Street, { keys }: HouseNumber): string[] {
  if (!street.hasBlockNumbers) return keys;
  const whole = keys.filter((key) => blockValue(key) !== undefined && !/^\d+[a-z]\d$/.test(key));
  if (whole.length > 0)
    return keys.filter((key) => key.length >= Math.min(...whole.map(({ length }) => length)));
  return [...keys, ...keys.filter((key) => /^\d{4,5}$/.test(key)).map((key) => key.replace(/\d\d$/, "-$&"))];
}

/** The mapped houses with a number, under the fullest of its keys that the area has. */
export function mappedDoors(query: Query, street: Street, number: HouseNumber): Door[] {
  const { store, isInArea } = query;
  let houses: House[] = [];
  for (const key of keysOn(street, number)) {
    const found = store.houses(street, key);
    const isHere = found.some(isInArea);
    if (isHere || houses.length === 0) houses = found;
    if (isHere) break;
  }
  const isOtherLetter = ([house]: House[]) =>
    number.endsInLetter &&
    /^\d+$/.test(house!.key) &&
    store.keysOfValue(street, house!.value, house!, 1_000).some((key) => /^\d+[a-d]$/.test(key));
  return clusters(typedInFull(query, query.areaFirst(houses).slice(0, MAX_HOUSES)), SAME_BUILDING_METERS)
    .filter((group) => !isOtherLetter(group))
    .sort((a, b) => b.length - a.length)
    .map((group) => {
      const at = middleOf(group);
      const isClear = group.every((one) => flatMeters(one, at) <= SAME_DOOR_METERS);
      return { ...at, precision: "EXACT", number: group[0]!.number, entries: group, isClear };
    });
}

/** Buildings may share a number and be mapped with their own beside it, as in "48号3栋". The one that was typed is meant. */
function typedInFull({ words, units, isInArea }: Query, houses: House[]): House[] {
  if (units.size === 0) return houses;
  const numbers = [...new Set(houses.map(({ number }) => number))].filter((number) => {
    const own = wordsOf(number);
    return (
      own.length > 1 &&
      ` ${words.join(" ")} `.includes(` ${own.join(" ")} `) &&
      own.some((word) => units.has(words.indexOf(word)))
    );
  });
  const typed = houses.filter(({ number }) => numbers.includes(number));
  return typed.some(isInArea) ? typed : houses;
}

/** Where a typed number comes in its street's order, if it has a place in it. */
export function typedValue(street: Street, number: HouseNumber): number | undefined {
  if (/[弄巷]/.test(number.main)) return undefined;
  return street.hasBlockNumbers ? valueOf(keysOn(street, number).at(-1)!, street) : plainValue(number.main);
}

/** The buildings and the interpolation lines whose range has a value. */
export function doorsInRanges(query: Query, street: Street, typed: HouseNumber, value: number): Door[] {
  const keys = keysOn(street, typed);
  const isBare = keys.includes(String(value)) && !typed.endsInLetter;
  const doors = query.store.ranges(street, value).flatMap((range): Door | [] => {
    const { low, high, line, number, letter } = range;
    if (letter ? !keys.includes(value + letter) : !number && (value === low || value === high)) return [];
    const at = letter ? line[0]! : pointAlong(line, (lengthOf(line) * (value - low)) / (high - low));
    return {
      ...at,
      precision: number ? "EXACT" : "INTERPOLATED",
      number,
      entries: [range],
      isClear: isBare || !number,
    };
  });
  return clusters(query.areaFirst(doors).slice(0, MAX_HOUSES), SAME_DOOR_METERS).map(([door]) => door!);
}
