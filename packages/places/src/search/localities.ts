import type { GeoPoint } from "#model";
import type { GazetteerStore } from "../store/gazetteer-store.js";
import type { LocalityKind, Postal } from "../store/schema.js";
import { areaRankOf, isEastAsian, withoutAreaEnding } from "../text/east-asian.js";
import { REGION_WORDS } from "../text/note-words.js";
import { cityKey, postcodeKey } from "../text/terms.js";
import { range, type Token } from "../text/tokens.js";
import { isCountry, TOWN_LIKE_COUNTRIES } from "../text/vocabulary.js";
import { correctionsOf } from "./corrections.js";

/** Some neighbouring tokens, read as the name of a locality or as a postcode. */
interface Phrase {
  key: string;
  positions: number[];
  /** What the map has by that name. */
  known: { kind: LocalityKind; main: string }[];
}

const LONGEST_NAME = 4;
const SHORTEST_CORRECTED = 6;
/** Four to six digits, or as in Canada and Britain. */
const POSTCODE = /^(\d{4,6}|[a-z]\d[a-z] ?\d[a-z]\d|[a-z]{1,2}\d[a-z\d]? ?\d[a-z]{2})$/;

const shapeOf = (code: string) => code.replace(/\d/g, "9").replace(/\p{L}/gu, "a");

/** The towns, districts and postcodes that a text names, and whether they fit a house. */
export class TypedLocalities {
  private readonly knownWords: Set<string>;
  private readonly names: Phrase[] = [];
  private readonly countries: Phrase[];
  private readonly codes: Phrase[] = [];
  private readonly keys = new Map<string, string>();

  constructor(
    private readonly store: GazetteerStore,
    private readonly tokens: readonly Token[],
  ) {
    const typed = tokens.map(({ text }) => withoutAreaEnding(text));
    this.knownWords = store.localityWords(typed);
    const words = typed.map((word) => this.corrected(word));
    for (let length = LONGEST_NAME; length > 0; length--) {
      for (let from = 0; from + length <= tokens.length; from++) {
        if (tokens[from]!.segment !== tokens[from + length - 1]!.segment) continue;
        const [positions, phrase] = [range(from, from + length), words.slice(from, from + length)];
        this.names.push({ key: phrase.join(" "), positions, known: [] });
        if (length <= 2 && /\d/.test(phrase[0]!))
          this.codes.push({ key: phrase.join(""), positions, known: [] });
      }
    }
    for (const row of store.localities([...this.names, ...this.codes].map(({ key }) => key)))
      for (const { key, known } of row.kind === "postcode" ? this.codes : this.names)
        if (key === row.key) known.push(row);
    this.countries = this.names.filter(({ positions }) =>
      isCountry(positions.map((at) => tokens[at]!.text).join(" ")),
    );
    this.names = this.names.filter(({ known }) => known.length > 0);
  }

  isPostcode(position: number): boolean {
    return this.codes.some(
      ({ positions, known }) => known.length > 0 && positions.length === 1 && positions[0] === position,
    );
  }

  /** Whether the token is a word of a locality's name. `others` are the positions at which one may be named. */
  explains(position: number, others: readonly number[]): boolean {
    const { text } = this.tokens[position]!;
    const isIn = ({ positions }: Phrase) => positions.includes(position);
    if (this.names.some(isIn)) return true;
    // "Victoria" alone is not Victoria Heights, but "Downtown" beside a city is a part of it.
    const isPart = this.knownWords.has(withoutAreaEnding(text));
    if (isPart && isEastAsian(text)) return true;
    const isRegion = [position, position + 1].some((at) => REGION_WORDS.has(this.tokens[at]?.text ?? ""));
    if ((isPart || isRegion || TOWN_LIKE_COUNTRIES.has(text)) && this.namesTown(others)) return true;
    // Chinese and Korean name every level from the province down, and a map seldom has them all.
    const rank = areaRankOf(text);
    if (rank && this.namesAt(others).length > 0)
      return rank === "region" || rank === "quarter" || !this.store.facts.localityKinds.includes(rank);
    return this.countries.some(isIn) && !TOWN_LIKE_COUNTRIES.has(text);
  }

  /** Whether they name a city or a postcode that the map has. */
  namesTown(positions: readonly number[]): boolean {
    return (
      this.namesCity(positions) ||
      this.codes.some((code) => code.known.length > 0 && positions.includes(code.positions[0]!))
    );
  }

