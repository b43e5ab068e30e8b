import type { GeoPoint } from "#model";
import { rounded } from "../gazetteer.js";
import { between, flatMeters, lengthOf, pathAlong, pointAlong } from "../geometry.js";
import { NEIGHBOUR_NUMBERS, type House, type Street, type Stretch } from "../store/gazetteer-store.js";
import { postalBetween } from "../store/ranges.js";
import type { Door } from "./doors.js";
import type { Query } from "./query.js";

/** Houses that are further apart are no neighbours. */
const NEIGHBOUR_METERS = 1_200;
/** An estimate is clear if its doubt is no more than this. */
const CLEAR_DOUBT_METERS = 150;
/** What a house across the street adds to the doubt, where nothing shows whether the two sides keep in step. */
const UNKNOWN_DRIFT_METERS = 120;
/** Numbers that lie closer than this, in their hundreds, measure distance, so that both sides keep in step. */
const MEASURED_METERS_A_NUMBER = 4;
/** Where numbers lie closer than this, the street turns back or is not numbered in order. */
const LEAST_METERS_A_NUMBER = 0.4;
const AGREEING_METERS = 150;
const NEIGHBOURS_READ = 40;
const MAX_PLACES = 4;

interface Gap {
  low: House;
  high: House;
  meters: number;
}

/** The stretches that touch the area, or all if none does. */
export function stretchesInArea({ store, isInArea }: Query, street: Street): Stretch[] {
  const all = store.stretches(street);
  const inside = all.filter(
    (one) =>
      isInArea(one) ||
      [one.south, one.north].some(
        (lat) => isInArea({ lat, lon: one.west }) || isInArea({ lat, lon: one.east }),
      ),
  );
  return inside.length > 0 ? inside : all;
}

export const numbersFrom = ({ low, high }: Stretch, value: number) =>
  low === undefined ? Infinity : Math.max(0, low - value, value - high!);

/** Estimates a number that is not mapped from the houses on either side of it, at each place where the street has some. */
export function doorsBetweenNeighbours(
  query: Query,
  street: Street,
  stretches: Stretch[],
  value: number,
): Door[] {
  const near = stretches
    .filter((one) => numbersFrom(one, value) <= NEIGHBOUR_NUMBERS)
    .sort((a, b) => numbersFrom(a, value) - numbersFrom(b, value));
  const [below, above] = [near.filter(({ low }) => low! < value), near.filter(({ high }) => high! > value)];
  const seeds: Stretch[] = [];
  for (const stretch of near) {
    const isBeside = (other: Stretch) =>
      Math.abs(other.lat - stretch.lat) < 0.03 && flatMeters(other, stretch) < 2.5 * NEIGHBOUR_METERS;
    if (
      seeds.some((seed) => flatMeters(seed, stretch) < NEIGHBOUR_METERS / 2) ||
      !below.some(isBeside) ||
      !above.some(isBeside)
    )
      continue;
    if (seeds.push(stretch) > 2 * MAX_PLACES) break;
  }

  const [lower, higher] = [new Map<string, House>(), new Map<string, House>()];
  const mapped: House[] = [];
  for (const seed of seeds) {
    const found = query.store.neighbours(street, value, seed, NEIGHBOUR_METERS, NEIGHBOURS_READ);
    for (const house of [...found.lower, ...found.higher]) {
      if (!house.isInLine) continue;
      if (house.value === value) mapped.push(house);
      else (house.value < value ? lower : higher).set(`${house.value} ${house.lat} ${house.lon}`, house);
    }
  }
  const gaps: Gap[] = [];
  for (const low of lower.values())
    for (const high of higher.values()) {
      if (Math.abs(low.lat - high.lat) > 0.011) continue;
      const meters = flatMeters(low, high);
      if (meters <= NEIGHBOUR_METERS) gaps.push({ low, high, meters });
    }
  gaps.sort((a, b) => a.high.value - a.low.value - (b.high.value - b.low.value) || a.meters - b.meters);

  const doors: Door[] = [];
  for (let left = gaps; left.length > 0 && doors.length < MAX_PLACES;) {
    const tightest = left[0]!;
    const isHere = ({ low, high }: Gap) =>
      flatMeters(low, tightest.low) <= NEIGHBOUR_METERS ||
      flatMeters(high, tightest.high) <= NEIGHBOUR_METERS;
    const sameSide = left.find((gap) => isHere(gap) && isSameSide(gap, value));
    const [best, other] = [...new Set([tightest, sameSide ?? tightest])]
      .map((gap) => estimate(query, street, gap, value, [...lower.values(), ...higher.values()]))
      .sort((a, b) => a.doubt - b.doubt);
    const agrees =
      !other || other.doubt > 2 * CLEAR_DOUBT_METERS || flatMeters(best!.at, other.at) <= AGREEING_METERS;
    // The map has this number with another letter or wing.
    if (!mapped.some((house) => flatMeters(house, best!.at) <= NEIGHBOUR_METERS))
      doors.push({
        ...best!.at,
        precision: "INTERPOLATED",
        entries: [best!.postal],
        isClear: best!.doubt <= CLEAR_DOUBT_METERS && agrees,
      });
    left = left.filter((gap) => !isHere(gap));
  }
  return doors;
}

