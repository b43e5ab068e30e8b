import { metersBetween, type GeoPoint } from "#model";
import { middleOf, type Address, type Gazetteer, type NamedPlace } from "./gazetteer.js";
import { houseNumbersAround, range, unitPositions, type HouseNumber } from "./house-number.js";
import { NameIndex } from "./name-index.js";
import { GUESS, isOneEditApart, NameMatcher } from "./name-match.js";
import { clusters, groupStreets, nearestHouse, type Street } from "./streets.js";
import { addressKey, startsWithDigit, tokenize, wordsOf, type Token } from "./tokens.js";
import { COUNTRY_NAMES, isGeneric, NUMBER_WORDS } from "./vocabulary.js";

export type Precision = "EXACT" | "INTERPOLATED" | "STREET" | "PLACE";

export interface AddressMatch {
  label: string;
  at: GeoPoint;
  precision: Precision;
}

/** `sure` means that the first match can be used without asking anyone. */
export interface AddressSearch {
  sure: boolean;
  matches: AddressMatch[];
}

interface Scored extends AddressMatch {
  /** The cost of this reading of the text alone, whether or not the map has the house. */
  textCost: number;
  cost: number;
  /** Whether it can be a sure match: every word is accounted for, and nothing conflicts. */
  isUnambiguous: boolean;
  street?: Street;
}

/** The tokens [from, to) read as a name. */
interface Span {
  from: number;
  to: number;
  cost: number;
}

const MAX_MATCHES = 5;
const MAX_TOKENS = 24;
/** Two readings whose costs are this close are equally good. */
const TIE = 0.35;
const UNEXPLAINED_WORD = 1.6;
const SAME_DOOR_METERS = 50;
/** Entries for one address that are further apart than this are different buildings. */
const SAME_BUILDING_METERS = 100;
const SAME_STREET_METERS = 4_000;

/** Searches a gazetteer for what someone typed. */
export class AddressIndex {
  private readonly streets: NameIndex<Street>;
  private readonly places: NameIndex<NamedPlace & { names: string[][] }>;
  private readonly localityWords: Set<string>;
  private readonly postcodes: Set<string>;
  private readonly cities: Set<string>;

  constructor(gazetteer: Gazetteer) {
    const { addresses, places, localities } = gazetteer;
    this.streets = new NameIndex(groupStreets(gazetteer));
    this.places = new NameIndex(places.map((place) => ({ ...place, names: [wordsOf(place.name)] })));
    this.localityWords = new Set([...localities, ...COUNTRY_NAMES].flatMap(wordsOf));
    this.postcodes = new Set(
      [...new Set(addresses.map(({ postcode }) => postcode))].flatMap((code) =>
        code ? wordsOf(code).join("") : [],
      ),
    );
    this.cities = new Set(
      [...new Set(addresses.map(({ city }) => city))].flatMap((city) => (city ? addressKey(city) : [])),
    );
  }

