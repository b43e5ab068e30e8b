import { withoutAreaEnding } from "./east-asian.js";
import { wordsOf } from "./tokens.js";
import { isGeneric, LINKING_WORDS, shortenedForms, shortestForm, withoutUmlauts } from "./vocabulary.js";

// A term is what a name is looked up by: one of its words in any form, or two neighbouring words run together.

const bare = (word: string) => (/^\d+\p{L}*$/u.test(word) ? word.replace(/\D+$/, "") : word);
const briefest = (word: string) => bare(shortestForm(word));

export const formsOf = (word: string) => [word, briefest(word), withoutUmlauts(word)];
export const pairsOf = (a: string, b: string) => [a + b, briefest(a) + briefest(b)];

export function termsOf(words: readonly string[]): Set<string> {
  return new Set(
    words.flatMap((word, at) => [
      ...formsOf(word),
      ...[word, withoutUmlauts(word)].flatMap(shortenedForms),
      ...(at > 0 ? pairsOf(words[at - 1]!, word) : []),
    ]),
  );
}

/** How much a word tells of which name is meant. */
export const weightOf = (word: string) => (LINKING_WORDS.has(word) ? 0 : isGeneric(word) ? 1 : 4);

/** A term's list holds each name as its id times this, plus the weight of its words. */
export const POSTING_FACTOR = 64;

/** Letters of one script share this. */
export const scriptOf = (letter: string) => letter.charCodeAt(0) >> 7;

export const localityKey = (words: readonly string[]) => words.map(withoutAreaEnding).join(" ");
/** Some are mapped with their region, after a comma. */
export const cityKey = (name: string) => localityKey(wordsOf(name.split(",")[0]!));
export const postcodeKey = (postcode: string) => wordsOf(postcode).join("");
