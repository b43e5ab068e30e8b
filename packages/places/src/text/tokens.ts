import { ORDINAL_WORDS } from "../keys.js";
import { rewriteCyrillic } from "./cyrillic.js";
import { isEastAsian, rewriteEastAsian } from "./east-asian.js";
import { rewriteGridStreets } from "./grid-streets.js";
import { isCyrillic, plainText, plainWord } from "./spelling.js";

export interface Token {
  /** In lower case, without accents. */
  text: string;
  /** Tokens between two commas or brackets share a segment. */
  segment: number;
  /** The signs between it and the token before. */
  gap: string;
  /** Never in a text that is all capitals. */
  isCapitalised: boolean;
}

/** One sign may stand for many letters, so this is counted after they are spelled out. */
export const MAX_CHARACTERS = 400;

/** The "3º" or "3º 2ª" of a Spanish address, which is no "1º de Mayo". */
const SPANISH_FLOOR = /, *(\d\d?)\.?[º°](?: *(\d)ª?(?!\d)|(?= *(?:$|,|\p{L}(?!\p{L})|iz|dc|der)))/giu;
const floorAndDoor = (_: string, floor: string, door?: string) =>
  `, piso ${floor} ${door ? `puerta ${door}` : ""}`;

/** Splits text into words and numbers. "#" is kept as a word, and an ordinal in words becomes one in digits. */
export function tokenize(text: string): Token[] {
  let plain = rewriteGridStreets(
    plainText(text.replace(SPANISH_FLOOR, floorAndDoor)).slice(0, MAX_CHARACTERS),
  )
    .replace(/\bc\/o\b/gi, "attn")
    .replace(/(\d(?:st|nd|rd|th))(?=ave|st|r[od]|dr|pl)/gi, "$1 ")
    .replace(/(\p{L}{3}|\p{sc=Arabic}|\bno|\bnr)(?=\d)/giu, "$1 ")
    .replace(/(\d)(?=\p{L}{4}|\p{sc=Arabic})/gu, "$1 ");
  if (isCyrillic(plain)) plain = rewriteCyrillic(plain);
  if (isEastAsian(plain)) plain = rewriteEastAsian(plain);

  const hasSmallLetters = /\p{Ll}/u.test(text);
  let segment = 0;
  return [...plain.matchAll(/([^\p{L}\p{M}\p{N}#]*)([\p{L}\p{M}\p{N}]+|#)/gu)].map(([, gap, typed]) => {
    const word = plainWord(typed!);
    const ordinal = ORDINAL_WORDS.indexOf(word) + 1;
    if (/[,;\n()[\]،؛、。【】]/.test(gap!)) segment++;
    return {
      text: ordinal > 0 ? `${ordinal}th` : word,
      segment,
      gap: gap!.trim(),
      isCapitalised: hasSmallLetters && /^\p{Lu}/u.test(typed!),
    };
  });
}

export const textsOf = (tokens: readonly Token[]) => tokens.map((token) => token.text);
export const wordsOf = (text: string) => textsOf(tokenize(text));
export const startsWithDigit = (word: string | undefined) => /^\d/.test(word ?? "");

export function range(from: number, to: number): number[] {
  return Array.from({ length: to - from }, (_, index) => from + index);
}