  /** Of equally good matches, those for which `isInArea` holds come first. */
  find(text: string, isInArea: (at: GeoPoint) => boolean = () => true): AddressSearch {
    const tokens = tokenize(text).slice(0, MAX_TOKENS);
    const words = tokens.map((token) => token.text);
    const matcher = new NameMatcher();
    const places = this.places.candidates(words);
    const scored = [
      ...this.streets
        .candidates(words)
        .flatMap((street) =>
          this.matchStreet(tokens, street, spansOf(tokens, street.names, matcher), places),
        ),
      ...places.flatMap((place) => this.matchPlace(tokens, place, spansOf(tokens, place.names, matcher))),
    ];

    // A house on a street that the text fits less well is not the house that was meant.
    const bestStreetCost = Math.min(...scored.map(({ street, textCost }) => (street ? textCost : Infinity)));
    for (const match of scored) {
      if (match.precision === "EXACT" && match.textCost > bestStreetCost + TIE)
        Object.assign(match, { precision: "STREET", isUnambiguous: false, cost: match.cost + 0.5 });
      if (!isInArea(match.at)) match.cost += 2 * TIE;
    }
    scored.sort((a, b) => a.cost - b.cost);

    const [best] = scored;
    const isEquallyLikely = (other: Scored) =>
      metersBetween(other.at, best!.at) > SAME_DOOR_METERS &&
      (best!.precision === "PLACE" || other.precision === "EXACT"
        ? other.cost < best!.cost + TIE
        : other.street !== undefined &&
          other.street !== best!.street &&
          other.textCost < best!.textCost + 0.03 &&
          isInArea(other.at));
    const matches = scored.filter(
      (match, index) =>
        match.cost < best!.cost + 2 &&
        !scored
          .slice(0, index)
          .some(({ label, at }) => label === match.label && metersBetween(at, match.at) <= SAME_DOOR_METERS),
    );
    return {
      sure: best !== undefined && best.isUnambiguous && !scored.slice(1).some(isEquallyLikely),
      matches: matches
        .slice(0, MAX_MATCHES)
        .map(({ label, at, precision }) => ({ label, at: { lat: at.lat, lon: at.lon }, precision })),
    };
  }

  private matchStreet(tokens: Token[], street: Street, spans: Span[], places: NamedPlace[]): Scored[] {
    const readings = spans.map((span) => {
      const numbers = houseNumbersAround(tokens, span.from, span.to, (word) => this.postcodes.has(word));
      const rest = this.restOf(tokens, span, numbers[0]?.run);
      const skipsNumber =
        numbers.length === 0 && rest.words.some((word) => startsWithDigit(word) && !this.postcodes.has(word));
      return { span, numbers, rest, textCost: span.cost + rest.cost + (skipsNumber ? 0.8 : 0) };
    });
    const [reading] = readings.sort((a, b) => a.textCost - b.textCost);
    if (!reading) return [];
    const { span, numbers, rest, textCost } = reading;
    const [number, otherNumber] = numbers;
    const houses = number && housesAt(street, number);
    if (!houses) {
      const near = number && nearestHouse(street, number.value);
      const points = street.points.length > 0 ? street.points : [...street.houses.values()].flat();
      const middles = near
        ? [near]
        : clusters(points, SAME_STREET_METERS).map((group) => group[group.length >> 1]!);
      return middles.map((at) => ({
        label: street.name,
        at,
        precision: "STREET",
        street,
        textCost,
        cost: textCost + (number ? 0.5 : 0.1),
        isUnambiguous: false,
      }));
    }

    return clusters(houses, SAME_BUILDING_METERS).map((group, rank) => {
      const at = middleOf(group);
      const [house] = group as [Address];
      const nearby = places
        .filter((place) => metersBetween(place, at) <= SAME_BUILDING_METERS)
        .flatMap(({ name }) => wordsOf(name));
      const conflicts = this.conflicts(rest.words, group);
      const name =
        number.run[0]! < span.from ? `${house.number} ${street.name}` : `${street.name} ${house.number}`;
      return {
        label: [name, group.find(({ city }) => city)?.city].filter(Boolean).join(", "),
        at,
        precision: "EXACT",
        street,
        textCost,
        cost: textCost + conflicts * 0.4 + rank * 0.01,
        isUnambiguous:
          span.cost < GUESS &&
          conflicts === 0 &&
          rest.unexplained.every((word) => nearby.includes(word)) &&
          !(otherNumber && housesAt(street, otherNumber)) &&
          group.every((one) => metersBetween(one, at) <= SAME_DOOR_METERS),
      };
    });
  }

