import { range, wordsOf } from "../text/tokens.js";
import { CONFLICT, type Scored, type Span } from "./match.js";
import type { Query } from "./query.js";
import { restOf } from "./rest.js";

const MAX_NAMES = 8;
const MAX_BRANCHES = 60;

/** The named places that the text may mean, alone or with their own address. */
export function matchPlaces(query: Query, names: { id: number; name: string }[]): Scored[] {
  const { store, words, localities } = query;
  const typedShare = (spans: Span[]) => Math.max(...spans.map(({ from, to, cost }) => to - from - cost));
  return names
    .map((place) => ({ ...place, spans: query.spansOf([place.name]) }))
    .filter(({ spans }) => spans.length > 0)
    .sort((a, b) => typedShare(b.spans) - typedShare(a.spans))
    .slice(0, MAX_NAMES)
    .flatMap(({ id, name, spans }) => {
      const numbers = words.filter((word) => /^\d+$/.test(word));
      const sharesNumber = ({ address }: { address?: string }) =>
        Number(numbers.some((number) => address?.includes(number)));
      const branches = query.areaFirst(store.placesNamed(id));
      if (branches.length > MAX_BRANCHES) branches.sort((a, b) => sharesNumber(b) - sharesNumber(a));
      return branches.slice(0, MAX_BRANCHES).map((place): Scored => {
        const own = wordsOf(place.address ?? "");
        const used = range(0, words.length).filter((at) => own.includes(words[at]!));
        const [{ rest, textCost }] = spans
          .map((span) => {
            const rest = restOf(query, span, used, false);
            const otherNumbers = rest.positions.filter((at) => /\d/.test(words[at]!));
            return { rest, textCost: span.cost + rest.cost + otherNumbers.length * 0.8 };
          })
          .sort((a, b) => a.textCost - b.textCost) as [{ rest: ReturnType<typeof restOf>; textCost: number }];
        const conflicts = textCost < 0.5 ? localities.conflicts(rest.positions, [], place, []) : 0;
        return {
          label: [name, place.address].filter(Boolean).join(", "),
          at: place,
          precision: "PLACE",
          textCost,
          cost: textCost + 0.2 + conflicts * CONFLICT,
          isUnambiguous: textCost < 0.5 && conflicts === 0 && !place.isArea,
        };
      });
    });
}
