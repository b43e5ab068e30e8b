import type { GeoPoint } from "#model";
import type { Gazetteer } from "../gazetteer.js";
import { flatMeters } from "../geometry.js";
import { GazetteerStore } from "../store/gazetteer-store.js";
import { GazetteerWriter } from "../store/gazetteer-writer.js";
import { Sql } from "../store/sql.js";
import { matchCorners } from "./corner-matches.js";
import { overlap, SAME_DOOR_METERS, TIE, TOO_COSTLY, type AddressSearch, type Scored } from "./match.js";
import { candidateNames } from "./name-index.js";
import { matchPlaces } from "./place-matches.js";
import { Query } from "./query.js";
import { matchStreet, readStreet, type StreetReading } from "./street-matches.js";

const MAX_MATCHES = 5;
const MAX_STREETS = 6;

const isHouse = ({ precision }: Scored) => precision === "EXACT" || precision === "INTERPOLATED";

/** Searches a map's index for what someone typed. It reads only what each search needs. */
export class AddressIndex {
  private constructor(private readonly store: GazetteerStore) {}

  /** Opens a file that `GazetteerWriter` has finished. */
  static open(file: string): AddressIndex {
    return new AddressIndex(new GazetteerStore(Sql.read(file)));
  }

  /** An index in memory. */
  static of(plain: Gazetteer): AddressIndex {
    const sql = Sql.create();
    const writer = new GazetteerWriter(sql);
    writer.addGazetteer(plain);
    writer.sortIntoTables();
    return new AddressIndex(new GazetteerStore(sql));
  }

  close(): void {
    this.store.close();
  }

  /** Of equally good matches, those for which `isInArea` holds come first. */
  find(text: string, isInArea: (at: GeoPoint) => boolean = () => true): AddressSearch {
    const query = new Query(this.store, text, (at) => isInArea(at));
    const { streets, places } = candidateNames(query);
    const named = streets.map((street) => ({ street, spans: query.spansOf(street.names) }));
    const byStreet = named.map(({ street, spans }) => readStreet(query, street, spans));
    const readings = byStreet.flatMap(([best]) => best ?? []).sort((a, b) => a.textCost - b.textCost);
    const scored = [
      ...readings
        .slice(0, MAX_STREETS)
        .filter(({ textCost }) => textCost < readings[0]!.textCost + TOO_COSTLY)
        .flatMap((reading) =>
          matchStreet(query, reading).map((match) => judged(match, reading, readings, byStreet.flat())),
        ),
      ...matchCorners(
        query,
        named.flatMap(({ street, spans }) => spans.map((span) => ({ ...span, street }))),
      ),
      ...matchPlaces(query, places),
    ];
    for (const match of scored) if (!isInArea(match.at)) match.cost += 2 * TIE;
    scored.sort((a, b) => a.cost - b.cost);

    const [best] = scored;
    if (!best) return { sure: false, matches: [] };
    const isEquallyLikely = (other: Scored) =>
      flatMeters(other.at, best.at) > SAME_DOOR_METERS &&
      (best.precision === "PLACE" || isHouse(other)
        ? other.cost < best.cost + TIE
        : other.street !== undefined &&
          other.street !== best.street &&
          other.textCost < best.textCost + 0.03 &&
          isInArea(other.at));
    const matches: Scored[] = [];
    for (const match of scored) {
      if (matches.length === MAX_MATCHES || match.cost >= best.cost + TOO_COSTLY) break;
      if (
        !matches.some(
          ({ label, at }) => label === match.label && flatMeters(at, match.at) <= SAME_DOOR_METERS,
        )
      )
        matches.push(match);
    }
    return {
      sure: best.isUnambiguous && !scored.slice(1).some(isEquallyLikely),
      matches: matches.map(({ label, at, precision }) => ({
        label,
        at: { lat: at.lat, lon: at.lon },
        precision,
      })),
    };
  }
}

/** Weighs a house against the other streets that the text may name. `readings` are the best of each, sorted by cost. */
function judged(match: Scored, own: StreetReading, readings: StreetReading[], all: StreetReading[]): Scored {
  if (!isHouse(match)) return match;
  // A house on a street that the text fits less well is not the house that was meant.
  const isFuller = ({ span, textCost }: StreetReading) =>
    textCost < own.textCost && span.from < own.span.from && span.to >= own.span.to;
  if (own.textCost > readings[0]!.textCost + TIE || readings.some(isFuller))
    return { ...match, precision: "STREET", isUnambiguous: false, cost: match.cost + 0.5 };
  const isSecondAddress = ({ span, numbers: [number] }: StreetReading) =>
    span.cost < 0.5 &&
    !overlap(span, own.span) &&
    number?.run.every((at) => !own.numbers[0]!.run.includes(at) && (at < own.span.from || at >= own.span.to));
  const hasUnreadRival = (readings[MAX_STREETS]?.textCost ?? Infinity) < own.textCost + 0.03;
  return hasUnreadRival || all.some(isSecondAddress) ? { ...match, isUnambiguous: false } : match;
}
