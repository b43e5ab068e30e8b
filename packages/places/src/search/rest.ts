import { areaRankOf, isEastAsian } from "../text/east-asian.js";
import {
  AFTER_PERSON_WORDS,
  BEFORE_PERSON_WORDS,
  EAST_ASIAN_NOTE,
  LEAD_IN_WORDS,
  LEGAL_FORMS,
  NAME_ENDS,
  NAME_STARTS,
  NAME_WORDS,
  NOTE_WORDS,
  TOWN_ENDS,
  TOWN_LINKS,
  TOWN_STARTS,
  TOWN_WORDS,
  TRADE_ENDING,
} from "../text/note-words.js";
import { range } from "../text/tokens.js";
import { isGeneric, isStreetType, NUMBER_WORDS } from "../text/vocabulary.js";
import type { Span } from "./match.js";
import type { Query } from "./query.js";

/** The tokens outside a name and its number, other than a flat's. */
export interface Rest {
  /** Where a town or a postcode may stand. */
  positions: number[];
  notes: number[];
  unexplained: number[];
  cost: number;
}

const UNEXPLAINED_WORD = 1.6;
const OTHER_WORD = 0.05;
/** A phrase of so many unknown words is too long for a town. */
const SENTENCE_WORDS = 5;
/** After an East Asian house number: a Korean quarter, an estate with its block or room, or a person with a phone number. */
const FOLLOWS_HOUSE = /동$|\d[栋幢座单室楼층호]|\d{8}/;

/** A flat, a postcode and a locality are expected beside an address, and so are notes if `allowsNotes`. Anything else costs. */
export function restOf(query: Query, name: Span, used: readonly number[], allowsNotes: boolean): Rest {
  const { tokens, units, localities } = query;
  const outside = range(0, tokens.length).filter(
    (at) => (at < name.from || at >= name.to) && !used.includes(at),
  );
  const positions = outside.filter((at) => !units.has(at));
  const touchesName = (at: number) =>
    (at === name.from - 1 && tokens[at]!.segment === tokens[name.from]!.segment) ||
    (at === name.to && tokens[at]!.segment === tokens[at - 1]!.segment);
  // "E" or "Ave" beside the name makes it another street's.
  const changesName = (at: number) =>
    touchesName(at) &&
    (isGeneric(tokens[at]!.text) || /^(bis|\d+(st|nd|rd|th|\P{ASCII}+))$/u.test(tokens[at]!.text));
  // Two letters on their own may be "LA", but beside a known town or postcode they are its region.
  const mayBeTown = (at: number) =>
    /^\p{L}\p{L}$/u.test(tokens[at]!.text) &&
    tokens.every(
      ({ segment, text }, other) =>
        other === at || segment !== tokens[at]!.segment || /^\P{ASCII}$/u.test(text),
    ) &&
    !localities.namesTown(positions);
  const isExplained = (at: number) => {
    const { text } = tokens[at]!;
    if (NUMBER_WORDS.has(text) && [at + 1, at + 2].some((next) => used.includes(next))) return true;
    if (changesName(at)) return false;
    return (
      (text.length <= 2 && !isEastAsian(text) && !mayBeTown(at)) ||
      /\d/.test(text) ||
      (TOWN_WORDS.has(text) && !touchesName(at)) ||
      localities.explains(at, positions)
    );
  };
  const unknown = positions.filter((at) => !isExplained(at));

  const notes: number[] = [];
  const names: number[] = [];
  for (const phrase of allowsNotes && unknown.length > 0 ? phrasesOf(query, outside) : []) {
    const own = phrase.filter((at) => unknown.includes(at));
    if (own.length === 0 || phrase.some(changesName)) continue;
    const beside = {
      phrase,
      unknown: own,
      touchesName: phrase.some(touchesName),
      isBefore: phrase[0]! < name.from,
    };
    const end = phrase.findLast((at) => !beside.isBefore && LEGAL_FORMS.has(tokens[at]!.text)) ?? own.at(-1)!;
    if (isName(query, beside, positions)) names.push(...phrase.filter((at) => at <= end));
    else if (isNote(query, beside)) notes.push(...phrase);
  }
  const unexplained = unknown.filter((at) => !notes.includes(at) && !names.includes(at));
  return {
    positions: positions.filter(
      (at) => !names.includes(at) || areaRankOf(tokens[at]!.text) || /^\d{5,6}$/.test(tokens[at]!.text),
    ),
    notes,
    unexplained,
    cost:
      unexplained.length * UNEXPLAINED_WORD +
      (positions.length + unknown.length - unexplained.length) * OTHER_WORD,
  };
}

