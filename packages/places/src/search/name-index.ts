import type { Street, Term } from "../store/gazetteer-store.js";
import { isEastAsian } from "../text/east-asian.js";
import { formsOf, pairsOf, POSTING_FACTOR, weightOf } from "../text/terms.js";
import { startsWithDigit } from "../text/tokens.js";
import { isGeneric } from "../text/vocabulary.js";
import { correctionsOf } from "./corrections.js";
import type { Query } from "./query.js";

const MAX_CANDIDATES = 40;
const MAX_COMPLETIONS = 12;
const MAX_PAIRED_SPELLINGS = 8;
/** How much a word counts for a name, by how it was found. */
const SHARES = { pair: 1.1, exact: 1, form: 0.95, corrected: 0.8, completed: 0.6 };

/** Finds the few names, of all that there are, that are worth comparing closely with a query. */
export function candidateNames({ store, words }: Query): {
  streets: Street[];
  places: { id: number; name: string }[];
} {
  // For each street's and each place's name, the share that each typed word has in it.
  const found = [new Map<number, Map<string, number>>(), new Map<number, Map<string, number>>()] as const;
  function count({ isPlace, postings }: Term, typed: string[], share: number): void {
    const names = found[isPlace]!;
    // The list may be cut off in the middle of its last entry.
    for (const posting of postings.split(",").slice(0, -1).map(Number)) {
      const shares = names.get(posting) ?? names.set(posting, new Map()).get(posting)!;
      for (const word of typed) shares.set(word, Math.max(shares.get(word) ?? 0, share));
    }
  }

  const spellings = new Map<string, Set<string>>();
  for (const word of new Set(words)) {
    const forms = formsOf(word);
    const corrections = isGeneric(word) ? [] : correctionsOf(word, store.facts.letters);
    const terms = store.terms(new Set([...forms, ...corrections]));
    for (const row of terms)
      count(
        row,
        [word],
        row.term === word ? SHARES.exact : forms.includes(row.term) ? SHARES.form : SHARES.corrected,
      );
    spellings.set(word, new Set([word, ...terms.map(({ term }) => term)].slice(0, MAX_PAIRED_SPELLINGS)));
    if (word.length >= (isEastAsian(word) ? 2 : 3) && !startsWithDigit(word) && !isGeneric(word))
      for (const row of store.termsStartingWith(word, MAX_COMPLETIONS)) count(row, [word], SHARES.completed);
  }
  for (let at = 1; at < words.length; at++) {
    const [a, b] = [words[at - 1]!, words[at]!];
    const typed = pairsOf(a, b);
    const pairs = [...spellings.get(a)!].flatMap((first) =>
      [...spellings.get(b)!].flatMap((second) => pairsOf(first, second)),
    );
    for (const row of store.terms(new Set(pairs)))
      count(row, [a, b], typed.includes(row.term) ? SHARES.pair : SHARES.form);
  }
  return { streets: store.streets(bestCovered(found[0])), places: store.placeNames(bestCovered(found[1])) };
}

/** A name that is typed whole comes before a longer one of which as much is typed. */
function bestCovered(names: Map<number, Map<string, number>>): number[] {
  const scored = [...names].map(([posting, shares]) => {
    const weight = posting % POSTING_FACTOR;
    let covered = 0;
    for (const [word, share] of shares) covered += weightOf(word) * share;
    covered = Math.min(covered, weight * SHARES.pair);
    return { id: Math.floor(posting / POSTING_FACTOR), score: Math.sqrt(covered) * (covered / weight) ** 2 };
  });
  return scored
    .sort((a, b) => b.score - a.score)
    .slice(0, MAX_CANDIDATES)
    .map(({ id }) => id);
}
