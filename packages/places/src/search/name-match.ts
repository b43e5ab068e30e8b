import editDistance from "damerau-levenshtein";
import { isEastAsian } from "../text/east-asian.js";
import { startsWithDigit } from "../text/tokens.js";
import {
  abbreviationsOf,
  givenNameIn,
  isGeneric,
  isStreetType,
  LINKING_WORDS,
  shortenedForms,
  withoutUmlauts,
} from "../text/vocabulary.js";

// A cost is how far typed words are from a name: 0 if they are the same, and about 1 for a typing error.

const TYPO = 1;
/** A match with this in its cost is only a suggestion: the name is unfinished, or the word too short to correct. */
export const GUESS = 1.4;

export function isOneEditApart(a: string, b: string): boolean {
  return Math.abs(a.length - b.length) <= 1 && editDistance(a, b).steps === 1;
}

const digitsOf = (text: string) => text.replace(/\D/g, "");
const ORDINAL = /^\d+(st|nd|rd|th|er|e|eme)?$/;

/** Numbers are never corrected: "14th" is another street, and not a typing error for "41st". */
function wordCost(typed: string, word: string): number {
  if (typed === word) return 0;
  if (startsWithDigit(word)) {
    if (digitsOf(typed) !== digitsOf(word)) return Infinity;
    if (ORDINAL.test(typed) && ORDINAL.test(word)) return 0.05;
    return /\d(st|nd|rd|th)$/.test(word) && isOneEditApart(typed, word) ? TYPO : Infinity;
  }
  // One character is a whole syllable, so another in its place makes another name.
  if (isEastAsian(word)) return typed.length >= 2 && word.startsWith(typed) ? GUESS : Infinity;
  if (abbreviationsOf(word).includes(typed) || abbreviationsOf(typed).includes(word)) return 0.05;
  const shortened = shortenedForms(word);
  if (shortened.includes(typed) || withoutUmlauts(typed) === withoutUmlauts(word)) return 0.1;
  // Spanish "este" and "oeste" are one letter apart, and opposite.
  if (isGeneric(typed) && (typed.length < 3 || (typed.endsWith("este") && word.endsWith("este"))))
    return Infinity;
  if (word.length >= 3 && isOneEditApart(typed, word))
    return word.length >= 5 || isGeneric(word) ? TYPO : GUESS;
  const shortForms = isStreetType(word)
    ? abbreviationsOf(word).filter(({ length }) => length > 1)
    : shortened;
  if (!startsWithDigit(typed) && !isGeneric(typed) && shortForms.some((form) => isOneEditApart(typed, form)))
    return TYPO + 0.1;
  return typed.length >= 2 && word.startsWith(typed) ? GUESS : Infinity;
}

/** Scores spans of one query against names, and caches the cost of each pair of words. */
export class NameMatcher {
  private readonly costs = new Map<string, number>();

  /** Every typed word must be in the name, in any order. Infinite if they are not. */
  cost(typed: readonly string[], name: readonly string[]): number {
    return Math.min(
      this.wordByWord(typed, name),
      typed.length === name.length ? Infinity : runTogether(typed, name),
    );
  }

  private wordByWord(typed: readonly string[], name: readonly string[]): number {
    // A number alone is more likely a house's than "Calle 22" or "22nd Street".
    let total = typed.length === 1 && /^\d+$/.test(typed[0]!) ? GUESS : 0;
    const left = [...name];
    const given = givenNameIn(name);
    for (const word of typed) {
      const costs = left.map((other) =>
        other === given && word === given[0] ? 0.1 : this.wordCost(word, other),
      );
      const least = Math.min(...costs);
      if (least === Infinity) return Infinity;
      total += least;
      left.splice(costs.indexOf(least), 1);
    }
    const isDistinctive = (word: string) => !isGeneric(word) && !LINKING_WORDS.has(word) && word !== given;
    const distinctive = name.filter(isDistinctive).length;
    if (distinctive > 0 ? left.filter(isDistinctive).length === distinctive : left.length > 0)
      return Infinity;
    return left.reduce(
      (sum, word) => sum + (LINKING_WORDS.has(word) ? 0.1 : isDistinctive(word) ? GUESS : 0.6),
      total,
    );
  }

  private wordCost(typed: string, word: string): number {
    const key = `${typed} ${word}`;
    if (!this.costs.has(key)) this.costs.set(key, wordCost(typed, word));
    return this.costs.get(key)!;
  }
}

/** For a space that is missing, or one too many. */
function runTogether(typed: readonly string[], name: readonly string[]): number {
  const spells = (text: string, [word, ...others]: readonly string[]): boolean =>
    word === undefined
      ? text === ""
      : [word, ...abbreviationsOf(word), ...shortenedForms(word)].some(
          (form) => text.startsWith(form) && spells(text.slice(form.length), others),
        );
  const joinsNumbers = (words: readonly string[]) => /\d \d/.test(words.join(" "));
  if (typed[0]![0] !== name[0]?.[0] || joinsNumbers(typed) || joinsNumbers(name)) return Infinity;
  return spells(typed.join(""), name) ? 0.3 : Infinity;
}