/** Runs of neighbouring tokens, cut at commas. */
function phrasesOf({ tokens }: Query, positions: number[]): number[][] {
  const phrases: number[][] = [];
  for (const at of positions) {
    if (phrases.at(-1)?.at(-1) === at - 1 && tokens[at]!.segment === tokens[at - 1]!.segment)
      phrases.at(-1)!.push(at);
    else phrases.push([at]);
  }
  return phrases;
}

interface Beside {
  phrase: number[];
  unknown: number[];
  touchesName: boolean;
  isBefore: boolean;
}

/** Whether it names a business, a building or a person. */
function isName(
  { tokens, words, units, localities }: Query,
  { phrase, unknown, touchesName, isBefore }: Beside,
  positions: number[],
): boolean {
  const texts = phrase.map((at) => words[at]!);
  if (isEastAsian(words[unknown[0]!]!)) {
    const isArea = (at: number) => areaRankOf(words[at]!) && !(words[at]!.endsWith("동") && !isBefore);
    const text = (isBefore ? unknown.map((at) => words[at]) : texts).join("");
    // The city comes first, so a long name before the street may begin with one.
    const mayHideCity =
      isBefore && text.length > 4 && !/公司|会社|회사/.test(text) && !localities.namesTown(positions);
    return (
      !mayHideCity &&
      !unknown.some(isArea) &&
      !(touchesName && !isBefore) &&
      (EAST_ASIAN_NOTE.test(text) || (!isBefore && FOLLOWS_HOUSE.test(text)))
    );
  }
  if (touchesName) return (isBefore || texts.length > 2) && NAME_WORDS.has(texts.at(-1)!);
  if (texts.some((word) => NAME_WORDS.has(word)) || texts[0] === "bei") return true;
  const isWord = (at: number) =>
    units.has(at) || (/^[a-z]+$/.test(words[at]!) && !TOWN_WORDS.has(words[at]!));
  if (!isBefore || !phrase.every(isWord)) return false;
  if (localities.namesTown(positions.filter((at) => at > phrase.at(-1)!))) return true;
  // Two unknown words may as well be a town, so something must show that they are not.
  if (texts.length < 2 || TOWN_STARTS.has(texts[0]!) || TOWN_ENDS.has(texts.at(-1)!)) return false;
  return (
    phrase.some((at) => at > phrase[0]! && /[&+]/.test(tokens[at]!.gap)) ||
    NAME_STARTS.has(texts[0]!) ||
    NAME_ENDS.has(texts.at(-1)!) ||
    TRADE_ENDING.test(texts.at(-1)!) ||
    (unknown.length > 2 &&
      !texts.some((word) => TOWN_LINKS.has(word)) &&
      !isStreetType(texts[0]!) &&
      !["street", "road", "avenue"].includes(texts.at(-1)!))
  );
}

/** Whether it is a note to the rider. An unknown word before the note, or a name straight after it, may be a town. */
function isNote({ tokens, words }: Query, { phrase, unknown, touchesName }: Beside): boolean {
  if (isEastAsian(words[unknown[0]!]!) || (touchesName && phrase.length < 2)) return false;
  const isCapitalised = (at: number) => tokens[at]!.isCapitalised;
  const strange = unknown.filter((at) => !NOTE_WORDS.has(words[at]!) && !LEAD_IN_WORDS.has(words[at]!));
  // Someone who writes the address with capitals would give a town one too.
  const usesCapitals = tokens.some((token, at) => token.isCapitalised && !phrase.includes(at));
  const isPlainWord = (at: number) => usesCapitals && !isCapitalised(at) && !touchesName;
  const unlinked = unknown.filter((at) => !TOWN_LINKS.has(words[words[at] === "the" ? at - 1 : at] ?? ""));
  const start = phrase.find((at) => NOTE_WORDS.has(words[at]!));
  if (start === undefined)
    return (
      (strange.length === 0 && unknown.length > 1 && !phrase.every(isCapitalised)) ||
      unlinked.filter(isPlainWord).length >= 3 ||
      (unlinked.length >= SENTENCE_WORDS && !unknown.slice(1).some(isCapitalised))
    );
  if (phrase.length <= 3 && phrase.every((at) => isCapitalised(at) || TOWN_LINKS.has(words[at]!)))
    return strange.length === 0 && !phrase.some((at) => TOWN_WORDS.has(words[at]!));
  const last = phrase.findLast((at) => !strange.includes(at) || !isCapitalised(at)) ?? start;
  if (last < phrase.at(-1)! && NOTE_WORDS.has(words[last]!) && !BEFORE_PERSON_WORDS.has(words[last]!))
    return false;
  const isPerson = (at: number) => phrase.length === 2 && AFTER_PERSON_WORDS.has(words[at + 1]!);
  return strange.every((at) => at > start || isPlainWord(at) || isPerson(at));
}
