import { isEastAsian } from "../text/east-asian.js";
import { gridStreetOf } from "../text/grid-streets.js";
import { isCyrillic } from "../text/spelling.js";
import { POSTING_FACTOR, termsOf, weightOf } from "../text/terms.js";
import { wordsOf } from "../text/tokens.js";
import { shortestForm } from "../text/vocabulary.js";
import type { Sql } from "./sql.js";

export interface FoundStreet {
  id: number;
  names: string[];
  houseCount: number;
  /** How many of its numbers look like "22-60", and how many of those could be ranges. */
  blockLikeCount: number;
  rangeLikeCount: number;
}

/** A term keeps the shortest names that fit in this many characters. Longer ones are found by their pairs of words. */
const POSTINGS_LENGTH = 4_000;

/** Numbers the names of streets and places, and writes the terms by which they are found. */
export class NameWriter {
  private readonly streetsByKey = new Map<string, FoundStreet>();
  private readonly streetsByName = new Map<string, FoundStreet>();
  private readonly placeIds = new Map<string, number>();
  readonly letters = new Set<string>();

  constructor(private readonly sql: Sql) {}

  get streetCount(): number {
    return this.streetsByKey.size;
  }

  street(name: string, otherNames: readonly string[] = []): FoundStreet {
    let street = this.streetsByName.get(name);
    if (!street) {
      // A map may spell one street both in full and cut short, and a Cyrillic one with its type first or last.
      const words = wordsOf(name).map(shortestForm);
      const key = (isCyrillic(name) ? words.sort() : words).join(" ");
      street = this.streetsByKey.get(key) ?? {
        id: this.streetCount + 1,
        names: [],
        houseCount: 0,
        blockLikeCount: 0,
        rangeLikeCount: 0,
      };
      this.streetsByKey.set(key, street);
      this.streetsByName.set(name, street);
      street.names.push(name);
    }
    for (const other of otherNames) if (!street.names.includes(other)) street.names.push(other);
    return street;
  }

  placeId(name: string): number {
    if (!this.placeIds.has(name)) {
      const id = this.placeIds.size + 1;
      this.placeIds.set(name, id);
      this.sql.insert("place_names", [id, name]);
      this.addTerms(wordsOf(name), id, true);
    }
    return this.placeIds.get(name)!;
  }

  finish(): void {
    for (const { id, names, houseCount, blockLikeCount, rangeLikeCount } of this.streetsByKey.values()) {
      const spellings = names.map(wordsOf);
      const grid = spellings.map(gridStreetOf).find(Boolean);
      const hasBlockNumbers =
        blockLikeCount > houseCount / 2 &&
        (grid !== undefined || blockLikeCount > rangeLikeCount) &&
        !isEastAsian(names[0]!) &&
        !isCyrillic(names[0]!);
      this.sql.insert("streets", [id, JSON.stringify(names), hasBlockNumbers, grid?.order]);
      for (const words of spellings) this.addTerms(words, id, false);
    }
    this.sql.exec(`
      INSERT INTO terms SELECT term, isPlace, substr(group_concat(posting) || ',', 1, ${POSTINGS_LENGTH})
      FROM (SELECT * FROM found_terms ORDER BY term, isPlace, posting % ${POSTING_FACTOR}) GROUP BY term, isPlace`);
  }

  private addTerms(words: string[], id: number, isPlace: boolean): void {
    const weight = words.reduce((sum, word) => sum + weightOf(word), 0);
    const posting = id * POSTING_FACTOR + Math.max(1, Math.min(weight, POSTING_FACTOR - 1));
    for (const term of termsOf(words)) this.sql.insert("found_terms", [term, isPlace, posting]);
    for (const word of words)
      if (!isEastAsian(word)) for (const letter of word) if (letter > "9") this.letters.add(letter);
  }
}
