import { middleOf } from "../gazetteer.js";
import { clusters } from "../geometry.js";
import type { Street } from "../store/gazetteer-store.js";
import { range, startsWithDigit } from "../text/tokens.js";
import { CORNER_LINKS, CORNER_WORDS, isGeneric, LINKING_WORDS } from "../text/vocabulary.js";
import { CONFLICT, overlap, TIE, type Scored, type Span } from "./match.js";
import { GUESS } from "./name-match.js";
import { SAME_CORNER_METERS } from "./plates.js";
import type { Query } from "./query.js";
import { restOf } from "./rest.js";

export interface NamedSpan extends Span {
  street: Street;
}

const MAX_PAIRS = 30;
const MAX_CORNERS = 5;

/** The places where two streets that the text joins meet. The crossings of dual carriageways count as one. */
export function matchCorners(query: Query, all: NamedSpan[]): Scored[] {
  const { tokens, words, store, localities } = query;
  const markers = range(0, words.length).filter((at) => CORNER_WORDS.has(words[at]!));
  const isLink = (at: number) => CORNER_LINKS.has(words[at]!) || markers.includes(at);
  const areJoined = (a: Span, b: Span) => {
    const links = range(a.to, b.from);
    if (links.length === 0) return /[&@/+×]/.test(tokens[b.from]!.gap) || markers.length > 0;
    return (
      links.length <= 3 &&
      links.some(isLink) &&
      links.every((at) => isLink(at) || LINKING_WORDS.has(words[at]!))
    );
  };
  const spans = all.filter(({ cost }) => cost < GUESS);
  const pairs = spans
    .flatMap((a) =>
      spans.flatMap((b) => (a.to <= b.from && a.street !== b.street && areJoined(a, b) ? { a, b } : [])),
    )
    .map(({ a, b }) => {
      const used = markers.flatMap((marker) =>
        [marker - 1, marker, marker + 1].filter((at) => at === marker || LINKING_WORDS.has(words[at] ?? "")),
      );
      const rest = restOf(query, { from: a.from, to: b.to, cost: 0 }, used, true);
      // A number beside either street is a house's, and the corner only says where to look for it.
      const hasNumber = [a.from - 1, b.to].some(
        (at) => startsWithDigit(words[at]) && rest.positions.includes(at) && !localities.isPostcode(at),
      );
      return { a, b, rest, hasNumber, textCost: a.cost + b.cost + rest.cost + (hasNumber ? 2 : 0) };
    })
    .sort((one, other) => one.textCost - other.textCost);

  // Streets that meet are not those that were meant if others fit the text better, and are named by more than a type.
  const fitsBest = (span: NamedSpan) =>
    !spans.some(
      (other) =>
        overlap(span, other) &&
        other.from <= span.from &&
        other.to >= span.to &&
        other.cost < span.cost - TIE - (isTypeLeftOut(span) ? 0.3 : 0),
    );
  const isTypeLeftOut = ({ from, to }: Span) => !words.slice(from, to).some(isGeneric);
  return pairs.slice(0, MAX_PAIRS).flatMap(({ a, b, rest, hasNumber, textCost }) =>
    clusters(query.areaFirst(store.corners(a.street, b.street)), SAME_CORNER_METERS)
      .slice(0, MAX_CORNERS)
      .map((group): Scored => {
        const at = middleOf(group);
        const conflicts = localities.conflicts(rest.positions, rest.notes, at, []);
        return {
          label: `${a.street.names[0]} & ${b.street.names[0]}`,
          at,
          precision: "PLACE",
          textCost,
          cost: textCost + conflicts * CONFLICT,
          isUnambiguous:
            !hasNumber && conflicts === 0 && rest.unexplained.length === 0 && fitsBest(a) && fitsBest(b),
        };
      }),
  );
}
