import { numberKey } from "../text/number-keys.js";
import { isCyrillic } from "../text/spelling.js";
import { isEastAsian } from "../text/east-asian.js";
import { range, startsWithDigit, type Token } from "../text/tokens.js";
import { isGeneric, NUMBER_WORDS } from "../text/vocabulary.js";
import type { Span } from "./match.js";
import type { Query } from "./query.js";

/** One reading of the house number that goes with a street's name. */
export interface HouseNumber {
  /** The keys that it may have on the map, the fullest first. The others take the rest of it for a flat's. */
  keys: string[];
  /** The positions of every token that belongs to it or to its flat. */
  run: number[];
  /** Whether a letter follows with no flat after it, so that "12 B" is not "12" where the map has a "12 A". */
  endsInLetter: boolean;
  /** The key of the number itself, without any flat or wing. */
  main: string;
}

const isNumber = (token?: Token) => /^\d+[a-z弄巷]?$/.test(token?.text ?? "");
const isSuffix = (token?: Token) => /^([a-zа-яієґ甲乙丙丁]|bis|ter)$/.test(token?.text ?? "");
const LONGEST_NUMBER = 6;

/**
 * The numbers on either side of the street's name, the likeliest first. Which one is the house's is decided by where it
 * stands and never by what the map has, or a flat's number would stand in for a house that is missing.
 */
export function houseNumbersAround(query: Query, name: Span): HouseNumber[] {
  const { tokens, units, localities } = query;
  const readings = [numberBefore(query, name.from), numberAfter(query, name.to)].flatMap(
    (reading) => reading ?? [],
  );
  const penalty = ({ run: [first] }: HouseNumber) =>
    (units.has(first!) ? 4 : 0) +
    (localities.isPostcode(first!) ? 2 : 0) +
    (tokens[first!]!.segment === tokens[name.from]!.segment ? 0 : 1);
  const least = Math.min(...readings.map(penalty));
  return readings.filter((reading) => penalty(reading) === least);
}

/** Every run of tokens beside the name, the longest first, for numbers that are mapped in a form of their own. */
export function literalNumbersAround({ tokens, words, units }: Query, { from, to }: Span): HouseNumber[] {
  const runs = range(1, LONGEST_NUMBER + 1)
    .reverse()
    .flatMap((length) => [range(to, to + length), range(from - length, from)]);
  return runs.flatMap((run) => {
    if (!run.every((at) => tokens[at])) return [];
    const beyond = run[0] === to ? run.at(-1)! + 1 : -1;
    if (
      isNumber(tokens[beyond]) &&
      !units.has(beyond) &&
      tokens[beyond]!.segment === tokens[beyond - 1]!.segment
    )
      return [];
    const own = run.filter((at) => !units.has(at));
    const texts = (own.some((at) => /\d/.test(words[at]!)) ? own : run).map((at) => words[at]!);
    const key = numberKey(texts);
    const isSplit = run.some(
      (at) => at > run[0]! && tokens[at]!.segment !== tokens[at - 1]!.segment && startsWithDigit(words[at]),
    );
    return /\d/.test(key) && /\p{L}/u.test(key) && !isSplit
      ? { keys: [key], run, endsInLetter: false, main: key }
      : [];
  });
}

/** "12 A Main St" and "3-12 Main St", where a flat comes first. */
function numberBefore(query: Query, from: number): HouseNumber | undefined {
  const { tokens, words, units } = query;
  const end = from - 1;
  const hasLetter = isSuffix(tokens[end]) && !(isGeneric(words[end]!) && /^[nsewo]$/.test(words[end]!));
  const house = hasLetter ? end - 1 : end;
  if (!isNumber(tokens[house]) || (units.has(house) && words[house - 1] !== "#")) return undefined;
  let start = house;
  while (
    tokens[start - 1]?.segment === tokens[house]!.segment &&
    !units.has(start - 1) &&
    (isNumber(tokens[start - 1]) || (isSuffix(tokens[start - 1]) && isNumber(tokens[start - 2])))
  )
    start--;
  const run = range(start, end + 1);
  if (isCyrillic(words[from]!) || isEastAsian(words[from]!)) return reading(query, [run], run, start, false);
  const spans = range(start, house + 1).map((first) => range(first, end + 1));
  return reading(query, hasLetter ? [...spans, [house]] : spans, run, house, hasLetter);
}

/** "Annankatu 12 A 3" and "Hauptstr. 12/3", where a flat comes last. */
function numberAfter(query: Query, to: number): HouseNumber | undefined {
  const { tokens, words, units } = query;
  const startsWithFlat =
    units.has(to) &&
    !startsWithDigit(words[to]) &&
    isNumber(tokens[to + 2]) &&
    (words[to] !== "#" || tokens[to + 2]!.gap === "");
  let house = startsWithFlat ? to + 2 : to;
  while (NUMBER_WORDS.has(words[house] ?? "")) house++;
  const isFloor = house === to && units.has(to) && tokens[to]!.segment !== tokens[to - 1]!.segment;
  if (!isNumber(tokens[house]) || isFloor) return undefined;
  let end = house + 1;
  while (
    tokens[end]?.segment === tokens[house]!.segment &&
    !units.has(end) &&
    (isNumber(tokens[end]) || isSuffix(tokens[end]))
  )
    end++;

  // A lane with a number in it is part of the street's name.
  if (/[弄巷]$/.test(words[house]!) && end > house + 1) return undefined;

  // In Cyrillic only what follows a dash or a space can be a flat, and in East Asia "48-1" is a house of its own.
  const canEndBefore = (at: number) =>
    isEastAsian(words[to - 1]!)
      ? isNumber(tokens[at]) && tokens[at]!.gap === "" && /^\d+$/.test(words[at - 1]!)
      : !isCyrillic(words[to - 1]!) ||
        (at === end - 1 &&
          isNumber(tokens[at]) &&
          !/^[ксkc]$/.test(words[at - 1]!) &&
          tokens[at]!.gap !== "/");
  const spans = range(house + 1, end + 1).flatMap((stop) =>
    stop === end || canEndBefore(stop) ? [range(house, stop)] : [],
  );
  const endsInLetter = end === house + 2 && !startsWithDigit(words[house + 1]);
  return reading(query, spans.reverse(), range(house, end), house, endsInLetter);
}

function reading(
  { words }: Query,
  spans: number[][],
  run: number[],
  house: number,
  endsInLetter: boolean,
): HouseNumber {
  const keys = spans.map((used) => numberKey(used.map((at) => words[at]!)));
  return { keys, run, endsInLetter, main: words[house]! };
}