  namesCity(positions: readonly number[]): boolean {
    return this.namesAt(positions).some(({ known }) => known.some(({ kind }) => kind === "city"));
  }

  /** In how many of postcode and locality the tokens disagree with a house. Numbers in `notes` need be no postcodes. */
  conflicts(
    positions: readonly number[],
    notes: readonly number[],
    at: GeoPoint,
    entries: readonly Postal[],
  ): number {
    return (
      Number(this.isOtherPostcode(positions, notes, at, entries)) +
      Number(this.isOtherLocality(positions, at, entries))
    );
  }

  private isOtherLocality(positions: readonly number[], at: GeoPoint, entries: readonly Postal[]): boolean {
    const typed = this.namesAt(positions);
    if (typed.length === 0) return false;
    const ownOf = (kind: "city" | "district") =>
      entries.flatMap((entry) => (entry[kind] ? this.keyOf(entry[kind]) : []));
    const isOwn = ({ key, known }: Phrase, own: string[]) =>
      own.some(
        (name) => name === key || name.startsWith(`${key} `) || known.some(({ main }) => main === name),
      );
    const differs = (kind: "city" | "district") =>
      ownOf(kind).length > 0 &&
      typed.some(({ known }) => known.some((one) => one.kind === kind)) &&
      !typed.some((phrase) => isOwn(phrase, ownOf(kind)));
    return (
      differs("city") ||
      differs("district") ||
      typed.some(
        (phrase) =>
          phrase.key.length > (isEastAsian(phrase.key) ? 1 : 2) &&
          !isOwn(phrase, ownOf("city")) &&
          !this.store.localityReaches(phrase.key, at),
      )
    );
  }

  private isOtherPostcode(
    positions: readonly number[],
    notes: readonly number[],
    at: GeoPoint,
    entries: readonly Postal[],
  ): boolean {
    const codes = this.codes.filter((code) => code.positions.every((one) => positions.includes(one)));
    if (codes.length === 0) return false;
    const own = entries.flatMap(({ postcode }) => (postcode ? postcodeKey(postcode) : []));
    if (
      codes.some(({ key }) => own.some((code) => code === key || (key.length >= 5 && code.startsWith(key))))
    )
      return false;
    const typed = codes.filter(
      ({ key, known, positions }) =>
        known.length > 0 ||
        (!notes.includes(positions[0]!) &&
          !this.isInPhoneNumber(positions) &&
          !this.isRoomNumber(positions[0]!) &&
          (POSTCODE.test(positions.map((one) => this.tokens[one]!.text).join(" ")) ||
            own.some((code) => shapeOf(code) === shapeOf(key)))),
    );
    if (typed.length === 0 || own.length > 0) return typed.length > 0;
    return (
      this.store.facts.localityKinds.includes("postcode") &&
      !typed.some(({ key, known }) =>
        known.length > 0
          ? this.store.localityReaches(key, at)
          : this.store.hasPostcodeStartingWith(key.slice(0, 2)),
      )
    );
  }

  /** As in "A座1203" and "12К3456". */
  private isRoomNumber(at: number): boolean {
    const [before, token] = [this.tokens[at - 1], this.tokens[at]!];
    return (
      before?.segment === token.segment && /^\d{4}$/.test(token.text) && /^к$|[座栋幢楼]$/.test(before.text)
    );
  }

  private isInPhoneNumber([first, ...others]: number[]): boolean {
    const isDigits = (at: number) =>
      this.tokens[at]?.segment === this.tokens[first!]!.segment && /^\d{3,4}$/.test(this.tokens[at].text);
    return isDigits(first!) && (isDigits(first! - 1) || isDigits(first! + others.length + 1));
  }

  /** A longer name hides those inside it: "North Vancouver" does not name Vancouver. */
  private namesAt(positions: readonly number[]): Phrase[] {
    const free = new Set(positions);
    return this.names.filter(
      (name) => name.positions.every((at) => free.has(at)) && name.positions.every((at) => free.delete(at)),
    );
  }

  private keyOf(name: string): string {
    return this.keys.get(name) ?? this.keys.set(name, cityKey(name)).get(name)!;
  }

  /** A city's name may have one typing error. */
  private corrected(word: string): string {
    if (word.length < SHORTEST_CORRECTED || this.knownWords.has(word)) return word;
    const near = this.store.localityWords(correctionsOf(word, this.store.facts.letters));
    const city = near.size > 0 ? this.store.localities(near).find(({ kind }) => kind === "city") : undefined;
    if (city) this.knownWords.add(word);
    return city?.key ?? word;
  }
}
