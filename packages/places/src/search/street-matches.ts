import type { GeoPoint } from "#model";
import { boundsOf } from "../gazetteer.js";
import { clusters, flatMeters } from "../geometry.js";
import type { Street, Stretch } from "../store/gazetteer-store.js";
import type { Postal } from "../store/schema.js";
import { startsWithDigit, wordsOf } from "../text/tokens.js";
import { doorsInRanges, mappedDoors, typedValue, type Door } from "./doors.js";
import { houseNumbersAround, literalNumbersAround, type HouseNumber } from "./house-number.js";
import { CONFLICT, SAME_BUILDING_METERS, type Scored, type Span } from "./match.js";
import { GUESS } from "./name-match.js";
import { doorsBetweenNeighbours, numbersFrom, stretchesInArea } from "./neighbours.js";
import { doorsFromCorner, plateAfter, type Plate } from "./plates.js";
import type { Query } from "./query.js";
import { restOf, type Rest } from "./rest.js";

/** The text read as a street's name, with the numbers beside it, the likeliest first. */
export interface StreetReading {
  street: Street;
  span: Span;
  numbers: (HouseNumber | Plate)[];
  rest: Rest;
  textCost: number;
}

const SAME_STREET_METERS = 4_000;
/** An estimate this near to a mapped house is of that house. */
const SAME_TOWN_METERS = 2_000;
const SAME_CITY_METERS = 400;
const ESTIMATE = 0.2;
const MAX_SUGGESTIONS = 5;

/** The text as an address on a street, for each span of its name, the best first. */
export function readStreet(query: Query, street: Street, spans: Span[]): StreetReading[] {
  const readings = spans.map((span) => {
    const plate = plateAfter(query, street, span);
    let numbers = plate ? [plate] : houseNumbersAround(query, span);
    if (span.cost < GUESS && !plate) {
      const usual = numbers[0]?.run ?? [];
      const isFuller = ({ run }: HouseNumber) =>
        run.length > usual.length && usual.every((at) => run.includes(at));
      const literal = literalNumbersAround(query, span).find(
        (one) => isFuller(one) && query.store.houses(street, one.main).length > 0,
      );
      if (literal) numbers = [literal];
    }
    const rest = restOf(query, span, numbers[0]?.run ?? [], numbers.length > 0);
    const skipsNumber =
      numbers.length === 0 &&
      rest.positions.some((at) => startsWithDigit(query.words[at]) && !query.localities.isPostcode(at));
    return { street, span, numbers, rest, textCost: span.cost + rest.cost + (skipsNumber ? 0.8 : 0) };
  });
  return readings.sort((a, b) => a.textCost - b.textCost);
}

export function matchStreet(query: Query, reading: StreetReading): Scored[] {
  const {
    street,
    numbers: [number],
    textCost,
  } = reading;
  const stretches = stretchesInArea(query, street);
  const doors = number ? doorsOf(query, street, number, stretches) : [];
  if (doors.length > 0) return doors.map((door, rank) => matchDoor(query, reading, door, rank));
  return suggestions(query, street, stretches, number && typedValue(street, number)).map((at) => ({
    label: street.names[0]!,
    at,
    precision: "STREET",
    street,
    textCost,
    cost: textCost + (number ? 0.5 : 0.1),
    isUnambiguous: false,
  }));
}

/** In each town, the best that the map has: the house, its range, a distance from a corner, or its neighbours. */
function doorsOf(query: Query, street: Street, number: HouseNumber | Plate, stretches: Stretch[]): Door[] {
  const doors = mappedDoors(query, street, number);
  const add = (found: Door[]) =>
    doors.push(
      ...found.filter(
        (door) =>
          !doors.some(
            (known) =>
              flatMeters(known, door) < SAME_TOWN_METERS &&
              (query.isInArea(known) || !query.isInArea(door) || flatMeters(known, door) < 300),
          ),
      ),
    );
  if ("cross" in number) {
    add(doorsFromCorner(query, street, number));
    if (!street.hasBlockNumbers || !/^\d+-\d+$/.test(number.main)) return doors;
  }
  const value = typedValue(street, number);
  if (value === undefined) return doors;
  add(doorsInRanges(query, street, number, value));
  const elsewhere = stretches.filter(
    (stretch) => !doors.some((door) => query.isInArea(door) && flatMeters(door, stretch) < SAME_TOWN_METERS),
  );
  const estimates = doorsBetweenNeighbours(query, street, elsewhere, value);
  add(estimates.filter(({ isClear }) => isClear || !doors.some(query.isInArea)));
  return doors;
}