const isSameSide = ({ low, high }: Gap, value: number) =>
  (value - low.value) % 2 === 0 && (high.value - value) % 2 === 0;

/** Follows the street's bends, and keeps the neighbours' distance from it. The doubt is about how far off it may be. */
function estimate({ store }: Query, street: Street, gap: Gap, value: number, houses: House[]) {
  const { low, high, meters } = gap;
  const share = (value - low.value) / (high.value - low.value);
  const path = pathAlong(store.linesNear(street, between(low, high, 0.5), meters / 2 + 200), low, high);
  const [start, end] = path ? [path[0]!, path.at(-1)!] : [low, high];
  // A longer way is round a dual carriageway, or else the neighbours are not on this line.
  const isFollowed =
    path !== undefined &&
    flatMeters(start, low) < 100 &&
    flatMeters(end, high) < 100 &&
    lengthOf(path) < 3 * meters + 50;
  const length = isFollowed ? Math.max(meters, lengthOf(path)) : meters;
  let at: GeoPoint = between(low, high, share);
  if (isFollowed) {
    const [along, straight] = [pointAlong(path, lengthOf(path) * share), between(start, end, share)];
    at = { lat: at.lat + along.lat - straight.lat, lon: at.lon + along.lon - straight.lon };
  }
  const isInOrder = length + 20 >= LEAST_METERS_A_NUMBER * (high.value - low.value);
  const doubt =
    length * Math.sqrt(share * (1 - share)) + (isSameSide(gap, value) ? 0 : drift(gap, value, houses));
  const postal = postalBetween(low, high);
  // Postcodes with letters, as in Canada and Britain, belong to one side of a street.
  if (!isSameSide(gap, value) && /[a-z]/i.test(postal.postcode ?? "")) postal.postcode = undefined;
  return { at: rounded(at), postal, doubt: isInOrder ? doubt : Infinity };
}

/** How far one side's numbers run ahead of the other's, going by where a house is and where two across from it put it. */
function drift({ low, high, meters }: Gap, value: number, houses: House[]): number {
  if (low.value >= 100 && meters < MEASURED_METERS_A_NUMBER * (high.value - low.value) + 40) return 20;
  const isOdd = (house: House) => house.value % 2 === 1;
  const [third] = houses
    .filter(
      (house) =>
        house.value !== low.value && house.value !== high.value && flatMeters(house, low) < NEIGHBOUR_METERS,
    )
    .filter((house) => isOdd(house) !== isOdd(low) || isOdd(house) !== isOdd(high))
    .sort((a, b) => Math.abs(a.value - value) - Math.abs(b.value - value));
  if (!third) return UNKNOWN_DRIFT_METERS;
  const [odd, even] = [[low, high, third].filter(isOdd), [low, high, third].filter((house) => !isOdd(house))];
  const [a, b, alone] = (odd.length === 2 ? [...odd, ...even] : [...even, ...odd]) as [House, House, House];
  return Math.min(
    2 * UNKNOWN_DRIFT_METERS,
    flatMeters(alone, between(a, b, (alone.value - a.value) / (b.value - a.value))),
  );
}
