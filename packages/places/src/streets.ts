import { metersBetween, type GeoPoint } from "#model";
import type { Address, Gazetteer } from "./gazetteer.js";
import { unitPositions } from "./house-number.js";
import { numberKey, startsWithDigit, tokenize, wordsOf } from "./tokens.js";
import { shortestForm } from "./vocabulary.js";

/** Every street of one name, with its houses by their number's key. */
export interface Street {
  name: string;
  names: string[][];
  points: GeoPoint[];
  houses: Map<string, Address[]>;
}

export function groupStreets({ streets: parts, addresses }: Gazetteer): Street[] {
  const streets = new Map<string, Street>();
  function streetNamed(name: string): Street {
    // A map may spell one street both in full and cut short.
    const words = wordsOf(name);
    const key = words.map(shortestForm).join(" ");
    if (!streets.has(key)) streets.set(key, { name, names: [], points: [], houses: new Map() });
    return addName(streets.get(key)!, words);
  }
  for (const { name, otherNames = [], lat, lon } of parts) {
    const street = streetNamed(name);
    street.points.push({ lat, lon });
    for (const other of otherNames) addName(street, wordsOf(other));
  }
  for (const address of addresses) {
    const { houses } = streetNamed(address.street);
    // Some are mapped with their flat or floor, or with nothing else.
    const tokens = tokenize(address.number);
    const units = unitPositions(tokens);
    const key = numberKey(tokens.filter((_, at) => !units.has(at)).map(({ text }) => text));
    if (!startsWithDigit(key)) continue;
    (houses.get(key) ?? houses.set(key, []).get(key)!).push(address);
  }
  return [...streets.values()];
}

/** Groups points that are within `meters` of a group's first, the largest group first. */
export function clusters<Point extends GeoPoint>(points: readonly Point[], meters: number): Point[][] {
  const groups: Point[][] = [];
  for (const point of points) {
    const group = groups.find(([first]) => metersBetween(first!, point) <= meters);
    if (group) group.push(point);
    else groups.push([point]);
  }
  return groups.sort((a, b) => b.length - a.length);
}

/** Where to begin looking for a house that the map lacks: at the nearest number, on the same side if there is one. */
export function nearestHouse({ houses }: Street, value: number): Address | undefined {
  let [best, least]: [Address | undefined, number] = [undefined, Infinity];
  for (const [key, [address]] of houses) {
    const gap = Math.abs(parseInt(key) - value);
    if (gap + (gap % 2) * 4 < least) [best, least] = [address, gap + (gap % 2) * 4];
  }
  return best;
}

function addName(street: Street, words: string[]): Street {
  if (!street.names.some((known) => known.join() === words.join())) street.names.push(words);
  return street;
}