/** A house with no city is in that of its neighbours. */
function postalOf(
  { store, localities }: Query,
  { street, numbers, rest }: StreetReading,
  door: Door,
): Postal[] {
  if (door.entries.some(({ city }) => city) || !localities.namesCity(rest.positions)) return door.entries;
  const value = typedValue(street, numbers[0]!) ?? 0;
  const { lower, higher } = store.neighbours(street, value, boundsOf([door]), SAME_CITY_METERS, 20);
  return [...door.entries, ...[...lower, ...higher].map(({ city }) => ({ city }))];
}

function matchDoor(query: Query, reading: StreetReading, door: Door, rank: number): Scored {
  const { street, span, rest, textCost } = reading;
  const [number, otherNumber] = reading.numbers as [HouseNumber | Plate, HouseNumber?];
  const at = { lat: door.lat, lon: door.lon };
  const conflicts = query.localities.conflicts(
    rest.positions,
    rest.notes,
    at,
    postalOf(query, reading, door),
  );
  const isPlate = "cross" in number;
  const typed = number.run
    .map((one, index) => (index > 0 ? query.tokens[one]!.gap || " " : "") + query.words[one])
    .join("");
  const shown = door.number ?? (isPlate ? `${number.meters === undefined ? "" : "# "}${typed}` : typed);
  const name = number.run[0]! < span.from ? `${shown} ${street.names[0]}` : `${street.names[0]} ${shown}`;
  const isEstimate = door.precision === "INTERPOLATED";
  const namesNearby = () => {
    const nearby = query.store.placeNamesNear(at, SAME_BUILDING_METERS).flatMap(wordsOf);
    return rest.unexplained.every((one) => nearby.includes(query.words[one]!));
  };
  return {
    label: [name, door.entries.find(({ city }) => city)?.city].filter(Boolean).join(", "),
    at,
    precision:
      isPlate && number.meters === undefined
        ? "PLACE"
        : isEstimate && !door.isClear
          ? "STREET"
          : door.precision,
    street,
    textCost,
    cost:
      textCost +
      conflicts * CONFLICT +
      Math.min(rank, 5) * 0.01 +
      (isEstimate ? (door.isClear ? ESTIMATE : 0.5) : 0),
    isUnambiguous:
      door.isClear &&
      // "Calle 10" is not "Calle 10 Sur" with a word left out.
      span.cost < (isPlate ? 0.5 : GUESS) &&
      conflicts === 0 &&
      (rest.unexplained.length === 0 || (rank < MAX_SUGGESTIONS && namesNearby())) &&
      !(otherNumber && (isEstimate || mappedDoors(query, street, otherNumber).length > 0)),
  };
}

/** Where to begin looking for a house that the map lacks: at the nearest number, on the same side if there is one. */
function suggestions(
  query: Query,
  street: Street,
  stretches: Stretch[],
  value: number | undefined,
): GeoPoint[] {
  const nearest =
    value === undefined
      ? undefined
      : stretches.toSorted((a, b) => numbersFrom(a, value) - numbersFrom(b, value) || 0)[0];
  if (value === undefined || nearest?.low === undefined)
    return clusters(query.areaFirst(stretches).slice(0, 200), SAME_STREET_METERS)
      .slice(0, MAX_SUGGESTIONS)
      .map((group) => group[group.length >> 1]!);
  const { lower, higher } = query.store.neighbours(
    street,
    Math.max(nearest.low, Math.min(nearest.high!, value)),
    nearest,
    1,
    10,
  );
  const gapTo = (house: { value: number }) =>
    Math.abs(house.value - value) + (Math.abs(house.value - value) % 2) * 4;
  return [...lower, ...higher].sort((a, b) => gapTo(a) - gapTo(b)).slice(0, 1);
}