  private matchPlace(tokens: Token[], place: NamedPlace, spans: Span[]): Scored[] {
    const ownWords = wordsOf(place.address ?? "");
    const costs = spans.map((span) => {
      const others = this.restOf(tokens, span, [], ownWords);
      return (
        span.cost +
        others.cost +
        others.words.filter((word) => /\d/.test(word) && !ownWords.includes(word)).length * 0.8
      );
    });
    const textCost = Math.min(...costs);
    if (textCost === Infinity) return [];
    const label = [place.name, place.address].filter(Boolean).join(", ");
    return [
      {
        label,
        at: place,
        precision: "PLACE",
        textCost,
        cost: textCost + 0.2,
        isUnambiguous: textCost < 0.5 && !place.isArea,
      },
    ];
  }

  /** The words outside a name and its number. A flat, a postcode and a locality are expected there, and anything else costs. */
  private restOf(tokens: Token[], { from, to }: Span, used: number[] = [], expected: string[] = []) {
    const units = unitPositions(tokens);
    const positions = range(0, tokens.length).filter(
      (at) => (at < from || at >= to) && !used.includes(at) && !units.has(at),
    );
    const unexplained = positions
      .filter((at) => {
        const { text, segment } = tokens[at]!;
        if (expected.includes(text) || (NUMBER_WORDS.has(text) && at === to && used.includes(at + 1)))
          return false;
        // "E" or "Ave" beside the name makes it another street's.
        if (isGeneric(text) && segment === tokens[from]!.segment && (at === from - 1 || at === to))
          return true;
        return !(text.length <= 2 || /\d/.test(text) || this.isLocalityWord(text));
      })
      .map((at) => tokens[at]!.text);
    return {
      words: positions.map((at) => tokens[at]!.text),
      unexplained,
      cost: unexplained.length * UNEXPLAINED_WORD + positions.length * 0.05,
    };
  }

  private readonly localityTypos = new Map<string, boolean>();

  private isLocalityWord(word: string): boolean {
    if (this.localityWords.has(word) || word.length < 6) return this.localityWords.has(word);
    if (this.localityTypos.size > 10_000) this.localityTypos.clear();
    if (!this.localityTypos.has(word))
      this.localityTypos.set(
        word,
        [...this.cities].some((city) => isOneEditApart(word, city)),
      );
    return this.localityTypos.get(word)!;
  }

  /** In how many of postcode and city the text names one that the map knows, and the house has another. */
  private conflicts(words: string[], group: Address[]): number {
    const joined = (separator: string) =>
      words.flatMap((word, at) => [word, word + separator + words[at + 1]]);
    const differs = (typed: string[], own: string[]) =>
      typed.length > 0 && own.length > 0 && !own.some((one) => typed.includes(one));
    const postcodes = group.flatMap(({ postcode }) => (postcode ? wordsOf(postcode).join("") : []));
    const cities = group.flatMap(({ city }) => (city ? addressKey(city) : []));
    return (
      Number(
        differs(
          joined("").filter((code) => this.postcodes.has(code)),
          postcodes,
        ),
      ) +
      Number(
        differs(
          joined(" ").filter((city) => this.cities.has(city)),
          cities,
        ),
      )
    );
  }
}

function spansOf(tokens: Token[], names: string[][], matcher: NameMatcher): Span[] {
  const spans: Span[] = [];
  for (const name of names) {
    for (let from = 0; from < tokens.length; from++) {
      for (
        let to = from + 1;
        to <= from + name.length + 1 && tokens[to - 1]?.segment === tokens[from]!.segment;
        to++
      ) {
        const cost = matcher.cost(
          tokens.slice(from, to).map(({ text }) => text),
          name,
        );
        if (cost < Infinity) spans.push({ from, to, cost });
      }
    }
  }
  return spans;
}

function housesAt({ houses }: Street, { keys, endsInLetter, value }: HouseNumber): Address[] | undefined {
  const found = keys.find((key) => houses.has(key));
  const isOtherLetter =
    endsInLetter && found === String(value) && [..."abcd"].some((letter) => houses.has(found + letter));
  return found === undefined || isOtherLetter ? undefined : houses.get(found);
}
