import { LRUCache } from "lru-cache";
import type { GeoPoint } from "#model";
import { areaRankOf, withoutAreaEnding } from "../text/east-asian.js";
import { TOWN_LINKS, TOWN_STARTS, TOWN_WORDS } from "../text/note-words.js";
import { cityKey, localityKey, postcodeKey } from "../text/terms.js";
import { textsOf, tokenize, wordsOf } from "../text/tokens.js";
import type { LocalityKind } from "./schema.js";
import type { Sql } from "./sql.js";

/** The houses that name a locality are noted once for each square of this size, and it reaches this far from there. */
const SQUARES_A_DEGREE = 40;
const REACH_FROM_HOUSES_METERS = 7_000;
const EVERYWHERE_METERS = 100_000_000;

/** What a town is called without its river, its region or the word "City". */
function shortNames(name: string): string[][] {
  const tokens = tokenize(name);
  const end = tokens.findIndex(
    ({ text, segment, gap }, at) =>
      at > 0 &&
      (segment > 0 || gap === "/" || text.length === 1 || TOWN_LINKS.has(text) || TOWN_WORDS.has(text)),
  );
  return end < 0 || TOWN_STARTS.has(tokens[end - 1]!.text) ? [] : [textsOf(tokens.slice(0, end))];
}

/** Writes the towns, districts, regions and postcodes that may stand beside an address, and where they are. */
export class LocalityWriter {
  readonly kinds = new Set<LocalityKind>();
  private readonly recent = new LRUCache<string, true>({ max: 5_000 });

  constructor(private readonly sql: Sql) {}

  /** For a name that a house gives. */
  addNear(name: string | undefined, kind: LocalityKind, { lat, lon }: GeoPoint): void {
    if (!name) return;
    const [row, column] = [Math.round(lat * SQUARES_A_DEGREE), Math.round(lon * SQUARES_A_DEGREE)];
    const seen = `${kind} ${row} ${column} ${name}`;
    if (this.recent.get(seen)) return;
    this.recent.set(seen, true);
    this.add(
      [name],
      kind,
      { lat: row / SQUARES_A_DEGREE, lon: column / SQUARES_A_DEGREE },
      REACH_FROM_HOUSES_METERS,
    );
  }

  /** The usual name comes first. With no point, it fits any house. */
  add(
    names: string[],
    kind: LocalityKind,
    at: GeoPoint = { lat: 0, lon: 0 },
    meters = EVERYWHERE_METERS,
  ): void {
    if (kind === "postcode") {
      this.kinds.add(kind);
      return this.sql.insert("localities", [postcodeKey(names[0]!), kind, "", at.lat, at.lon, meters]);
    }
    const main = cityKey(names[0]!);
    this.kinds.add(kind);
    const rank = areaRankOf(names[0]!);
    if (rank === "city" || rank === "district") this.kinds.add(rank);
    this.sql.insert("locality_names", [names[0]]);
    for (const words of [...names.map(wordsOf), ...names.flatMap(shortNames)]) {
      this.sql.insert("localities", [localityKey(words), kind, main, at.lat, at.lon, meters]);
      for (const word of words) this.sql.insert("locality_words", [withoutAreaEnding(word)]);
    }
  }
}
