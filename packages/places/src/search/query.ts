import type { GeoPoint } from "#model";
import type { GazetteerStore } from "../store/gazetteer-store.js";
import { isEastAsian, piecesOf, splitRun, withoutAreaEnding } from "../text/east-asian.js";
import { MAX_CHARACTERS, startsWithDigit, textsOf, tokenize, type Token } from "../text/tokens.js";
import { unitPositions } from "../text/units.js";
import { TypedLocalities } from "./localities.js";
import type { Span } from "./match.js";
import { NameMatcher } from "./name-match.js";

const MAX_TOKENS = 40;
const MAX_UNSPACED_LETTERS = 60;
/** Nobody types a longer name, and comparing one is slow. */
const MAX_NAME_TOKENS = 16;
/** A name may be in a thousand towns. So many of those outside the area are enough to offer. */
const MAX_OUTSIDE_AREA = 12;

/** One text that is searched for, and what every reading of it shares. */
export class Query {
  readonly tokens: Token[];
  readonly words: string[];
  readonly units: Set<number>;
  readonly localities: TypedLocalities;
  private readonly matcher = new NameMatcher();

  constructor(
    readonly store: GazetteerStore,
    text: string,
    readonly isInArea: (at: GeoPoint) => boolean,
  ) {
    this.tokens = tokenize(text.slice(0, MAX_CHARACTERS))
      .flatMap((token) => this.splitUnspaced(token))
      .slice(0, MAX_TOKENS);
    this.words = textsOf(this.tokens);
    this.units = unitPositions(this.tokens);
    this.localities = new TypedLocalities(store, this.tokens);
  }

  /** Each run of tokens that can be read as one of the names. */
  spansOf(names: readonly string[]): Span[] {
    const { tokens, words } = this;
    const spans: Span[] = [];
    for (const nameTokens of names.map(tokenize).filter(({ length }) => length <= MAX_NAME_TOKENS)) {
      const name = textsOf(nameTokens);
      const breaks = (nameTokens.at(-1)?.segment ?? 0) - (nameTokens[0]?.segment ?? 0);
      for (let from = 0; from < tokens.length; from++) {
        const last = Math.min(tokens.length, from + name.length + 1);
        for (
          let to = from + 1;
          to <= last && tokens[to - 1]!.segment <= tokens[from]!.segment + breaks;
          to++
        ) {
          const cost = this.matcher.cost(words.slice(from, to), name);
          if (cost < Infinity) spans.push({ from, to, cost });
        }
      }
    }
    return spans;
  }

  /** All that are in the area, and then a few of the others. */
  areaFirst<Point extends GeoPoint>(points: readonly Point[]): Point[] {
    const [inside, outside]: [Point[], Point[]] = [[], []];
    for (const point of points) (this.isInArea(point) ? inside : outside).push(point);
    return [...inside, ...outside.slice(0, MAX_OUTSIDE_AREA)];
  }

  /** Chinese and Japanese have no spaces, and Korean may lack them, so the map's own names say where words end. */
  private splitUnspaced(token: Token): Token[] {
    if (!isEastAsian(token.text) || startsWithDigit(token.text) || /[a-z]/.test(token.text)) return [token];
    const run = token.text.slice(0, MAX_UNSPACED_LETTERS);
    const pieces = piecesOf(run);
    const localities = this.store.localityWords(pieces.map(withoutAreaEnding));
    const weights = new Map<string, number>();
    for (const { term, isPlace } of this.store.terms(pieces))
      weights.set(term, Math.max(weights.get(term) ?? 0, isPlace ? 0.95 : 1));
    const words = splitRun(run, (word) =>
      localities.has(withoutAreaEnding(word)) ? 1 : (weights.get(word) ?? 0),
    );
    return words.map((text, at) => ({ ...token, text, gap: at === 0 ? token.gap : "" }));
  }
}
