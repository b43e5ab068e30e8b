import { numberKey, startsWithDigit, tokenize, type Token } from "./tokens.js";
import { FLOOR_WORDS, isGeneric, NUMBER_WORDS, UNIT_WORDS } from "./vocabulary.js";

/** One reading of the house number that goes with a street's name. */
export interface HouseNumber {
  /** The keys that it may have on the map, the fullest first. */
  keys: string[];
  /** The positions of every token that belongs to it or to its flat. */
  run: number[];
  /** Whether a letter follows with no flat after it, so that "12 B" is not "12" where the map has a "12 A". */
  endsInLetter: boolean;
  value: number;
}

const isNumber = (token?: Token) => /^\d+[a-z]?$/.test(token?.text ?? "");
const isSuffix = (token?: Token) => /^([a-z]|bis|ter)$/.test(token?.text ?? "");

/** The positions of the tokens that give a flat or a floor. */
export function unitPositions(tokens: readonly Token[]): Set<number> {
  const positions = new Set<number>();
  tokens.forEach(({ text, segment }, at) => {
    const isValue = (index: number) =>
      tokens[index]?.segment === segment && /\d|^[a-z]$/.test(tokens[index].text);
    if (FLOOR_WORDS.has(text) && isValue(at - 1) && !isValue(at + 1)) positions.add(at - 1).add(at);
    else if (UNIT_WORDS.has(text) && tokens[at + 1]?.text === "#") positions.add(at);
    else if ((UNIT_WORDS.has(text) || FLOOR_WORDS.has(text)) && isValue(at + 1))
      positions.add(at).add(at + 1);
  });
  return positions;
}

/**
 * The same for the addresses of one building: as `addressKey`, without a flat or a floor. What follows "#" is kept,
 * since in some countries that is the house.
 */
export function buildingKey(text: string): string {
  const tokens = tokenize(text);
  const units = unitPositions(tokens);
  return tokens
    .filter((token, at) => !units.has(at) || token.text === "#" || tokens[at - 1]?.text === "#")
    .map((token) => token.text)
    .join(" ");
}

/**
 * The numbers on either side of the street's tokens [from, to), the likeliest first. Which one is the house's is decided
 * by where it stands and never by what the map has, or a flat's number would stand in for a house that is missing.
 */
export function houseNumbersAround(
  tokens: readonly Token[],
  from: number,
  to: number,
  isPostcode: (word: string) => boolean,
): HouseNumber[] {
  const units = unitPositions(tokens);
  const readings = [numberBefore(tokens, from, units), numberAfter(tokens, to, units)].flatMap(
    (reading) => reading ?? [],
  );
  const penalty = ({ run }: HouseNumber) => {
    const first = tokens[run[0]!]!;
    return (
      (units.has(run[0]!) ? 4 : 0) +
      (isPostcode(first.text) ? 2 : 0) +
      (first.segment === tokens[from]!.segment ? 0 : 1)
    );
  };
  const least = Math.min(...readings.map(penalty));
  return readings.filter((reading) => penalty(reading) === least);
}

/** "12 A Main St" and "3-12 Main St", where a flat comes first. */
function numberBefore(tokens: readonly Token[], from: number, units: Set<number>): HouseNumber | undefined {
  const end = from - 1;
  const hasLetter =
    isSuffix(tokens[end]) && !(isGeneric(tokens[end]!.text) && /^[nsewo]$/.test(tokens[end]!.text));
  const house = hasLetter ? end - 1 : end;
  if (!isNumber(tokens[house]) || (units.has(house) && tokens[house - 1]?.text !== "#")) return undefined;
  let start = house;
  while (
    tokens[start - 1]?.segment === tokens[house]!.segment &&
    !units.has(start - 1) &&
    (isNumber(tokens[start - 1]) || (isSuffix(tokens[start - 1]) && isNumber(tokens[start - 2])))
  )
    start--;
  const spans = range(start, house + 1).map((first) => range(first, end + 1));
  return reading(tokens, hasLetter ? [...spans, [house]] : spans, range(start, end + 1), house, hasLetter);
}

/** "Annankatu 12 A 3" and "Hauptstr. 12/3", where a flat comes last. */
function numberAfter(tokens: readonly Token[], to: number, units: Set<number>): HouseNumber | undefined {
  const afterUnit = units.has(to) && isNumber(tokens[to + 2]) && tokens[to]!.text !== "#" ? to + 2 : to;
  const house = NUMBER_WORDS.has(tokens[to]?.text ?? "") ? to + 1 : afterUnit;
  if (!isNumber(tokens[house])) return undefined;
  let end = house + 1;
  while (
    tokens[end]?.segment === tokens[house]!.segment &&
    !units.has(end) &&
    (isNumber(tokens[end]) || isSuffix(tokens[end]))
  )
    end++;
  const spans = range(house, end).map((last) => range(house, last + 1));
  const endsInLetter = end === house + 2 && !startsWithDigit(tokens[house + 1]!.text);
  return reading(tokens, spans.reverse(), range(house, end), house, endsInLetter);
}

function reading(
  tokens: readonly Token[],
  spans: number[][],
  run: number[],
  house: number,
  endsInLetter: boolean,
): HouseNumber {
  const keys = spans.map((used) => numberKey(used.map((at) => tokens[at]!.text)));
  return { keys, run, endsInLetter, value: parseInt(tokens[house]!.text) };
}

export function range(from: number, to: number): number[] {
  return Array.from({ length: to - from }, (_, index) => from + index);
}
