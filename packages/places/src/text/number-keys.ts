import { withLatinLookAlikes } from "./spelling.js";
import { startsWithDigit, textsOf, tokenize } from "./tokens.js";
import { unitPositions } from "./units.js";
import { NUMBER_WORDS } from "./vocabulary.js";

/** The same for "12 A" and "12a", for "12-14" and "12/14", and for "8 с1" in Cyrillic and in Latin letters. */
export function numberKey(words: readonly string[]): string {
  return withLatinLookAlikes(
    words
      .filter((word, at) => !(NUMBER_WORDS.has(word) && at === 0))
      .reduce((key, word) => key + (/\d$/.test(key) && startsWithDigit(word) ? "-" : "") + word, ""),
  );
}

/** The key of a number as it is mapped. Some are mapped with their flat or floor, which is left out. */
export function mappedNumberKey(number: string): string {
  if (/^\d+$/.test(number)) return number;
  const tokens = tokenize(number);
  const units = unitPositions(tokens);
  const key = numberKey(textsOf(tokens.filter((_, at) => !units.has(at))));
  return /\d/.test(key) ? key : numberKey(textsOf(tokens));
}

/** The first number in a key. */
export const plainValue = (key: string) => Number(/\d{1,9}/.exec(key)?.[0] ?? 0);

/** For a number of a block and then of a house in it, as in Queens and Colombia: 2260 for "22-60". */
export function blockValue(key: string): number | undefined {
  const found = /^(\d{1,4})(?:-|[a-z]+)(\d\d?)[a-z]?$/.exec(key);
  return found ? Number(found[1]) * 100 + Number(found[2]) : undefined;
}

/** Where a number comes in its street's order. */
export const valueOf = (key: string, street: { hasBlockNumbers: boolean | number }) =>
  (street.hasBlockNumbers ? blockValue(key) : undefined) ?? plainValue(key);

/** The numbers that one such as "46-48" covers, if its ends are close enough for one building. */
export function rangeOf(number: string): { low: number; high: number; step: number } | undefined {
  const found = /^([1-9]\d*) *[-–—~] *([1-9]\d*)号?$/.exec(number);
  const [low, high] = [Number(found?.[1]), Number(found?.[2])];
  const isRange = high > low && high - low <= (low >= 100 ? 60 : 20);
  return isRange ? { low, high, step: (high - low) % 2 === 0 ? 2 : 1 } : undefined;
}
